#include <algorithm>
#include <array>
#include <future>
#include <string>
#include <vector>

#include "sequences.hpp"
#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.paper.tables;

using namespace wakeseq;
using fixtures::heathrow;

namespace {

using Sizes = std::array<std::size_t, 6>;
using enum Operation;
enum Class : std::size_t { A, B, C, D, E, F };

Sizes sizes(const Regime& regime, Operation operation) {
  Sizes counted{};
  std::ranges::transform(class_sets(regime, operation).moves, counted.begin(), std::ranges::size);
  return counted;
}

Regime landings_by(const SeparationTable& table) {
  return Regime({.name = "landings", .landing = {table_standard("own", table)}});
}

SeparationTable flat_table(std::size_t classes) {
  SeparationTable table{.seconds = std::vector(classes, std::vector<Seconds>(classes, 90))};
  while (table.names.size() < classes) table.names.push_back(std::to_string(table.names.size()));
  return table;
}

}  // namespace

TEST_CASE("the class-sequence sets of the paper's tables have these sizes") {
  CHECK(class_sets(heathrow(), landing).candidates == Sizes{1176, 1470, 1470, 1050, 1050, 840});
  CHECK(class_sets(heathrow(), takeoff).candidates == Sizes{1176, 1470, 1470, 1050, 1050, 840});
  CHECK(sizes(heathrow(), landing) == Sizes{536, 939, 938, 787, 800, 374});
  CHECK(sizes(heathrow(), takeoff) == Sizes{640, 1067, 1088, 834, 824, 484});
}

TEST_CASE("gamma is what a move saves, and the sets hold the moves that lose nothing") {
  const Operation operation = GENERATE(landing, takeoff);
  const Layout layout;
  const SeparationTable& table = heathrow().table(operation);
  const auto& sets = class_sets(heathrow(), operation).moves;
  int wrong = 0;
  TimedOrder(heathrow(), layout).enumerate(kinds_of("ABCDEF", {operation}), 5, [&](const TimedOrder& before) {
    const std::vector<Aircraft>& o = before.order;
    if (o.size() < 5) return;
    const ClassMove move{o[0].wake_class, o[1].wake_class, o[2].wake_class, o[3].wake_class, o[4].wake_class};
    const TimedOrder after(heathrow(), layout, std::array{o[0], o[2], o[3], o[1], o[4]});
    const Seconds saved = before.times.back() - after.times.back();
    const bool belongs = saved >= 0 && (move[0] >= move[1] || move[1] >= move[2]);
    const auto holders =
        std::ranges::count_if(sets, [&](const auto& set) { return std::ranges::binary_search(set, move); });
    wrong += gamma(table, move) != saved || holders != (belongs ? 1 : 0);
  });
  CHECK(wrong == 0);
}

TEST_CASE("changing one separation changes the sets") {
  SeparationTable table = heathrow().table(landing);
  CHECK(class_sets(landings_by(table), landing).moves == class_sets(heathrow(), landing).moves);
  table.seconds[B][D] = 125;
  const Regime changed = landings_by(table);
  // Taking B from a run of its own class to between C and D saved 90 - (60 + 113 - 90) = 7 s.
  const ClassMove move{B, B, B, C, D};
  CHECK(std::ranges::binary_search(class_sets(heathrow(), landing).moves[5], move));
  CHECK(!std::ranges::binary_search(class_sets(changed, landing).moves[5], move));
  CHECK(sizes(changed, takeoff) == Sizes{});
}

TEST_CASE("the example of Algorithm 1 holds with the new aircraft and its follower exchanged") {
  const SeparationTable& table = heathrow().table(landing);
  CHECK(increment(table, B, D, E) == 46);
  CHECK(increment(table, C, E, F) == 45);
  CHECK(increment(table, D, E, F) == 45);
  // As printed, none is below T0.
  CHECK(increment(table, B, E, D) == 82);
  CHECK(increment(table, C, F, E) == 105);
  CHECK(increment(table, D, F, E) == 105);
}

TEST_CASE("theta holds the breakpoints that can be split for at most T0") {
  using Splits = std::vector<std::array<std::size_t, 4>>;
  const auto& [theta0, theta1] = class_sets(heathrow(), landing).splits;
  // <i, k, j, h>: j goes between i and k, and h is any class between the two.
  CHECK(std::ranges::binary_search(theta0, Splits::value_type{B, E, D, C}));   // 113 + 68 - 135
  CHECK(!std::ranges::binary_search(theta0, Splits::value_type{A, C, B, B}));  // 135 + 113 - 158
  CHECK(theta1.empty());  // Each would add a breakpoint, and those all take more than T0.
  CHECK(class_sets(heathrow(), takeoff).splits[1] ==  // But D then E takes off in T0.
        Splits{{D, A, E, B}, {D, A, E, C}, {D, A, E, D}, {D, B, E, C}, {D, B, E, D}, {D, C, E, D}});
}

TEST_CASE("the least omega_min of a class depends on the operations around it") {
  const std::vector<LeastOmega> omegas = least_omegas(heathrow(), heathrow().definition().layouts[0]);
  REQUIRE(omegas.size() == 12);
  CHECK(omegas[E].seconds[0][0] == 45);  // Between C and F.
  CHECK(omegas[E].seconds[1][1] == 0);   // A takeoff of class A leaves room for it.
}

TEST_CASE("the sets are built for any number of classes that can be listed") {
  CHECK(sizes(landings_by(flat_table(1)), landing) == Sizes{1, 0, 0, 0, 0, 0});
  // With equal minima every move is free: 165 falling triples of nine classes, times 45 falling pairs.
  CHECK(sizes(landings_by(flat_table(9)), landing)[0] == 7425);
  CHECK_THROWS_WITH(class_sets(landings_by(flat_table(25)), landing), has_text("at most 24 classes"));
}

TEST_CASE("threads and copies of a regime share one table") {
  const Regime regime = landings_by(flat_table(4));
  auto other = std::async(std::launch::async, [copy = regime] { return &class_sets(copy, landing); });
  const ClassSets* own = &class_sets(regime, landing);
  CHECK(other.get() == own);
}
