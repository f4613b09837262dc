#include <inttypes.h>
#include <stdio.h>
#include <wakeseq/wakeseq.h>

int main(void) {
  const wakeseq_flight flights[] = {
      {.id = "UAE1", .type = "A388", .earliest = 0, .latest = WAKESEQ_GIVEN(600)},
      {.id = "BAW2", .type = "A320", .earliest = 20, .latest = WAKESEQ_GIVEN(600)},
      {.id = "EZY3", .operation = WAKESEQ_TAKEOFF, .type = "A319", .earliest = 0}};
  const wakeseq_problem problem = {
      .size = sizeof problem, .flight_size = sizeof flights[0], .flights = flights, .flight_count = 3};
  const wakeseq_options options = {.size = sizeof options, .time_limit = WAKESEQ_GIVEN(1)};

  wakeseq_error* error = NULL;
  wakeseq_regime* regime = wakeseq_regime_load("heathrow", &error);
  wakeseq_result* result = regime != NULL ? wakeseq_solve(&problem, regime, &options, &error) : NULL;
  wakeseq_regime_free(regime);
  if (result == NULL) {
    fprintf(stderr, "%s\n", error->message);
    wakeseq_error_free(error);
    return 1;
  }
  printf("%s, %" PRId64 " s\n", wakeseq_status_name(result->status), result->metrics->makespan);
  for (size_t i = 0; i < result->schedule_count; ++i) {
    printf("%" PRId64 " %s\n", result->schedule[i].time, flights[result->schedule[i].flight].id);
  }
  wakeseq_result_free(result);
  return 0;
}
