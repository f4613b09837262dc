#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"

import fixtures;
import wakeseq;

using namespace wakeseq;

namespace {

using Rows = std::vector<std::vector<Seconds>>;

constexpr Operation landing = Operation::landing;
constexpr Operation takeoff = Operation::takeoff;

const std::string plain = "[landing]\nclasses = [\"H\", \"M\"]\nseconds = [[96, 157], [60, 69]]\n";
const std::string heathrow = "extends = 'heathrow'\n";

Regime load(const std::string& source) { return load_regime(Scratch().write("r.toml", source)); }

std::string repeat(const std::string& part, std::size_t times) {
  std::string whole;
  while (times-- > 0) whole += part;
  return whole;
}

std::string replace_line_ends(const std::string& source, const std::string& end) {
  std::string replaced;
  for (const char c : source) replaced += c == '\n' ? end : std::string(1, c);
  return replaced;
}

}  // namespace

TEST_CASE("a plain table for one operation is a whole regime") {
  const Regime regime = load(plain);
  CHECK(regime.definition().name == "r");
  CHECK(regime.table(landing).seconds == Rows{{96, 157}, {60, 69}});
  CHECK(regime.rules(takeoff).standard == nullptr);
  CHECK(!regime.find_type(landing, "A320"));  // H and M mean different things in different schemes.
  CHECK(load(plain + "type_table = 'icao'").find_type(landing, "A320") == 1U);
}

TEST_CASE("a regime reads the same however an editor saved it") {
  std::string utf16 = "\xff\xfe";
  for (const char c : replace_line_ends(plain, "\r\n")) utf16 += {c, '\0'};
  for (const std::string& source :
       {"\xef\xbb\xbf" + plain, utf16, "# Z\xfcrich\n" + plain, replace_line_ends(plain, "\r"),
        replace_line_ends(plain, " \t\r\n\r\n")}) {
    CHECK(load(source).table(landing).seconds == load(plain).table(landing).seconds);
  }
}

TEST_CASE("editing only the file changes the answer") {
  const Problem problem{.flights = {{.id = "a", .type = "A320"}, {.id = "b", .type = "A320"}}};
  CHECK(solve(problem, load(heathrow)).objective == 60);
  CHECK(solve(problem, load(heathrow + "landing.cells.D.d = 77")).objective == 77);
  CHECK(solve(problem, load(heathrow + "types.a320 = 'B'")).objective == 90);
  CHECK(solve(problem, load(heathrow + "landing.plugin = 'icao'")).objective == 68);
}

TEST_CASE("a headwind lengthens the time that a distance takes") {
  const Rows rows = load("extends = 'icao'\nlanding.parameters.headwind_kt = 25").table(landing).seconds;
  CHECK(rows[1][1] == 107);  // 4 NM at 135 kt is 106.7 s.
  CHECK(rows[3][3] == 80);   // 3 NM is 80 s exactly.
  CHECK(load("extends = 'icao'\nlanding.parameters.radar_minimum_nm = 2").table(landing).seconds[3][3] == 50);
}

TEST_CASE("the nearer file wins, and the rest is inherited") {
  const Scratch scratch;
  scratch.write("base/airport.toml", heathrow +
                                         "landing.cells = {A.A = 100, A.B = 140}\n"
                                         "landing.types = {E190 = 'C', E195 = 'C'}\n");
  const Regime regime = load_regime(scratch.write("winter.toml",
                                                  "extends = 'base/airport.toml'\n"
                                                  "types = {E190 = 'D', X1 = 'A'}\n"
                                                  "takeoff.types.X1 = 'B'\n"
                                                  "landing.cells.A.A = 110\n"
                                                  "layouts.dual.takeoff_then_landing = 45\n"));
  CHECK(regime.definition().name == "winter");
  CHECK(regime.table(landing).seconds[0] == Rows::value_type{110, 140, 158, 158, 158, 180});
  CHECK(regime.find_type(landing, "E190") == 3U);
  CHECK(regime.find_type(landing, "E195") == 2U);
  CHECK(regime.find_type(takeoff, "E195") == 4U);
  CHECK(regime.find_type(landing, "X1") == 0U);
  CHECK(regime.find_type(takeoff, "X1") == 1U);
  CHECK(regime.definition().layouts[1].takeoff_then_landing == 45);
  CHECK(regime.definition().layouts[0].landing_then_takeoff == 75);
  CHECK(!regime.rules(landing).assumptions->clauses(regime.table(landing))[0].breaches.empty());
}

TEST_CASE("new minima for a section drop what was said of the old ones") {
  const Scratch scratch;
  scratch.write("base.toml", "extends = 'recat-eu'\ntypes.A320 = 'B'\nlanding.cells.A.A = 500");
  const Regime regime =
      load_regime(scratch.write("r.toml", "extends = 'base.toml'\nlanding.plugin = 'faa-cwt'"));
  CHECK(regime.table(landing).seconds[0][0] == 57);
  CHECK(regime.find_type(landing, "A320") == 5U);
  CHECK(regime.find_type(takeoff, "A320") == 1U);
}

TEST_CASE("the larger of wake and route applies") {
  const Regime regime =
      load(heathrow + "[routes]\nnames = ['N', 'S']\nseconds = [[120, 60], [60, 120]]\ncells.s.s = 300");
  CHECK(regime.separation({takeoff, 3, "", "N"}, {takeoff, 3, "", "N"}, {}) == 120);
  CHECK(regime.separation({takeoff, 0, "", "N"}, {takeoff, 5, "", "N"}, {}) == 180);
  CHECK(regime.separation({takeoff, 3, "", "S"}, {takeoff, 3, "", "S"}, {}) == 300);
}

TEST_CASE("a mistake is reported with its line, its key and the mend") {
  const std::string two = "[landing]\nclasses = ['H', 'M']\n";
  const auto [source, message] = GENERATE_COPY(table<std::string, std::string>({
      {"", "r.toml: the regime has no rules"},
      {plain + "[takeof]", ":4: takeof: unknown key; did you mean takeoff?"},
      {plain + "headwind_kt = 5", "parameters go under [landing.parameters]"},
      {plain + "parameters.x = 5", ":4: landing.parameters.x: only a plugin takes parameters"},
      {plain + "plugin = 'icao'", ":4: landing.plugin: the section has a table too"},
      {plain + "cells.H.L = 5", ":4: landing.cells.H.L: 'L' is no landing class; use one of H, M"},
      {plain + "cells.H = 5", ":4: landing.cells.H: name a leader and a follower"},
      {plain + "[types]\nA320 = 'D'", ":5: types.A320: 'D' is no landing class"},
      {plain + "[types]\nA320 = 'M'\na320 = 'H'", ":6: types.a320: given twice"},
      {plain + "type_table = 'recat-eu'", "no type in any class of this section"},
      {plain + "type_table = 'uk'", "Use one of faa-cwt, icao, recat-eu"},
      {plain + "[layouts.single]\nlanding_then_takeoff = 75",
       ":4: layouts.single: 'takeoff_then_landing' is missing"},
      {plain + "[layouts]\nlanding_then_takeoff = 75", ":5: layouts.landing_then_takeoff: name the layout"},
      {plain + "[routes]\nnames = ['N']", ":4: routes: 'seconds' is missing"},
      {plain + "[routes]\ncells.N.N = 5", ":4: routes: there is no table"},
      {two, ":1: landing: 'seconds' is missing"},
      {two + "seconds = [[96, 157], [60]]", ":3: landing.seconds: no value for M followed by M"},
      {two + "seconds = [[96, 157]]", ":3: landing.seconds: no value for M followed by H"},
      {two + "seconds = [[96, 157],\n[60, -1]]", ":4: landing.seconds: -1 s is out of range"},
      {two + "seconds = [[96, 157], [60, 9223372036854775807]]", "out of range; give 0 to 30000"},
      {two + "seconds = [[96, 157], [60, nan]]", "out of range"},
      {two + "seconds = [[96, 157], [60, 67.5]]", "round it up to 68"},
      {two + "seconds = [[96, 157], [60, '-']]", "must be whole seconds"},
      {two + "seconds = [[96, 157], [60, []]]", "must be whole seconds"},
      {two + "seconds = [96, 157]", "must be a list"},
      {"[landing]\nclasses = []\nseconds = []", ":2: landing.classes: the list is empty"},
      {"[landing]", ":1: landing: there are no minima"},
      {"landing = 'heathrow'", ":1: landing: this must be a section"},
      {"[[landing]]\nplugin = 'icao'", ":1: landing: this must be a section"},
      {"[landing]\nplugin = 5", ":2: landing.plugin: this must be a name"},
      {"\nextends = 'heathro'", ":2: extends: there is no regime 'heathro'"},
      {"extends = 'r.toml'", ":1: extends: the regimes extend each other"},
      {"[landing]\nplugin = \u201cheathrow\u201d", "change the curly quotes"},
      {"[landing]\nplugin\u00a0= 'heathrow'", "change the non-breaking or wide spaces"},
      {"```toml\n" + plain + "```", "remove the lines of backticks"},
      {"[landing]\nplugin = \"plugins\\own.so\"", "write paths with forward slashes"},
      {"[landing]\nplugin = heathrow", ":2: not TOML at column 10"},
  }));
  CHECK_THROWS_WITH(load(source), has_text(message));
}

TEST_CASE("several mistakes are reported together, in the order of the file") {
  try {
    load("[landing]\nplugin = 'icao'\nzebra = 1\nantelope = 2\n[layouts.x]\nlanding_then_takeoff = 1");
    FAIL("it loaded");
  } catch (const Error& error) {
    std::vector<std::size_t> lines;
    for (const Fault& fault : error.faults()) lines.push_back(fault.line);
    CHECK(lines == std::vector<std::size_t>{3, 4, 5});
  }
}

TEST_CASE("input that upsets the TOML library is refused") {
  CHECK_THROWS_WITH(load("[;"), has_text("not TOML"));
  CHECK_THROWS_WITH(load("\u02e4"), has_text("not TOML"));
  CHECK_THROWS_WITH(load("a = " + repeat("[", 100'000)), has_text("not TOML"));
  CHECK_THROWS_WITH(load(repeat("a.", 100'000) + "a = 1"), has_text("more than 256 dots"));
  CHECK_THROWS_WITH(load(repeat("a.", 200) + "a = 1"), has_text("at most 12 deep"));
  CHECK_THROWS_WITH(load("a = [" + repeat("0,", 1'200'000) + "]"), has_text("more than 1100000 values"));
}

TEST_CASE("a table may have 64 classes on one line") {
  std::string names;
  for (int i = 0; i < 64; ++i) names += "'K" + std::to_string(i) + "',";
  const std::string rows = repeat("[" + repeat("60,", 64) + "],", 64);
  CHECK(
      load("[landing]\nclasses = [" + names + "]\nseconds = [" + rows + "]").table(landing).seconds[63][63] ==
      60);
}

TEST_CASE("a shipped name may be written in capitals") {
  CHECK(load_regime("RECAT-EU").definition().name == "recat-eu");
  const Scratch scratch;
  const Regime regime =
      load_regime(scratch.write("r.toml", "[landing]\nplugin = 'ICAO'\ntype_table = 'Icao'"));
  CHECK(regime.find_type(landing, "A388") == 0);
}

TEST_CASE("an unknown regime is named, with the choices and where we looked") {
  CHECK_THROWS_WITH(load_regime("gatwick"), has_text("wakeseq/rules/gatwick.toml"));
  CHECK_THROWS_WITH(load_regime("gatwick"), has_text("faa-cwt, heathrow, icao, recat-eu"));
  CHECK_THROWS_WITH(load_regime("/nowhere/gatwick.toml"), has_text("no regime file '/nowhere/gatwick.toml'"));
}

TEST_CASE("the regime files of the reference data load", "[data]") {
  const Regime regime = load_regime(fixtures::data_file("linate/linate.toml"));
  CHECK(regime.table(landing).seconds == Rows{{120, 180}, {120, 120}});
  CHECK(regime.definition().layouts.at(0).takeoff_then_landing == 120);
}
