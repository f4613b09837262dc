// Flights that pay for going early, on runways that close.
#include <optional>
#include <string>

#include "support/catch.hpp"

import brute_force;
import random_problems;
import tunings;
import wakeseq;
import wakeseq.exact.labels;

using namespace wakeseq;

namespace {

/// Every flight may go well before its target, and short closures fall among the targets.
RandomCase early_case(Dice& dice, int flights) {
  constexpr int longest = 8;
  const bool is_airport = dice.one_in(2);
  RandomCase made = random_case(dice, {.flights = flights,
                                       .longest = longest,
                                       .objective = Objective::cost,
                                       .runways = dice.between(1, 3),
                                       .constrained = dice.one_in(3),
                                       .airport = is_airport});
  for (Flight& flight : made.problem.flights) {
    flight.target = flight.earliest + dice.between(0, 2 * longest);
    flight.early_weight = dice.between(0, 4);
  }
  for (int closures = dice.between(0, 3); closures > 0; --closures) {
    const Seconds from = made.problem.start + dice.between(0, 3 * longest);
    Closure closure{.from = from, .to = from + dice.between(1, longest)};
    if (!is_airport && dice.one_in(2)) closure.runway = std::to_string(dice.between(1, made.problem.runways));
    made.problem.closures.push_back(closure);
  }
  return made;
}

}  // namespace

TEST_CASE("early flights around closures agree with brute force") {
  for (unsigned seed = 900'000; seed < 900'000 + 400 / thinning; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const RandomCase made = early_case(dice, 5);
    const std::optional<double> optimum = brute_force(made.problem, made.regime);
    REQUIRE(optimum_of(solve_fully(made, {})) == optimum);
    REQUIRE(optimum_of(solve_fully(made, random_tuning(dice))) == optimum);
  }
}

TEST_CASE("beyond the reach of brute force, open timing finds the cost that trying every second does") {
  for (unsigned seed = 910'000; seed < 910'000 + 300 / thinning; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const RandomCase made = early_case(dice, 8);
    const std::optional<double> optimum = optimum_of(solve_fully(made, {.open_timing = false}));
    REQUIRE(optimum_of(solve_fully(made, {})) == optimum);
    // With no bound to speak of, it is dominance that must drop the labels.
    REQUIRE(optimum_of(solve_fully(made, {.delay_bound = false, .splitting = false})) == optimum);
  }
}
