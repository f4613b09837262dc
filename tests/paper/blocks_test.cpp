#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.paper.tables;

using namespace wakeseq;
using fixtures::heathrow;

namespace {

using Grid = std::vector<std::vector<Seconds>>;
using Stretch = std::vector<TimedAircraft>;
enum Class : std::size_t { A, B, C, D, E, F };

const Layout& dual(const Regime& regime = heathrow()) { return regime.definition().layouts[1]; }
TimedAircraft lands(Class wake_class, Seconds time) { return {{Operation::landing, wake_class}, time}; }
TimedAircraft leaves(Class wake_class, Seconds time) { return {{Operation::takeoff, wake_class}, time}; }

std::vector<Seconds> measures(const Block& block) {
  return {block.takeoffs, block.landings, block.length, block.increment, block.redundant, block.breakpoints};
}

bool is_safe(const Regime& regime, const Stretch& stretch) {
  for (auto follower = stretch.begin(); follower != stretch.end(); ++follower) {
    const auto is_too_close = [&](const TimedAircraft& leader) {
      return follower->time - leader.time <
             regime.separation(leader.aircraft, follower->aircraft, dual(regime));
    };
    if (std::any_of(stretch.begin(), follower, is_too_close)) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("the block tables have the paper's rows and columns") {
  using Gaps = std::vector<std::array<Seconds, 3>>;
  const std::vector<BlockTable> tables = block_tables(heathrow(), dual());
  REQUIRE(tables.size() == 4);
  for (const std::size_t t : {0, 1}) {
    CHECK(tables[t].held_gaps == Gaps{{60, 60, 60}, {60, 60, 90}, {60, 90, 90}, {90, 90, 90}});
    CHECK(tables[t].minima == Grid::value_type{60, 80, 100, 120, 140, 160, 180});
    CHECK(tables[t + 2].held_gaps == Gaps{{60, 60, 60}, {60, 60, 80}, {60, 80, 80}, {80, 80, 80}});
    CHECK(tables[t + 2].minima == Grid::value_type{60, 68, 90, 113, 135, 158, 180});
  }
}

// The figures are those of arXiv 2503.22124.
TEST_CASE("Tables I to IV: the separations in T- and D-blocks, cell for cell") {
  const std::vector<BlockTable> tables = block_tables(heathrow(), dual());
  CHECK(tables[0].gaps == Grid{{60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 140, 210, 210},
                               {60, 80, 150, 150, 150, 160, 180},
                               {90, 90, 100, 120, 180, 180, 180}});
  CHECK(tables[1].gaps == Grid{{60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 140, 210, 210},
                               {60, 80, 150, 150, 150, 160, 180}});
  CHECK(tables[2].gaps == Grid{{60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 135, 200, 200},
                               {60, 68, 140, 140, 140, 158, 220}});
  CHECK(tables[3].gaps == Grid{{60, 120, 120, 120, 180, 180, 180},
                               {60, 120, 120, 120, 135, 200, 200},
                               {60, 68, 140, 140, 140, 158, 220},
                               {80, 80, 90, 160, 160, 160, 180}});
}

TEST_CASE("Tables V to VIII: their increments, cell for cell") {
  const std::vector<BlockTable> tables = block_tables(heathrow(), dual());
  CHECK(tables[0].increments() == Grid{{0, 40, 20, 0, 40, 20, 0},
                                       {0, 40, 20, 0, 0, 50, 30},
                                       {0, 0, 50, 30, 10, 0, 0},
                                       {30, 10, 0, 0, 40, 20, 0}});
  CHECK(tables[1].increments() == Grid{{0, 40, 20, 0, 40, 20, 0},
                                       {0, 40, 20, 0, 40, 20, 0},
                                       {0, 40, 20, 0, 0, 50, 30},
                                       {0, 0, 50, 30, 10, 0, 0}});
  CHECK(tables[2].increments() == Grid{{0, 52, 30, 7, 45, 22, 0},
                                       {0, 52, 30, 7, 45, 22, 0},
                                       {0, 52, 30, 7, 0, 42, 20},
                                       {0, 0, 50, 27, 5, 0, 40}});
  CHECK(tables[3].increments() == Grid{{0, 52, 30, 7, 45, 22, 0},
                                       {0, 52, 30, 7, 0, 42, 20},
                                       {0, 0, 50, 27, 5, 0, 40},
                                       {20, 12, 0, 47, 25, 2, 0}});
}

TEST_CASE("Proposition 4: the simplest T-block and the simplest D-block") {
  // The second takeoff needs 80 s, but must let the landing at 120 s go first.
  const auto t = block_of(heathrow(), dual(),
                          Stretch{lands(D, 0), leaves(C, 0), lands(D, 60), lands(D, 120), leaves(C, 120)});
  REQUIRE(t);
  CHECK(t->type == Block::Type::t);
  CHECK(measures(*t) == Grid::value_type{1, 2, 120, 40, 0, 0});

  // The second landing needs 90 s, but must keep 60 s behind the takeoff at 60 s. The paper draws this block
  // with the takeoff at 120 s that opens the next.
  const auto d =
      block_of(heathrow(), dual(), Stretch{lands(B, 0), leaves(D, 0), leaves(D, 60), lands(B, 120)});
  REQUIRE(d);
  CHECK(d->type == Block::Type::d);
  CHECK(measures(*d) == Grid::value_type{1, 1, 120, 30, 0, 0});
}

TEST_CASE("the redundant time of a block is how much later the waiting stream could have begun") {
  // The first takeoff could go 30 s later and keep its 60 s to the landing, but only 10 s and keep its 80 s.
  const auto block =
      block_of(heathrow(), dual(), Stretch{lands(C, 0), leaves(B, 0), lands(D, 90), leaves(B, 90)});
  REQUIRE(block);
  CHECK(measures(*block) == Grid::value_type{1, 1, 90, 10, 10, 1});
}

TEST_CASE("a TD-block holds up neither stream, and a stretch whose last aircraft is free is no block") {
  const auto block =
      block_of(heathrow(), dual(), Stretch{lands(D, 0), leaves(D, 0), lands(D, 60), leaves(D, 60)});
  REQUIRE(block);
  CHECK(block->type == Block::Type::td);
  CHECK(!block_of(heathrow(), dual(), Stretch{lands(D, 0), leaves(C, 0), lands(D, 60), leaves(C, 80)}));
}

TEST_CASE("each set of the catalogue has a safe example with its measures") {
  const Regime regime = fixtures::two_classes();
  const BlockCatalogue& catalogue = block_catalogue(regime, dual(regime));
  CHECK(&catalogue == &block_catalogue(regime, dual(regime)));
  CHECK(catalogue.most_aircraft == 6);
  std::array<int, 3> by_type{};
  for (const BlockSet& set : catalogue.blocks) {
    CHECK(is_safe(regime, set.example));
    CHECK(measures(block_of(regime, dual(regime), set.example).value()) == measures(set.block));
    ++by_type.at(static_cast<std::size_t>(set.block.type));
  }
  CHECK(std::ranges::count(by_type, 0) == 0);
  CHECK(block_catalogue(regime, regime.definition().layouts[0]).blocks.empty());
}

TEST_CASE("with one class an operation, the catalogue can be written out") {
  const Regime regime({.name = "one-class",
                       .landing = {table_standard("landing", {{"M"}, {{90}}})},
                       .takeoff = {table_standard("takeoff", {{"M"}, {{60}}})},
                       .layouts = {{"single", 75, 60}, {"dual", 0, 60}}});
  const BlockCatalogue& catalogue = block_catalogue(regime, dual(regime));
  Grid listed;
  for (const BlockSet& set : catalogue.blocks) listed.push_back(measures(set.block));
  CHECK(listed == Grid{{1, 1, 90, 30, 30, 0},    // T:  L 0, T 0, L 90, T 90
                       {2, 1, 150, 30, 0, 0},    // T:  T 0, L 60, T 60, L 150, T 150
                       {1, 1, 120, 30, 0, 0},    // D:  L 0, T 0, T 60, L 120
                       {2, 1, 180, 30, 0, 0}});  // D:  T 0, L 60, T 60, T 120, L 180
  // Each ends with the pair that opens two of them.
  std::int64_t pairs = 0;
  for (const BlockPairSet& set : catalogue.pairs) pairs += set.count;
  CHECK(pairs == 8);
}
