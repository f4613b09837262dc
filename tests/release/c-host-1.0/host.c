/* Calls every function of release 1.0, with structs of that release's sizes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wakeseq/wakeseq.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

static void expect(int holds, const char* condition, int line) {
  if (holds) return;
  fprintf(stderr, "host.c:%d: %s does not hold\n", line, condition);
  exit(1);
}

/* What lies behind each struct is not zero, so a library that reads past one sees members that are set. */
static struct {
  wakeseq_flight flights[3];
  char behind_flights[256];
  wakeseq_problem problem;
  char behind_problem[256];
  wakeseq_options options;
  char behind_options[256];
} input;

static void count_progress(const wakeseq_progress* progress, void* count) {
  EXPECT(progress->bound <= 200);
  ++*(int*)count;
}

/* The least makespan is 200 s: F lands at 20 s, A at 80 s, and the takeoff is fixed at 200 s. */
static void describe_problem(void) {
  static const char* const behind_small[] = {"small"};
  memset(&input, 0x55, sizeof input);
  input.flights[0] = (wakeseq_flight){.id = "big", .type = "A388", .after = behind_small, .after_count = 1};
  input.flights[1] = (wakeseq_flight){.id = "small", .wake_class = "F", .earliest = 20};
  input.flights[2] = (wakeseq_flight){
      .id = "out", .operation = WAKESEQ_TAKEOFF, .type = "A320", .fixed = WAKESEQ_GIVEN(200)};
  input.problem = (wakeseq_problem){.size = sizeof input.problem,
                                    .flight_size = sizeof input.flights[0],
                                    .flights = input.flights,
                                    .flight_count = 3};
}

static void solve_and_check(const wakeseq_regime* regime) {
  int progress_count = 0;
  wakeseq_stop* stop = wakeseq_stop_new();
  input.options = (wakeseq_options){
      .size = sizeof input.options, .stop = stop, .on_progress = count_progress, .context = &progress_count};
  wakeseq_error* error = NULL;
  wakeseq_result* result = wakeseq_solve(&input.problem, regime, &input.options, &error);
  if (error != NULL) fprintf(stderr, "%s\n", error->message);
  EXPECT(result != NULL);
  EXPECT(strcmp(wakeseq_status_name(result->status), "optimal") == 0);
  EXPECT(strcmp(wakeseq_stopped_by_name(result->stopped_by), "proof") == 0);
  EXPECT(result->objective == 200 && result->bound == 200 && result->metrics->makespan == 200);
  EXPECT(result->schedule_count == 3 && result->conflict->flight_count == 0);
  EXPECT(result->schedule[0].flight == 1 && result->schedule[1].flight == 0);
  EXPECT(result->schedule[2].time == 200 && result->schedule[2].runway == 1);
  EXPECT(progress_count > 0);
  wakeseq_result_free(result);
  wakeseq_stop_request(stop);
  wakeseq_stop_free(stop);

  const wakeseq_movement too_close[] = {{1, 20, 1}, {0, 30, 1}, {2, 200, 1}};
  wakeseq_verdict* verdict = wakeseq_check(&input.problem, regime, too_close, 3, NULL);
  EXPECT(verdict != NULL && verdict->violation_count == 1 && verdict->objective == 200);
  EXPECT(strcmp(verdict->violations[0]->rule, "separation") == 0);
  EXPECT(verdict->violations[0]->flight_count == 2 && verdict->violations[0]->flights[0] == 1);
  wakeseq_verdict_free(verdict);
}

static void meet_a_conflict(const wakeseq_regime* regime) {
  input.flights[0].latest = (wakeseq_optional_int)WAKESEQ_GIVEN(70);
  wakeseq_result* result = wakeseq_solve(&input.problem, regime, NULL, NULL);
  EXPECT(result != NULL && result->status == WAKESEQ_STATUS_INFEASIBLE);
  EXPECT(result->conflict->flight_count == 2 && result->conflict->widen_by.value == 10);
  wakeseq_result_free(result);
}

static void meet_an_error(const wakeseq_regime* regime) {
  input.flights[1].wake_class = "Z";
  wakeseq_error* error = NULL;
  EXPECT(wakeseq_solve(&input.problem, regime, NULL, &error) == NULL);
  EXPECT(error->kind == WAKESEQ_ERROR_INPUT && error->fault_count == 1);
  EXPECT(error->faults[0]->flight.value == 1 && strcmp(error->faults[0]->field, "class") == 0);
  wakeseq_error_free(error);
}

int main(void) {
  wakeseq_regime* regime = wakeseq_regime_load("heathrow", NULL);
  EXPECT(regime != NULL);
  EXPECT(strncmp(wakeseq_version(), "1.", 2) == 0);
  describe_problem();
  solve_and_check(regime);
  meet_a_conflict(regime);
  meet_an_error(regime);
  wakeseq_regime_free(regime);
  return 0;
}
