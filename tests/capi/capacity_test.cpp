#include <wakeseq/wakeseq.h>

#include <array>
#include <cmath>
#include <memory>
#include <string>

#include "support/catch.hpp"

namespace {

using Study = std::unique_ptr<wakeseq_study, void (*)(wakeseq_study*)>;

constexpr std::array<wakeseq_mix_share, 2> mix{
    {{.name = "D", .share = 100, .operation = {1, WAKESEQ_LANDING}},
     {.name = "B", .share = 100, .operation = {1, WAKESEQ_TAKEOFF}}}};
constexpr double only_landings = 100;

wakeseq_study_options landings() {
  return {.size = sizeof(wakeseq_study_options),
          .mix = mix.data(),
          .mix_count = mix.size(),
          .landing_shares = &only_landings,
          .landing_share_count = 1,
          .delay_runs = WAKESEQ_GIVEN(0)};
}

Study studied(const wakeseq_study_options* options, wakeseq_error** error = nullptr) {
  const wakeseq_problem problem{.size = sizeof(wakeseq_problem), .runways = 2};
  wakeseq_regime* regime = wakeseq_regime_load("heathrow", nullptr);
  Study study(wakeseq_capacity(&problem, regime, options, error), wakeseq_study_free);
  wakeseq_regime_free(regime);
  return study;
}

std::string field_refused(const wakeseq_study_options* options) {
  wakeseq_error* error = nullptr;
  CHECK_FALSE(studied(options, &error));
  REQUIRE(error != nullptr);
  std::string field = error->faults[0]->field;
  wakeseq_error_free(error);
  return field;
}

}  // namespace

TEST_CASE("a C host studies capacity") {
  const wakeseq_study_options options = landings();
  const Study study = studied(&options);
  REQUIRE(study);
  REQUIRE(study->point_count == 1);
  // Class D follows class D by 60 s, on each of two runways.
  CHECK(study->points[0]->landing_share == 100);
  CHECK(std::abs(study->points[0]->first_come - 120) < 1e-6);
  CHECK(std::abs(study->points[0]->best - 120) < 1e-6);
  CHECK(study->points[0]->bound == 120);
  CHECK(study->stopped_by.given == 0);
  CHECK(std::string(study->json).find("\"delay\": null") != std::string::npos);
}

TEST_CASE("a stop cuts a C host's study short") {
  wakeseq_stop* stop = wakeseq_stop_new();
  wakeseq_stop_request(stop);
  wakeseq_study_options options = landings();
  options.stop = stop;
  const Study study = studied(&options);
  wakeseq_stop_free(stop);
  REQUIRE(study);
  CHECK(study->stopped_by.given == 1);
  CHECK(study->stopped_by.value == WAKESEQ_STOPPED_BY_INTERRUPT);
}

TEST_CASE("a study with no fleet, or with bad options, is refused") {
  CHECK(field_refused(nullptr) == "mix");
  wakeseq_study_options options = landings();
  options.landing_shares = nullptr;
  CHECK(field_refused(&options) == "landing_shares");
  options.size = 0;
  CHECK(field_refused(&options) == "options.size");
}
