// A claim is verified against its table, and a layout against the paper's conditions.
#include <algorithm>
#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import random_problems;
import wakeseq;
import wakeseq.paper.tables;

using namespace wakeseq;
using fixtures::heathrow;

namespace {

using Breaches = std::vector<std::string>;

Breaches breaches_of(const Layout& layout) {
  Breaches all;
  for (const Clause& clause : layout_conditions(heathrow(), layout)) {
    for (const std::string& breach : clause.breaches) all.push_back(clause.name + ": " + breach);
  }
  return all;
}

/// `order` begins as the class-decreasing one.
bool is_beaten(const SeparationTable& table, std::vector<std::size_t> order) {
  const auto length = [&] {
    Seconds sum = 0;
    for (std::size_t i = 1; i < order.size(); ++i) sum += table.seconds[order[i - 1]][order[i]];
    return sum;
  };
  const Seconds claimed = length();
  while (std::ranges::prev_permutation(order).found) {
    if (length() < claimed) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("the three claims are verified on the paper's tables") {
  const Operation operation = GENERATE(Operation::landing, Operation::takeoff);
  for (const Claim claim : {Claim::triangle_inequality, Claim::decreasing_order, Claim::makespan_formula}) {
    CHECK(premises(heathrow(), operation).allows(claim));
    CHECK(verify(claim, heathrow().table(operation)).breaches.empty());
  }
}

TEST_CASE("a false claim is refused with the classes and values that break it") {
  const SeparationTable bridged{{"H", "M", "L"}, {{60, 60, 150}, {60, 60, 60}, {60, 60, 60}}};
  CHECK(verify(Claim::triangle_inequality, bridged).breaches ==
        Breaches{"H then L is 150 s, but only 60 + 60 s by way of M"});
  const SeparationTable uneven{{"H", "M", "L"}, {{60, 60, 60}, {60, 60, 60}, {60, 70, 60}}};
  CHECK(verify(Claim::makespan_formula, uneven).breaches ==
        Breaches{"L then M is 70 s, but L then H is 60 s"});
  const SeparationTable reversed{{"H", "M"}, {{60, 60}, {90, 60}}};
  CHECK(verify(Claim::decreasing_order, reversed).breaches == Breaches{"no proof for H, M"});
}

TEST_CASE("the decreasing order is never proved shortest where another order is shorter") {
  int proved = 0;
  int beaten = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    SeparationTable table{.seconds = {4, std::vector<Seconds>(4)}};
    for (std::size_t cell = 0; cell < 16; ++cell)
      table.seconds[cell / 4][cell % 4] = dice.between(0, cell / 4 < cell % 4 ? 12 : 4);
    std::vector<std::size_t> counts(4);
    std::vector<std::size_t> order(dice.between(1, 6));
    for (std::size_t& wake_class : order) ++counts[wake_class = dice.between(0, 3)];
    std::ranges::sort(order, std::greater{});
    const bool has_proof = decreasing_order_is_shortest(table, counts);
    const bool has_rival = is_beaten(table, order);
    REQUIRE(!(has_proof && has_rival));
    proved += has_proof;
    beaten += has_rival;
  }
  CHECK(proved > 500);
  CHECK(beaten > 500);
}

TEST_CASE("Assumptions 11, 12 and 15 are judged for the layout") {
  CHECK(breaches_of({"single", 75, 60}).empty());
  CHECK(breaches_of({"dual", 0, 60}).empty());
  CHECK(breaches_of({"single", 90, 60}) ==
        Breaches{"Assumption 11: T_D (landing_then_takeoff) is 90 s, and T0 is 60 s"});
  CHECK(breaches_of({"close", 0, 45}) ==
        Breaches{"Assumption 15: D_P (takeoff_then_landing) is 45 s, and T0 is 60 s"});
  const Breaches tight = breaches_of({"single", 50, 50});
  CHECK(std::ranges::count(
            tight, "Assumption 12: landings: A then B is 135 s, B then C is 113 s and C then F is 135 s") ==
        1);
}
