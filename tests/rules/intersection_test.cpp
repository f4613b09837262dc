// Takeoffs that start part of the way down the runway.
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"

import wakeseq;

using namespace wakeseq;

namespace {

using Row = std::vector<Seconds>;
using Rows = std::vector<Row>;

constexpr Operation takeoff = Operation::takeoff;

Rows takeoff_table(const Regime& regime, const char* leader_enters, const char* follower_enters) {
  Rows rows = regime.table(takeoff).seconds;
  for (std::size_t leader = 0; leader < rows.size(); ++leader) {
    for (std::size_t follower = 0; follower < rows.size(); ++follower) {
      rows[leader][follower] = regime.separation(
          {.operation = takeoff, .wake_class = leader, .intersection = leader_enters},
          {.operation = takeoff, .wake_class = follower, .intersection = follower_enters}, {});
    }
  }
  return rows;
}

Rows from_intersection(const std::string& regime) { return takeoff_table(load_regime(regime), "", "A3"); }

}  // namespace

TEST_CASE("under icao, a C172 from an intersection goes 180 s behind a B77W, not 120 s") {
  const Regime regime = load_regime("icao");
  Problem problem{.flights = {{.id = "heavy", .operation = takeoff, .type = "B77W", .fixed = 0},
                              {.id = "light", .operation = takeoff, .type = "C172"}}};
  const Result full_length = solve(problem, regime);
  CHECK(full_length.objective == 120);
  problem.flights[1].intersection = "A3";
  CHECK(solve(problem, regime).objective == 180);
  CHECK(check(problem, regime, full_length.schedule).violations.size() == 1);
}

TEST_CASE("each shipped standard adds a minute where it has a wake minimum") {
  CHECK(from_intersection("icao") ==
        Rows{{60, 180, 240, 240}, {60, 60, 180, 180}, {60, 60, 60, 180}, {60, 60, 60, 60}});
  CHECK(from_intersection("recat-eu")[1] == Row{60, 60, 60, 160, 180, 200});
  CHECK(from_intersection("heathrow")[1] == Row{80, 80, 100, 160, 180, 200});
  const Rows faa = from_intersection("faa-cwt");
  CHECK(faa[0] == Row{60, 240, 240, 240, 240, 240, 240, 240, 240});
  CHECK(faa[2] == Row{60, 60, 60, 60, 180, 180, 180, 180, 180});
  // E has a wake minimum before I from the full length too. F, G and H have one only from an intersection.
  for (const std::size_t leader : {4, 5, 6, 7})
    CHECK(faa[leader] == Row{60, 60, 60, 60, 60, 60, 60, 60, 180});
  CHECK(faa[8] == Row(9, 60));
}

TEST_CASE("where the leader entered the runway changes nothing") {
  for (const std::string& name : shipped_regimes()) {
    const Regime regime = load_regime(name);
    CHECK(takeoff_table(regime, "A3", "") == regime.table(takeoff).seconds);
    CHECK(takeoff_table(regime, "A3", "A3") == takeoff_table(regime, "", "A3"));
  }
}

TEST_CASE("the minute comes on top of a cell that the regime sets") {
  const Scratch scratch;
  const std::string file =
      scratch.write("r.toml", "extends = 'icao'\ntakeoff.cells.H = {H = 90, M = 150, L = 100}");
  CHECK(from_intersection(file)[1] == Row{60, 90, 210, 160});
}

TEST_CASE("a plugin built for release 1.0 answers for an intersection as for the full length") {
  const Scratch scratch;
  const Regime regime =
      load_regime(scratch.write("r.toml", "takeoff.plugin = '" WAKESEQ_TEST_PLUGINS "/frozen.so'"));
  CHECK(takeoff_table(regime, "A3", "B1") == regime.table(takeoff).seconds);
}
