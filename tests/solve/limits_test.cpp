// At a limit, the result is the best schedule so far with a true bound.
#include <chrono>
#include <cmath>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.exact.labels;
import wakeseq.solve;
import wakeseq.study;

using namespace fixtures;

namespace {

constexpr std::chrono::hours no_hurry(1);

Problem crowded(const Regime& regime, std::size_t aircraft, Objective objective = Objective::makespan) {
  return {.flights = generate({.aircraft = aircraft, .spread = 600, .window = 1'000'000}, regime),
          .layout = "dual",
          .objective = objective};
}

}  // namespace

TEST_CASE("zero flights and one flight are solved") {
  Problem problem{.objective = GENERATE(Objective::makespan, Objective::delay, Objective::cost)};
  CHECK(solve(problem, two_classes()).status == Status::optimal);
  problem.flights = {landing("A", "H", 40)};
  const Result result = solve(problem, two_classes());
  CHECK(result.status == Status::optimal);
  CHECK(result.schedule == Schedule{{0, 40}});
}

TEST_CASE("an overloaded list is told how long its flights need") {
  // Thirty mediums need 29 gaps of 69 s, which is 2001 s. The first flight has time to spare.
  Problem problem{.flights = {landing("early", "M", 0, 9000)},
                  .objective = GENERATE(Objective::makespan, Objective::delay)};
  for (int i = 0; i < 30; ++i) problem.flights.push_back(landing("F" + std::to_string(i), "M", 1000, 1600));
  const Result result = solve(problem, two_classes(), {.time_limit = no_hurry});
  REQUIRE(result.status == Status::infeasible);
  CHECK(result.conflict.is_overload);
  CHECK(result.conflict.flights.size() == 30);
  CHECK(result.conflict.constraints ==
        std::vector<std::string>{"30 flights must go between 1000 and 1600, which is 600 s; in any order "
                                 "they need at least 2001 s"});
  CHECK(result.conflict.widen_by == 2001 - 600);
  CHECK(report(problem, two_classes(), result, Format::table).find("F17") == std::string::npos);
}

TEST_CASE("a clash of two flights in a long list is no overload") {
  Problem problem{.flights = {landing("A", "M", 0, 10), landing("B", "M", 0, 10)}};
  for (int i = 1; i < 30; ++i)
    problem.flights.push_back(landing("F" + std::to_string(i), "M", Seconds{100} * i, 9000));
  const Conflict conflict = solve(problem, two_classes(), {.time_limit = no_hurry}).conflict;
  CHECK_FALSE(conflict.is_overload);
  CHECK(conflict.flights == std::vector<std::size_t>{0, 1});
  CHECK(conflict.widen_by == 59);
}

TEST_CASE("with no time, the result is still a valid schedule and a true bound") {
  const Regime regime = load_regime("heathrow");
  const Problem problem = crowded(regime, 14, GENERATE(Objective::makespan, Objective::delay));
  const Result hurried = solve(problem, regime, {.time_limit = {}});
  CHECK(hurried.status == Status::feasible);
  CHECK(hurried.stopped_by == StopReason::time_limit);
  CHECK(check(problem, regime, hurried.schedule).violations.empty());
  CHECK(hurried.bound <= solve(problem, regime, {.time_limit = no_hurry}).objective);
}

TEST_CASE("a stop returns the best schedule so far") {
  const Regime regime = load_regime("heathrow");
  std::stop_source source;
  std::vector<Progress> reports;
  const auto stop_at_second_report = [&](const Progress& progress) {
    reports.push_back(progress);
    if (reports.size() == 2) source.request_stop();
  };
  const Result result =
      solve(crowded(regime, 200, Objective::delay), regime,
            {.time_limit = no_hurry, .stop = source.get_token(), .on_progress = stop_at_second_report});
  CHECK(result.status == Status::feasible);
  CHECK(result.stopped_by == StopReason::interrupt);
  CHECK(reports[1].objective <= reports[0].objective);
  CHECK(result.objective <= reports[1].objective);
  CHECK(result.bound >= reports[1].bound);
}

TEST_CASE("the memory limit ends a search that cannot finish") {
  const Regime regime = load_regime("heathrow");
  const Result result =
      solve(crowded(regime, 100, Objective::delay), regime, {.time_limit = no_hurry, .memory_limit_mib = 1});
  CHECK(result.status == Status::feasible);
  CHECK(result.stopped_by == StopReason::memory_limit);
  CHECK(result.bound < result.objective);
}

TEST_CASE("a limit before any schedule is no proof of infeasibility") {
  const Problem problem{.flights = {landing("H", "H", 0), landing("M", "M", 1, 100)}};
  const Result result = solve(problem, two_classes(), {.method = Method::exact, .time_limit = {}});
  CHECK(result.status == Status::unknown);
  CHECK(result.stopped_by == StopReason::time_limit);
}

TEST_CASE("times at the ends of their range do not overflow") {
  constexpr Seconds far = 999'999'000'000;
  const Problem problem{.flights = {landing("A", "H", -far), landing("B", "H", far), landing("C", "M", far)},
                        .objective = GENERATE(Objective::makespan, Objective::delay),
                        .start = -far};
  const Result result = solve(problem, two_classes());
  CHECK(result.status == Status::optimal);
  CHECK(result.schedule == Schedule{{0, -far}, {2, far}, {1, far + 60}});
}

TEST_CASE("bad options and bad flights are refused by name") {
  Problem problem{.flights = {landing("A", "H", 0)}};
  const auto refusal = [&](const SolveOptions& options = {}) {
    return solve(problem, two_classes(), options);
  };
  CHECK_THROWS_WITH(refusal({.time_limit = std::chrono::duration<double>(NAN)}), has_text("time_limit"));
  CHECK_THROWS_WITH(refusal({.memory_limit_mib = 0}), has_text("memory_limit"));
  Flight& flight = problem.flights[0];
  SECTION("class") {
    flight.wake_class = "Q";
    CHECK_THROWS_WITH(refusal(), has_text("'Q'"));
  }
  SECTION("window") {
    flight.latest = -1;
    CHECK_THROWS_WITH(refusal(), has_text("before earliest"));
  }
  SECTION("weight") {
    flight.weight = 0.125;
    CHECK_THROWS_WITH(refusal(), has_text("two decimals"));
  }
  SECTION("precedence") {
    flight.after = {"NOBODY"};
    CHECK_THROWS_WITH(refusal(), has_text("NOBODY"));
  }
  SECTION("closure") {
    problem.closures = {{10, 10}};
    CHECK_THROWS_WITH(refusal(), has_text("must end after it begins"));
  }
}
