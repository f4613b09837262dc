// The algorithms take their moves and blocks from the offline tables, wherever the premises let them.
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import random_problems;
import wakeseq;
import wakeseq.instance;
import wakeseq.paper.algorithms;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.study;

using namespace wakeseq;
using namespace fixtures;

namespace {

constexpr Effort modest{.paper_steps = 150'000};

Problem busy(std::optional<Operation> operation, const Regime& regime, std::uint64_t seed = 1) {
  return {.flights = generate({.aircraft = 40, .operation = operation, .window = 7200, .seed = seed}, regime),
          .layout = operation ? "single" : "dual"};
}

Attempt attempt(std::optional<Operation> operation, const Regime& regime, std::uint64_t seed = 1) {
  return blocks(instance_of(busy(operation, regime, seed), regime), regime, {}, modest);
}

/// Splits seldom pay, so it takes a few lists to see one.
TableUse use_in_several(Operation operation, const Regime& regime) {
  TableUse sum;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const TableUse use = attempt(operation, regime, seed).use;
    sum.moves += use.moves;
    sum.splits += use.splits;
    sum.merges += use.merges;
  }
  return sum;
}

Regime heathrow_with(const std::shared_ptr<const AssumptionSet>& assumptions) {
  RegimeDefinition definition = heathrow().definition();
  definition.landing.assumptions = assumptions;
  definition.takeoff.assumptions = assumptions;
  return Regime(std::move(definition));
}

std::int64_t all_of(const TableUse& use) { return use.moves + use.splits + use.merges + use.blocks; }

}  // namespace

TEST_CASE("Algorithm 1 makes the moves of omega and lambda, and the splits and merges of theta") {
  const TableUse use = use_in_several(GENERATE(Operation::landing, Operation::takeoff), heathrow());
  CHECK(use.moves > 100);
  CHECK(use.splits > 0);
  CHECK(use.merges > 0);
}

TEST_CASE("Algorithm 2 takes its blocks from the catalogue, and times those that windows change") {
  CHECK(attempt({}, heathrow()).use.blocks > 100);
  Problem sparse{.layout = "dual"};
  for (Seconds time = 0; time < 5000; time += 500) {
    sparse.flights.push_back(landing("l" + std::to_string(time), "C", time));
    sparse.flights.push_back(takeoff("t" + std::to_string(time), "C", time));
  }
  const Attempt timed = blocks(instance_of(sparse, heathrow()), heathrow(), {}, modest);
  CHECK(timed.plan.value().back().time == 4500);
  CHECK(timed.use.blocks == 0);
}

// With one class an operation there is nothing to reorder, so the matching alone decides.
TEST_CASE("the matching finds the optimum of two fixed streams, by the catalogue and without it") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Regime regime({.name = "one-class",
                         .landing = {table_standard("landing", {{"M"}, {{dice.between(60, 130)}}})},
                         .takeoff = {table_standard("takeoff", {{"M"}, {{dice.between(60, 130)}}})},
                         .layouts = {{"dual", 0, 60}}});
    const Recipe recipe{.aircraft = 16, .spread = dice.between(0, 900), .window = 7200, .seed = seed};
    const Problem problem{.flights = generate(recipe, regime), .layout = "dual"};
    const auto optimum = static_cast<Seconds>(
        solve(problem, regime, {.method = Method::exact, .time_limit = ample_time}).objective);
    for (const bool use_tables : {true, false}) {
      const Effort effort{.paper_steps = 12'000, .use_tables = use_tables};
      CHECK(blocks(instance_of(problem, regime), regime, {}, effort).plan.value().back().time == optimum);
    }
  }
}

TEST_CASE("an assumption set that withholds the triangle inequality keeps the tables out of the search") {
  const Attempt withheld = attempt({}, heathrow_with(stating({}, {})));
  CHECK(withheld.plan);
  CHECK(all_of(withheld.use) == 0);
  for (const auto& assumptions : {stating({}, {Claim::triangle_inequality}), {}}) {
    const TableUse use = attempt({}, heathrow_with(assumptions)).use;
    CHECK(use.moves > 0);
    CHECK(use.blocks > 0);
  }
}

TEST_CASE("the stated T0 and class groups steer Algorithm 1") {
  const auto use_with = [](std::vector<Parameter> parameters) {
    return use_in_several(Operation::takeoff,
                          heathrow_with(stating(std::move(parameters), {Claim::triangle_inequality})));
  };
  // No split is free, so with a T0 of 0 theta is empty.
  CHECK(use_with({{"T0", {60}}}).splits > 0);
  CHECK(use_with({{"T0", {0}}}).splits == 0);
  // Stating the groups that the table gives changes nothing, and stating fewer does.
  CHECK(use_with({{"rho1", {3}}, {"eta", {6}}}).moves == use_with({}).moves);
  CHECK(use_with({{"eta", {6}}}).moves != use_with({}).moves);
}

TEST_CASE("where routes add to the minima, the sets of takeoffs are not read") {
  RegimeDefinition definition = heathrow().definition();
  definition.routes = {{"N"}, {{200}}};
  const Regime regime(std::move(definition));
  Problem problem = busy(Operation::takeoff, regime);
  for (std::size_t i = 0; i < problem.flights.size(); i += 4) problem.flights[i].route = "N";
  const Attempt routed = insertion(instance_of(problem, regime), regime, {}, modest);
  CHECK(routed.plan);
  CHECK(all_of(routed.use) == 0);
}

TEST_CASE("a regime with too many classes to list is solved without tables") {
  SeparationTable table;
  for (Seconds leader = 0; std::cmp_less_equal(leader, most_listed_classes); ++leader) {
    table.names.push_back(std::to_string(leader));
    std::vector<Seconds>& row = table.seconds.emplace_back();
    for (Seconds follower = 0; std::cmp_less_equal(follower, most_listed_classes); ++follower)
      row.push_back(follower > leader ? 60 + 4 * (follower - leader) : 60);
  }
  const Regime regime({.name = "many",
                       .landing = {table_standard("landing", table)},
                       .takeoff = {table_standard("takeoff", table)},
                       .layouts = {{"single", 75, 60}, {"dual", 0, 60}}});
  const Instance instance = instance_of(busy({}, regime), regime);
  const Attempt measured = blocks(instance, regime, {}, modest);
  CHECK(all_of(measured.use) == 0);
  CHECK(measured.plan.value().back().time <
        time_in_order(instance, first_come_order(instance)).back().time * 4 / 5);
}
