// Problems with known answers. Time is not tested here: the benchmark does that.
#include <chrono>
#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;

using namespace fixtures;

namespace {

double proved(const std::string& file, const std::string& regime, const Problem& settings) {
  FlightList list = read_flights(data_file(file), load_regime(regime));
  list.problem.layout = settings.layout;
  list.problem.runways = settings.runways;
  list.problem.objective = settings.objective;
  const Result result = solve(list.problem, list.regime, {.time_limit = std::chrono::minutes(10)});
  CHECK(result.status == Status::optimal);
  return result.objective;
}

}  // namespace

TEST_CASE("the Zurich peak is proved on both layouts", "[data]") {
  CHECK(proved("zurich/midday-peak.csv", "heathrow", {}) == 6735);
  CHECK(proved("zurich/midday-peak.csv", "heathrow", {.layout = "dual"}) == 6200);
}

TEST_CASE("a long day is cut at its idle times, and so its makespan is proved", "[data]") {
  CHECK(proved("busy/day-dual-1.csv", "heathrow", {.layout = "dual"}) == 59080);
}

TEST_CASE("the paper's cases are proved at their optima", "[data]") {
  for (const Row& row : optima("paper")) {
    CAPTURE(row[0]);
    const Problem settings{.layout = row[0].starts_with("dual") ? "dual" : "single"};
    CHECK(proved("paper/" + row[0] + ".csv", "heathrow", settings) == std::stod(row[1]));
  }
}

TEST_CASE("the published delays are proved", "[data]") {
  for (const Row& row : optima("delay")) {
    if (row[2].empty()) continue;
    CAPTURE(row[0]);
    const Problem settings{.runways = std::stoi(row[1]), .objective = Objective::delay};
    CHECK(proved("delay/" + row[0] + ".csv", data_file("delay/" + row[0] + ".toml"), settings) ==
          std::stod(row[2]));
  }
}

TEST_CASE("the Linate optima are proved", "[data]") {
  for (const Row& row : optima("linate")) {
    if (row[2] != "optimal") continue;
    CAPTURE(row[0]);
    CHECK(proved("linate/" + row[0] + ".csv", data_file("linate/linate.toml"),
                 {.objective = Objective::delay}) == std::stod(row[1]));
  }
}

TEST_CASE("airland1 to airland8 are proved on every listed runway count", "[data]") {
  for (const Row& row : optima("orlib")) {
    if (std::stoi(row[0].substr(std::string("airland").size())) > 8) continue;
    CAPTURE(row[0], row[1]);
    const Problem settings{.runways = std::stoi(row[1]), .objective = Objective::cost};
    CHECK(proved("orlib/" + row[0] + ".txt", "heathrow", settings) == std::stod(row[2]));
  }
}
