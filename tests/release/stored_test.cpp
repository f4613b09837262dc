// The files in 1.0/ are as that release read and wrote them. Every later release must do the same.
#include <chrono>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <string>

#include "support/catch.hpp"

import wakeseq;

using namespace wakeseq;

namespace {

constexpr double least_cost = 1846.25;  // HiGHS finds the same for the exported MIP.

std::string stored(const std::string& name) { return WAKESEQ_SOURCE_DIR "/tests/release/1.0/" + name; }

std::string text_of(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(stored(name)).rdbuf();
  return text.str();
}

FlightList stored_flights() {
  FlightList list = read_flights(stored("flights.csv"), load_regime(stored("regime.toml")));
  list.problem.objective = Objective::cost;
  return list;
}

std::set<std::string> keys_of(const std::string& json) {
  std::set<std::string> keys;
  for (std::size_t end = json.find("\":"); end != std::string::npos; end = json.find("\":", end + 1)) {
    const std::size_t begin = json.rfind('"', end - 1);
    keys.insert(json.substr(begin, end + 2 - begin));
  }
  return keys;
}

}  // namespace

TEST_CASE("the stored regime keeps its meaning") {
  const Regime regime = load_regime(stored("regime.toml"));
  // 144 kt over the ground is 25 s a mile, and M-M is overridden.
  CHECK(regime.table(Operation::landing).seconds ==
        decltype(SeparationTable::seconds){
            {75, 150, 175, 200}, {75, 100, 125, 150}, {75, 75, 80, 125}, {75, 75, 75, 75}});
  CHECK(regime.find_type(Operation::landing, "B752") == 1);
  CHECK(regime.find_type(Operation::takeoff, "XX01") == 2);
  CHECK(regime.definition().routes.seconds[0][0] == 200);
  CHECK(regime.definition().layouts.size() == 2);
}

TEST_CASE("the stored schedules are still read, valid and optimal") {
  const FlightList list = stored_flights();
  const std::string file = stored(GENERATE("schedule.csv", "schedule.json"));
  const Schedule schedule = read_schedule(file, list.problem);
  CHECK(read_previous(file, list.problem) == schedule);
  const Verdict verdict = check(list.problem, list.regime, schedule);
  CHECK(verdict.violations.empty());
  CHECK(verdict.objective == least_cost);

  const Result result = solve(list.problem, list.regime, {.time_limit = std::chrono::minutes(10)});
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == least_cost);
}

TEST_CASE("reports keep their columns and keys, and may only add to them") {
  const FlightList list = stored_flights();
  const Result result{.status = Status::optimal,
                      .schedule = read_schedule(stored("schedule.csv"), list.problem)};

  std::istringstream then(text_of("schedule.csv"));
  std::istringstream now(report(list.problem, list.regime, result, Format::csv));
  for (std::string old_row, new_row; std::getline(then, old_row);) {
    std::getline(now, new_row);
    CHECK_THAT(new_row + ',', Catch::Matchers::StartsWith(old_row + ','));
  }
  const std::string json = report(list.problem, list.regime, result, Format::json);
  for (const std::string& key : keys_of(text_of("schedule.json"))) CHECK_THAT(json, has_text(key));
}
