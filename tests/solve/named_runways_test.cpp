// The bounds on busy named runways must be strong as well as true. Effort is counted in work, not in time.
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.exact;
import wakeseq.exact.bounds;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.rules;
import wakeseq.study;
import wakeseq.support.processor;

using namespace fixtures;

namespace {

Problem traffic_on(const std::string& layout, std::size_t flights, Seconds spread, Objective objective) {
  Problem problem{.layout = layout, .objective = objective};
  problem.flights = generate({.aircraft = flights, .spread = spread, .window = 3600}, heathrow());
  return problem;
}

Outcome search_for(std::int64_t work, const Instance& instance, const Tuning& tuning = {}) {
  const Budget budget;
  Workers workers(1);
  return search(instance, {budget, workers, tuning}, {}, {.work = work});
}

/// What the delay bound reaches before any search, as a share of the value of a good plan.
double root_share(const Instance& instance) {
  constexpr std::int64_t work = 300'000;
  const Outcome good = search_for(10 * work, instance);
  const Budget budget;
  Workers workers(1);
  const Context context{budget, workers, {}};
  const SearchSpace space(instance, context.tuning);
  const std::unique_ptr<Bound> bound = delay_bound(space, context);
  for (int round = 0; round < 4; ++round)
    bound->strengthen({.work = work, .bytes = budget.bytes(), .target = good.value, .best = &*good.plan});
  return bound->root() / good.value.real();
}

}  // namespace

TEST_CASE("the delay bound sees crossing runways as one queue", "[long]") {
  const double share =
      root_share(instance_of(traffic_on("crossing", 40, 1700, Objective::delay), heathrow()));
  CHECK(share > 0.6);
  CHECK(share <= 1);
}

TEST_CASE("the delay bound sees a queue on each runway where only the approaches are staggered", "[long]") {
  RegimeDefinition definition = heathrow().definition();
  definition.layouts.push_back({.name = "staggered",
                                .landing_then_takeoff = 75,
                                .takeoff_then_landing = 60,
                                .runways = {{"A"}, {"B"}},
                                .pairs = {{"A", "B", true, false, 34}}});
  const double share =
      root_share(instance_of(traffic_on("staggered", 50, 1700, Objective::delay), Regime(definition)));
  CHECK(share > 0.6);
  CHECK(share <= 1);
}

TEST_CASE("tails raise the bound on the makespan where runways hold each other", "[long]") {
  constexpr std::int64_t work = 3'000'000;
  for (const auto& [layout, flights] : {std::pair("crossing", 50), {"four-runway", 100}}) {
    CAPTURE(layout);
    const Instance instance = instance_of(traffic_on(layout, flights, 1500, Objective::makespan), heathrow());
    const Outcome with = search_for(work, instance);
    const Outcome without = search_for(work, instance, {.tails = false});
    CHECK(with.bound <= without.value);
    CHECK(2 * (with.value - with.bound).units < (without.value - without.bound).units);
  }
}

TEST_CASE("runways form a cluster only if all their movements hold each other") {
  Problem problem{.layout = "four-runway"};
  problem.flights = {landing("1", "B", 0), landing("2", "D", 0)};
  const Instance landings = instance_of(problem, heathrow());
  // No landing uses the fourth runway, so it adds no cluster.
  CHECK(find_clusters(landings) == std::vector<Index>{0, 0, 1, 0});
  problem.flights.push_back(takeoff("3", "D", 0));
  CHECK(find_clusters(instance_of(problem, heathrow())) == std::vector<Index>{0, 1, 2, 3});
}
