// `optimal_by_theorem` says "optimal" with no search,
// so it is tried with assumption sets that claim anything.
#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"

import brute_force;
import fixtures;
import random_problems;
import wakeseq;
import wakeseq.instance;
import wakeseq.paper.algorithms;
import wakeseq.rules;

using namespace wakeseq;
using namespace fixtures;

namespace {

Regime boasting(RegimeDefinition definition) {
  definition.landing.assumptions = definition.takeoff.assumptions =
      stating({}, {Claim::triangle_inequality, Claim::decreasing_order, Claim::makespan_formula});
  return Regime(std::move(definition));
}

std::optional<Seconds> proved(const Problem& problem, const Regime& regime = heathrow()) {
  const std::optional<Plan> plan = optimal_by_theorem(instance_of(problem, regime), regime);
  return plan ? std::optional(plan->back().time) : std::nullopt;
}

/// Most random problems are far from the theorem's conditions.
/// This brings one near them, and seldom all the way.
void ease(Problem& problem, Dice& dice) {
  const bool keeps_windows = dice.one_in(4);
  const bool keeps_operations = dice.one_in(8);
  for (Flight& flight : problem.flights) {
    if (!keeps_windows) flight.earliest /= 16;
    if (!keeps_operations) flight.operation = problem.flights[0].operation;
  }
}

}  // namespace

TEST_CASE("with no windows, the theorem gives the class-decreasing order") {
  const Problem problem{
      .flights = {landing("a", "A", 0), landing("c", "C", 0), landing("f", "F", 0), landing("c2", "C", 0)}};
  CHECK(proved(problem) == 60 + 68 + 60);
  const auto standard = heathrow().rules(Operation::landing).standard;
  // With no assumption set the table decides, and one that claims nothing withholds the theorem.
  CHECK(proved(problem, Regime({.name = "bare", .landing = {standard}})) == 60 + 68 + 60);
  CHECK(!proved(problem, Regime({.name = "silent", .landing = {standard, stating({}, {})}})));
}

TEST_CASE("windows that the order does not touch leave the theorem in force") {
  CHECK(proved({.flights = {landing("a", "A", 160, 160), landing("f", "F", 100)}}) == 160);
  CHECK(!proved({.flights = {landing("a", "A", 161), landing("f", "F", 100)}}));
  CHECK(!proved({.flights = {landing("a", "A", 100, 159), landing("f", "F", 100)}}));
  // A at 0 and F at 180 ends sooner than F at 150 and A at 210.
  CHECK(!proved({.flights = {landing("a", "A", 0), landing("f", "F", 150)}}));
}

TEST_CASE("a false claim gives no proof, and the solver finds the true optimum") {
  const Regime regime =
      boasting({.name = "reversed", .landing = {table_standard("own", {{"H", "M"}, {{60, 60}, {90, 60}}})}});
  const Problem problem{.flights = {landing("m", "M", 0), landing("h", "H", 0)}};
  CHECK(!proved(problem, regime));
  CHECK(solve(problem, regime).objective == 60);
}

TEST_CASE("what the theorem calls optimal is optimal, on any table and under any constraint", "[long]") {
  int proofs = 0;
  int constrained_proofs = 0;
  for (unsigned seed = 0; seed < 12'000; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Mix mix{.flights = dice.between(2, 6),
                  .objective = dice.one_in(10) ? Objective::delay : Objective::makespan,
                  .runways = dice.one_in(10) ? 2 : 1,
                  .constrained = !dice.one_in(4)};
    RandomCase made = random_case(dice, mix);
    ease(made.problem, dice);
    const Regime regime = boasting(made.regime.definition());
    if (!proved(made.problem, regime)) continue;
    // The method has no search of its own, so the proof can only be the theorem's.
    const Result result =
        solve(made.problem, regime, {.method = Method::insertion, .time_limit = ample_time});
    const std::optional<double> optimum = brute_force(made.problem, regime);
    REQUIRE(result.status ==
            (optimum ? Status::optimal : Status::infeasible));  // The frozen part may be unsafe.
    REQUIRE(result.objective == optimum.value_or(result.objective));
    ++(mix.constrained ? constrained_proofs : proofs);
  }
  CHECK(proofs > 300);
  CHECK(constrained_proofs > 300);
}
