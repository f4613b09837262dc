// Distances as times: the plugin `distances`, and the parameters that every distance plugin takes.
#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"

import wakeseq;
import wakeseq.rules.aircraft;

using namespace wakeseq;

namespace {

using Row = std::vector<Seconds>;
using Rows = std::vector<Row>;

constexpr Operation landing = Operation::landing;
constexpr const char* worked_example = WAKESEQ_SOURCE_DIR "/examples/distances.toml";

/// The parameters begin on line 3 of r.toml.
Regime extended(const std::string& base, const std::string& parameters) {
  const Scratch scratch;
  return load_regime(
      scratch.write("r.toml", "extends = '" + base + "'\n[landing.parameters]\n" + parameters));
}

/// The parameters begin on line 4 of r.toml.
Regime distances(const std::string& parameters) {
  const Scratch scratch;
  return load_regime(
      scratch.write("r.toml", "[landing]\nplugin = 'distances'\n[landing.parameters]\n" + parameters));
}

Seconds between(const Regime& regime, const std::string& leader, const std::string& follower) {
  return regime.separation({landing, regime.find_type(landing, leader).value(), leader},
                           {landing, regime.find_type(landing, follower).value(), follower}, {});
}

}  // namespace

TEST_CASE("the textbook example has its nine times, and 29.41 landings an hour in a random order") {
  // Trani gives 96, 140.57, 300 / 60, 64.29, 216 / 60, 64.29, 90.
  const Rows seconds = load_regime(worked_example).table(landing).seconds;
  REQUIRE(seconds == Rows{{96, 141, 300}, {60, 65, 216}, {60, 65, 90}});
  constexpr std::array share{0.2, 0.3, 0.5};
  double mean = 0;
  for (std::size_t leader = 0; leader < share.size(); ++leader) {
    for (std::size_t follower = 0; follower < share.size(); ++follower) {
      mean += share[leader] * share[follower] * static_cast<double>(seconds[leader][follower]);
    }
  }
  CHECK(3600 / mean > 29.405);
  CHECK(3600 / mean < 29.415);
}

TEST_CASE("the leader's occupancy is a floor, and the buffer comes on top of both") {
  CHECK(extended(worked_example, "occupancy_s.M = 70\nbuffer_s = 10").table(landing).seconds ==
        Rows{{106, 151, 310}, {80, 80, 226}, {70, 75, 100}});
}

TEST_CASE("each shipped distance plugin takes speeds, occupancy, the common path and a buffer") {
  const std::string name = GENERATE("recat-eu", "icao", "faa-cwt");
  const SeparationTable usual = load_regime(name).table(landing);
  const std::string& first = usual.names.front();
  const std::string& last = usual.names.back();
  const Rows seconds = extended(name, "approach_speed_kt." + last + " = 100\noccupancy_s." + last +
                                          " = 200\ncommon_path_nm = 8\nbuffer_s = 5")
                           .table(landing)
                           .seconds;
  // All three have 8 NM for that pair: 16 NM at 100 kt are 576 s, less 8 NM at 160 kt, 180 s.
  CHECK(seconds.front().back() == 396 + 5);
  CHECK(seconds.back().front() == 200 + 5);
  CHECK(seconds.front().front() == usual.seconds.front().front() + 5);
  CHECK(extended(name, "occupancy_s." + first + " = 50").table(landing).seconds == usual.seconds);
}

TEST_CASE("an occupancy replaces the assumed one, and a stated minimum holds beside it") {
  // With no radar minimum, nothing else parts M from H, or L from H.
  const auto behind_medium_and_light = [](const std::string& parameters) {
    const Rows seconds = extended("icao", "radar_minimum_nm = 0\n" + parameters).table(landing).seconds;
    return Row{seconds[2][1], seconds[3][1]};
  };
  CHECK(behind_medium_and_light("") == Row{50, 50});
  CHECK(behind_medium_and_light("minimum_s = 40") == Row{40, 40});
  CHECK(behind_medium_and_light("occupancy_s.L = 42") == Row{50, 42});
  CHECK(behind_medium_and_light("occupancy_s = {M = 48, L = 42}\nminimum_s = 45") == Row{48, 45});
}

TEST_CASE("one number replaces an inherited table by class") {
  CHECK(extended(worked_example, "approach_speed_kt = 120").table(landing).seconds[0] == Row{120, 150, 180});
}

TEST_CASE("a type has its own speed only where the regime asks for it") {
  // 5 NM are due. The B77W flies 149 kt, and the AT72 114 kt, in the band from 110.
  CHECK(between(load_regime("recat-eu"), "B77W", "AT72") == 113);
  CHECK(between(extended("recat-eu", "speed_by_type = true\nspeed_band_kt = 1"), "B77W", "AT72") == 158);
  const Regime banded = extended("recat-eu", "speed_by_type = true");
  CHECK(between(banded, "B77W", "AT72") == 164);
  CHECK(banded.separation({landing, 1, "B77W"}, {landing, 4, "NONE"}, {}) == 113);
  // 10 NM at 110 kt are 327.3 s, less 5 NM at 149 kt, 120.8 s, and 10 s of buffer.
  CHECK(between(load_regime(WAKESEQ_SOURCE_DIR "/examples/realistic.toml"), "B77W", "AT72") == 217);
}

TEST_CASE("at their true speeds, no two types come nearer than their distance anywhere on the common path") {
  constexpr double miles = 4;
  constexpr double path = 9;
  constexpr double headwind = 15;
  const std::string band = GENERATE("1", "5", "20");
  const Regime regime = distances(
      "classes = ['X']\nmiles = [[4]]\ncommon_path_nm = 9\nheadwind_kt = 15\n"
      "speed_by_type = true\nspeed_band_kt = " +
      band);
  const std::array types{"B77W", "B738", "A321", "A20N", "A320", "A319", "AT72", "C172"};
  for (const char* leader : types) {
    for (const char* follower : types) {
      const double hours =
          static_cast<double>(regime.separation({landing, 0, leader}, {landing, 0, follower}, {})) / 3600;
      const double leader_kt = approach_kt(leader).value() - headwind;
      const double follower_kt = approach_kt(follower).value() - headwind;
      // The gap changes at a steady rate, so it is least at one end.
      const double at_threshold = follower_kt * hours;
      const double at_gate = follower_kt * (hours + path / leader_kt) - path;
      CHECK(std::min(at_threshold, at_gate) > miles - 1e-9);
    }
  }
}

TEST_CASE("types of one band have the same minima") {
  const Regime regime = extended("recat-eu", "speed_by_type = true\ncommon_path_nm = 7");
  CHECK(between(regime, "B77W", "A320") == between(regime, "B77W", "A20N"));
  CHECK(between(regime, "A320", "AT72") == between(regime, "A20N", "AT72"));
  CHECK(between(regime, "B77W", "A320") < between(regime, "B77W", "A319"));
}

TEST_CASE("a mistake in a table of distances is named at its line, with the mend") {
  const std::string two = "classes = ['H', 'L']\n";
  const std::string whole = two + "miles = [[4, 6], [3, 3]]\n";
  const auto [parameters, message] = GENERATE_COPY(table<std::string, std::string>({
      {"miles = [[3]]", "r.toml:1: landing: parameters.classes is missing: list the classes"},
      {two, "parameters.miles[0] is missing: the row behind H has 0 distances; give miles 2 rows of 2"},
      {two + "miles = [[4, 6], [3]]", "r.toml:5: landing.parameters.miles[1]: the row behind L has 1"},
      {two + "miles = [[4, 6, 7], [3, 3]]", "miles[0]: the row behind H has 3"},
      {two + "miles = [[4, 6], [3, 3], [3, 3]]", "miles[2]: there are more rows than classes"},
      {two + "miles = [[4, -6], [3, 3]]", "-6 is out of range; give 0 to 30"},
      {whole + "approach_speed_kt = {H = 150}",
       "r.toml:6: landing.parameters.approach_speed_kt: class L has no"},
      {whole + "occupancy_s = {H = 50, L = 40, X = 1}", "occupancy_s, occupancy_s.H, occupancy_s.L"},
      {whole + "buffer = 1", "use one of approach_speed_kt, buffer_s, classes, common_path_nm"},
      {whole + "speed_band_kt = 10", "set speed_by_type = true"},
      {whole + "speed_by_type = true\nspeed_band_kt = 2.5", "give a whole number"},
      {whole + "approach_speed_kt = 60\nheadwind_kt = 60", "lower headwind_kt"},
      {whole + "[takeoff]\nplugin = 'distances'", "landing minima only"},
  }));
  CHECK_THROWS_WITH(distances(parameters), has_text(message));
}
