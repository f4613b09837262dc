/* Calls every function that release 1.1 added, with structs of that release's sizes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wakeseq/wakeseq.h>

#define EXPECT(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "host.c:%d: %s does not hold\n", __LINE__, #condition), exit(1)))

static void name_the_runways(const wakeseq_regime* regime) {
  wakeseq_texts* names = wakeseq_runway_names(regime, "parallel", NULL);
  EXPECT(names != NULL && names->count == 2 && strcmp(names->items[1], "27R") == 0);
  wakeseq_texts_free(names);
}

/* One flight went at 0. The other reaches 27L after 200 s, and 27R is closed for longer. */
static void plan_a_day(const wakeseq_regime* regime) {
  const wakeseq_runway_choice choices[] = {{"27L", 200}, {"27R", 0}};
  const wakeseq_attribute unread = {"stand", "A1"};
  const wakeseq_flight flights[] = {
      {.type = "A320", .runways = &choices[1], .runway_count = 1, .actual = WAKESEQ_GIVEN(0)},
      {.operation = WAKESEQ_TAKEOFF,
       .type = "A320",
       .runways = choices,
       .runway_count = 2,
       .attributes = &unread,
       .attribute_count = 1,
       .intersection = "A3"}};
  const wakeseq_runway_closure closure = {"27R", 1, 600};
  const wakeseq_problem problem = {.size = sizeof problem,
                                   .flight_size = sizeof flights[0],
                                   .flights = flights,
                                   .flight_count = 2,
                                   .layout = "parallel",
                                   .runway_closures = &closure,
                                   .runway_closure_count = 1};
  wakeseq_result* result = wakeseq_solve(&problem, regime, NULL, NULL);
  EXPECT(result != NULL && result->objective == 200 && result->schedule[1].runway == 1);
  wakeseq_result_free(result);

  wakeseq_texts* cautions = wakeseq_cautions(&problem, regime, NULL);
  EXPECT(cautions != NULL && cautions->count == 1 && strstr(cautions->items[0], "stand") != NULL);
  wakeseq_texts_free(cautions);

  const wakeseq_options options = {.size = sizeof options, .paper_only = 1};
  EXPECT(wakeseq_solve(&problem, regime, &options, NULL) == NULL); /* The method is not the paper's. */
}

/* Class D follows class D by 60 s. */
static void study_capacity(const wakeseq_regime* regime) {
  const wakeseq_problem airport = {.size = sizeof airport, .flight_size = sizeof(wakeseq_flight)};
  const wakeseq_mix_share mix = {"D", 100, WAKESEQ_GIVEN(WAKESEQ_LANDING)};
  const double all_landings = 100;
  const wakeseq_study_options options = {.size = sizeof options,
                                         .mix = &mix,
                                         .mix_count = 1,
                                         .landing_shares = &all_landings,
                                         .landing_share_count = 1,
                                         .delay_runs = WAKESEQ_GIVEN(0)};
  wakeseq_study* study = wakeseq_capacity(&airport, regime, &options, NULL);
  EXPECT(study != NULL && study->point_count == 1 && strstr(study->json, "\"bound\": 60") != NULL);
  EXPECT((int)(study->points[0]->first_come + 0.5) == 60 && (int)(study->points[0]->bound + 0.5) == 60);
  wakeseq_study_free(study);
}

int main(void) {
  wakeseq_regime* regime = wakeseq_regime_load("heathrow", NULL);
  EXPECT(regime != NULL);
  name_the_runways(regime);
  plan_a_day(regime);
  study_capacity(regime);
  wakeseq_regime_free(regime);
  return 0;
}
