// `Sequence` and `WaitTable` have timings of their own for the sake of speed, which must agree with
// `Timeline`.
#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import random_problems;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;

using namespace wakeseq;

namespace {

constexpr Seconds any_cost = std::numeric_limits<Seconds>::max();

Instance random_instance(Dice& dice, int flights) {
  const RandomCase made = random_case(dice, {.flights = flights, .constrained = !dice.one_in(4)});
  return fixtures::instance_of(made.problem, made.regime);
}

Exchange random_move(Dice& dice, Index size) {
  std::vector<Index> cuts(4);
  for (Index& cut : cuts) cut = dice.between(0, size);
  std::ranges::sort(cuts);
  return {{cuts[0], cuts[1]}, {cuts[2], cuts[3]}};
}

Plan open_plan(const Sequence& sequence) {
  Plan plan;
  for (Index place = 0; place < sequence.size(); ++place)
    plan.push_back({sequence.task(place), 0, sequence.time(place)});
  return plan;
}

/// Makes `move`, if it can be made. A cap just below its cost must refuse it, and one at its cost must not.
bool make_checked(Sequence& sequence, const Exchange& move) {
  const auto adopts = [&](Seconds most) {
    sequence.draft(move);
    return sequence.adopt(most);
  };
  const Plan before = open_plan(sequence);
  if (!move.is_possible() || !adopts(any_cost)) return false;
  const Seconds cost = sequence.cost();
  sequence.revert();
  REQUIRE(!adopts(cost - 1));
  REQUIRE(open_plan(sequence) == before);
  REQUIRE(adopts(cost));
  return true;
}

}  // namespace

TEST_CASE("after any move a sequence has the times of the timeline, and charges just the invalid orders") {
  int made = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Instance instance = random_instance(dice, dice.between(2, 16));
    const std::vector<Index> order = entry_order(instance);
    if (std::ssize(order) < instance.size()) continue;  // The precedences form a cycle.
    const Budget budget;
    Meter meter(budget);
    Sequence sequence(instance, meter);
    for (const Index task : order) sequence.append(task);
    for (int turn = 0; turn < 20; ++turn) {
      made += make_checked(sequence, random_move(dice, sequence.size())) ? 1 : 0;
      const Plan plan = time_in_order(instance, sequence.open_tasks());
      REQUIRE(open_plan(sequence) == plan);
      REQUIRE((sequence.cost() == sequence.makespan()) == is_valid(instance, plan));
    }
  }
  CHECK(made > 1000);
}

TEST_CASE("the open tasks of a long sequence keep their distance from the settled ones") {
  int compared = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Instance instance = random_instance(dice, 300);
    const Budget budget;
    Meter meter(budget);
    Sequence sequence(instance, meter);
    const auto shuffle = [&](std::span<const Index> entering, std::int64_t /*limit*/) {
      for (const Index task : entering) sequence.append(task);
      for (int turn = 0; turn < 5; ++turn) make_checked(sequence, random_move(dice, sequence.size()));
    };
    const Plan plan = time_in_order(instance, sequence.sweep(entry_order(instance), 1 << 30, shuffle));
    REQUIRE(open_plan(sequence) == Plan(plan.end() - sequence.size(), plan.end()));
    compared += sequence.size() < std::ssize(plan) ? 1 : 0;
  }
  CHECK(compared > 6);
}

TEST_CASE("the waits of a label are those of the timeline") {
  constexpr Seconds past_16_bits = 70'000;
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const RandomCase made =
        random_case(dice, {.flights = 12, .runways = static_cast<int>(1 + seed % 3), .airport = true});
    const Instance instance = fixtures::instance_of(made.problem, made.regime);
    const WaitTable<8> table(instance);
    Timeline timeline = Timeline::unoccupied(instance);
    std::vector<Wait> waits(WaitTable<8>::width_for(instance));
    for (Index task = 0; task < instance.size(); ++task) {
      const Index runway = dice.between(0, instance.runways - 1);
      const Seconds elapsed = dice.one_in(8) ? past_16_bits : dice.between(0, 40);
      timeline.place({task, runway, timeline.last() + elapsed});
      table.place(std::vector(waits).data(), instance.lane(instance.tasks[task].kind, runway), elapsed,
                  waits.data(), [](std::size_t /*lane*/, Wait wait) { return wait; });
      REQUIRE(std::vector<Seconds>(waits.begin(), waits.begin() + std::ssize(instance.ready)) ==
              timeline.waits());
    }
  }
}
