#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"

import wakeseq;

using namespace wakeseq;

namespace {

using Names = std::vector<std::string>;
using Rows = std::vector<std::vector<Seconds>>;

constexpr Operation landing = Operation::landing;
constexpr Operation takeoff = Operation::takeoff;

Names failing(const Regime& regime, Operation operation, const SeparationTable& table) {
  Names names;
  for (const Clause& clause : regime.rules(operation).assumptions->clauses(table)) {
    if (!clause.breaches.empty()) names.push_back(clause.name);
  }
  return names;
}

std::vector<double> parameter(const Regime& regime, Operation operation, const std::string& name) {
  for (const Parameter& one : regime.rules(operation).assumptions->parameters()) {
    if (one.name == name) return one.values;
  }
  return {};
}

std::string class_of(const Regime& regime, const std::string& type) {
  const auto index = regime.find_type(landing, type);
  CHECK(index == regime.find_type(takeoff, type));
  return index ? regime.table(landing).names[*index] : "unknown";
}

}  // namespace

TEST_CASE("each shipped regime has its own name, both operations and both layouts") {
  REQUIRE(shipped_regimes() == Names{"faa-cwt", "heathrow", "icao", "recat-eu"});
  for (const std::string& name : shipped_regimes()) {
    const Regime regime = load_regime(name);
    CHECK(regime.definition().name == name);
    CHECK(regime.table(landing).names == regime.table(takeoff).names);
    CHECK(regime.rules(landing).types.size() > 350);
    REQUIRE(regime.definition().layouts.size() == 2);
    CHECK(regime.definition().layouts[0].name == "single");
    CHECK(regime.definition().layouts[0].landing_then_takeoff == 75);
    CHECK(regime.definition().layouts[1].landing_then_takeoff == 0);
  }
}

TEST_CASE("heathrow has the paper's two tables") {
  const Regime regime = load_regime("heathrow");
  CHECK(regime.table(landing).seconds == Rows{{90, 135, 158, 158, 158, 180},
                                              {90, 90, 113, 113, 135, 158},
                                              {60, 60, 68, 90, 90, 135},
                                              {60, 60, 60, 60, 68, 113},
                                              {60, 60, 60, 60, 68, 90},
                                              {60, 60, 60, 60, 60, 60}});
  CHECK(regime.table(takeoff).seconds == Rows{{80, 100, 120, 140, 160, 180},
                                              {80, 80, 100, 100, 120, 140},
                                              {60, 60, 80, 80, 100, 120},
                                              {60, 60, 60, 60, 60, 120},
                                              {60, 60, 60, 60, 60, 100},
                                              {60, 60, 60, 60, 60, 80}});
}

TEST_CASE("recat-eu has the standard's takeoff minima, without the paper's five") {
  CHECK(load_regime("recat-eu").table(takeoff).seconds == Rows{{60, 100, 120, 140, 160, 180},
                                                               {60, 60, 60, 100, 120, 140},
                                                               {60, 60, 60, 80, 100, 120},
                                                               {60, 60, 60, 60, 60, 120},
                                                               {60, 60, 60, 60, 60, 100},
                                                               {60, 60, 60, 60, 60, 80}});
}

TEST_CASE("distances become seconds at 22.5 s a mile, rounded up") {
  // 2.5, 3, 3.5, 4, 5, 6, 7 and 8 NM are 57, 68, 79, 90, 113, 135, 158 and 180 s.
  const Rows recat = load_regime("recat-eu").table(landing).seconds;
  CHECK(recat[0] == Rows::value_type{68, 90, 113, 113, 135, 180});
  CHECK(recat[3] == Rows::value_type{57, 57, 57, 57, 57, 113});
  const Regime icao = load_regime("icao");
  CHECK(icao.table(landing).seconds ==
        Rows{{68, 135, 158, 180}, {68, 90, 113, 135}, {68, 68, 68, 113}, {68, 68, 68, 68}});
  CHECK(icao.table(takeoff).seconds ==
        Rows{{60, 120, 180, 180}, {60, 60, 120, 120}, {60, 60, 60, 120}, {60, 60, 60, 60}});
  const Regime faa = load_regime("faa-cwt");
  CHECK(faa.table(landing).seconds[2] == Rows::value_type{57, 57, 57, 57, 79, 79, 79, 113, 135});
  CHECK(faa.table(takeoff).seconds[2] == Rows::value_type{60, 60, 60, 60, 120, 120, 120, 120, 120});
}

TEST_CASE("a type has the class of the regime's own scheme") {
  CHECK(class_of(load_regime("heathrow"), "a320") == "D");
  CHECK(class_of(load_regime("icao"), "A320") == "M");
  CHECK(class_of(load_regime("icao"), "A388") == "J");
  CHECK(class_of(load_regime("faa-cwt"), "A320") == "F");
  CHECK(class_of(load_regime("heathrow"), "ZZZZ") == "unknown");
}

TEST_CASE("the paper's tables meet every clause, and their plugins claim its theorems") {
  const Regime regime = load_regime("heathrow");
  for (const Operation operation : {landing, takeoff}) {
    CHECK(failing(regime, operation, regime.table(operation)).empty());
    CHECK(regime.rules(operation).assumptions->claims().size() == 3);
    CHECK(parameter(regime, operation, "T0") == std::vector{60.0});
    CHECK(parameter(regime, operation, "eta") == std::vector{6.0});
  }
  CHECK(regime.rules(landing).assumptions->clauses(regime.table(landing)).size() == 12);
  CHECK(regime.rules(takeoff).assumptions->clauses(regime.table(takeoff)).size() == 11);
  CHECK(parameter(regime, landing, "delta") == std::vector{8.0});
  CHECK(parameter(regime, landing, "E") == std::vector<double>{3, 4, 3, 6});
}

TEST_CASE("a breach names the classes and the values") {
  const Regime regime = load_regime("heathrow");
  SeparationTable table = regime.table(landing);
  table.seconds[1][3] = 100;
  CHECK(failing(regime, landing, table) == Names{"Assumption 2(1)", "Assumption 4(2)", "Assumption 4(5)"});
  CHECK(regime.rules(landing).assumptions->clauses(table).back().breaches ==
        Names{"T(B,D) = 100, but must be at least T(C,D) + 22 = 112"});
}

TEST_CASE("every clause can fail, and every cell is bound by some clause") {
  const Regime regime = load_regime("heathrow");
  for (const Operation operation : {landing, takeoff}) {
    Names failed;
    for (std::size_t cell = 0; cell < 36; ++cell) {
      SeparationTable table = regime.table(operation);
      for (const Seconds value : {1, 400}) {
        table.seconds[cell / 6][cell % 6] = value;
        const Names names = failing(regime, operation, table);
        CHECK(!names.empty());
        failed.insert(failed.end(), names.begin(), names.end());
      }
    }
    for (const Clause& clause : regime.rules(operation).assumptions->clauses(regime.table(operation))) {
      CHECK(std::count(failed.begin(), failed.end(), clause.name) > 0);
    }
  }
}

TEST_CASE("clauses are judged for any number of classes") {
  const Regime regime = load_regime("heathrow");
  for (const std::size_t size : {1, 2, 4, 9}) {
    SeparationTable table{.seconds = Rows(size, Rows::value_type(size, 90))};
    while (table.names.size() < size) table.names.push_back(std::to_string(table.names.size()));
    CHECK(!failing(regime, takeoff, table).empty());
    const Clause clause = regime.rules(landing).assumptions->clauses(table)[1];
    CHECK_THAT(clause.breaches.back(), has_text(size < 5 ? "has no class 5" : "T(4,4) = 90, but must be 68"));
  }
}

TEST_CASE("a plugin whose table breaks the paper's assumptions does not claim its theorems") {
  const Regime regime = load_regime("icao");
  CHECK(!failing(regime, landing, regime.table(landing)).empty());
  CHECK(regime.rules(landing).assumptions->claims() == std::vector{Claim::triangle_inequality});
  // E then I takes 120 s, and so does E, F, I.
  CHECK(load_regime("faa-cwt").rules(takeoff).assumptions->claims().empty());
}
