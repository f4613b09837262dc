// Setting up a list with thousands of kinds or types must not take the limits from the search.
#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import random_problems;
import wakeseq;
import wakeseq.instance;
import wakeseq.rules;

using namespace fixtures;

namespace {

/// Four runways, and 200 s between two landings with the same value of `to`.
Regime with_destinations() {
  RegimeDefinition definition = two_class_definition();
  definition.layouts.push_back({.name = "four", .runways = {{"A"}, {"B"}, {"C"}, {"D"}}});
  definition.intervals.push_back({.column = "to", .same = 200});
  return Regime(definition);
}

Problem two_to_each(int destinations) {
  Problem problem{.layout = "four", .objective = Objective::delay};
  for (int i = 0; i < 2 * destinations; ++i) {
    problem.flights.push_back(landing("", "M", Seconds{50} * i));
    problem.flights.back().attributes["to"] = std::to_string(i / 2);
  }
  return problem;
}

/// 60 s, but 9,000 s behind the type T0.
struct CountingStandard : SeparationStandard {
  [[nodiscard]] std::string name() const override { return "counting"; }
  [[nodiscard]] std::vector<std::string> classes() const override { return {"M"}; }
  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& /*follower*/) const override {
    ++questions;
    return leader.type == "T0" ? 9'000 : 60;
  }
  mutable std::atomic<std::size_t> questions = 0;
};

Problem one_of_each_type(int types) {
  Problem problem;
  for (int i = 0; i < types; ++i) {
    problem.flights.push_back(landing("", "M", Seconds{4'000} * i));
    problem.flights.back().type = "T" + std::to_string(i);
  }
  return problem;
}

void require_tables_match_minima(const RandomCase& made) {
  const Traffic traffic(made.problem, made.regime);
  const Minima minima(traffic, made.regime);
  const Instance instance = instance_of(made.problem, made.regime);
  Plan steps;
  for (Index task = 0; task < instance.size(); ++task) {
    for (Index runway = 0; runway < instance.runways; ++runway) {
      if (instance.may_use(instance.tasks[task].kind, runway)) steps.push_back({task, runway});
    }
  }
  const auto is_wrong = [&](const Step& a, const Step& b) {
    const Minimum minimum = minima.between(instance.tasks[a.task].flight, instance.airport_runway(a),
                                           instance.tasks[b.task].flight, instance.airport_runway(b));
    return a.task != b.task && instance.separation(a, b) != minimum.seconds;
  };
  REQUIRE(std::ranges::none_of(steps, [&](const Step& a) {
    return std::ranges::any_of(steps, [&](const Step& b) { return is_wrong(a, b); });
  }));
}

}  // namespace

TEST_CASE("the tables hold the minimum between every two flights") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    require_tables_match_minima(random_case(
        dice, {.flights = 14, .runways = dice.between(1, 4), .constrained = true, .airport = true}));
  }
}

TEST_CASE("a timeline that looks back gives the times of one that updates every lane") {
  const Instance instance = instance_of(two_to_each(100), with_destinations());
  Timeline updating(instance);
  Timeline looking = Timeline::for_one_pass(instance);
  Dice dice(1);
  for (Index task = 0; task < instance.size(); ++task) {
    const Index other = dice.between(0, instance.size() - 1);
    const Index runway = dice.between(0, 3);
    REQUIRE(looking.clear_at(other, runway) == updating.clear_at(other, runway));
    const Step step{task, runway, updating.earliest_from(0, task, runway)};
    REQUIRE(looking.earliest_from(0, task, runway) == step.time);
    updating.place(step);
    looking.place(step);
    const Seconds floor = step.time + dice.between(150, 210);
    REQUIRE(looking.clear_at(task, runway, floor) == updating.clear_at(task, runway, floor));
  }
  CHECK(looking.waits() == updating.waits());
}

TEST_CASE("the tables take two bytes for a pair of kinds, and copies share them") {
  const Instance instance = instance_of(two_to_each(300), with_destinations());
  // One table holds on a runway, and one between any two.
  CHECK(instance.separations.cells().size_bytes() == std::size_t{2} * 2 * 300 * 300);
  CHECK(Instance(instance).separations.data() == instance.separations.data());
}

TEST_CASE("a search whose tables cannot fit leaves the first schedule, and names the memory limit") {
  const Result result =
      solve(two_to_each(600), with_destinations(), {.time_limit = ample_time, .memory_limit_mib = 1});
  CHECK(result.status == Status::feasible);
  CHECK(result.stopped_by == StopReason::memory_limit);
}

TEST_CASE("a solve, its check and its report ask a standard for all pairs of many types only once") {
  constexpr std::size_t types = 400;
  const auto standard = std::make_shared<CountingStandard>();
  const Regime regime({.name = "counted", .landing = {standard}});
  Problem problem = one_of_each_type(types);
  const Result result = solve(problem, regime, {.time_limit = {}});
  report(problem, regime, result, Format::json);
  CHECK(standard->questions < types * types * 3 / 2);

  // The answers for one list must not serve another.
  std::swap(problem.flights[0].type, problem.flights[5].type);
  const Schedule schedule = first_come_first_served(problem, regime);
  CHECK(schedule[1].time == 4'000);
  CHECK(schedule[6].time == 29'000);
}

TEST_CASE("among many types, the checker still finds a long minimum that only one of them has") {
  const Regime regime({.name = "counted", .landing = {std::make_shared<CountingStandard>()}});
  const Problem problem = one_of_each_type(400);
  Schedule on_time;
  for (const Flight& flight : problem.flights) on_time.push_back({on_time.size(), flight.earliest});
  CHECK(check(problem, regime, on_time).violations.size() == 2);
}
