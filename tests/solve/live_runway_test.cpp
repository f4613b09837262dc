// What users of other sequencers have reported, each with the right answer.
#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.study;

using namespace fixtures;

namespace {

std::vector<Seconds> times_by_flight(const Result& result) {
  std::vector<Seconds> times(result.schedule.size());
  for (const Movement& movement : result.schedule) times.at(movement.flight) = movement.time;
  return times;
}

Regime with_routes(Seconds same_route) {
  RegimeDefinition definition = two_class_definition();
  definition.routes = {{"X", "Y"}, {{same_route, 60}, {60, same_route}}};
  return Regime(definition);
}

Flight departure(const std::string& id, const std::string& route) {
  Flight flight = takeoff(id, "M", 0);
  flight.route = route;
  return flight;
}

/// One heavy that is ready first, and five mediums that each gain by passing it.
Problem heavy_before_mediums() {
  Problem problem{.flights = {landing("H1", "H", 0)}};
  for (int i = 1; i <= 5; ++i) problem.flights.push_back(landing("M" + std::to_string(i), "M", i));
  return problem;
}

}  // namespace

TEST_CASE("four equal flights that are ready at once go in input order") {
  Problem problem{.objective = GENERATE(Objective::makespan, Objective::delay, Objective::cost)};
  for (const char* id : {"D", "B", "C", "A"}) problem.flights.push_back(takeoff(id, "M", 100));
  CHECK(times_by_flight(solve(problem, two_classes())) == std::vector<Seconds>{100, 160, 220, 280});
}

TEST_CASE("routes alternate for throughput") {
  const Problem problem{
      .flights = {departure("A", "X"), departure("B", "X"), departure("C", "Y"), departure("D", "Y")}};
  const Result result = solve(problem, with_routes(120));
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 180);
}

TEST_CASE("a route interval holds across another flight") {
  const Problem problem{.flights = {departure("A", "X"), departure("B", "Y"), departure("C", "X")}};
  CHECK(times_by_flight(solve(problem, with_routes(300))) == std::vector<Seconds>{0, 60, 300});
}

TEST_CASE("a slot is kept, and flights that are ready go before it") {
  constexpr Seconds minute = 60;
  constexpr Seconds three_pm = Seconds{15} * 3600;
  Problem problem{.flights = {takeoff("SLOT", "M", three_pm + 20 * minute),
                              takeoff("FREE", "M", three_pm + 25 * minute)}};
  problem.flights[0].ctot = three_pm + 39 * minute;
  CHECK(times_by_flight(solve(problem, two_classes())) ==
        std::vector{three_pm + 34 * minute, three_pm + 25 * minute});

  problem.closures = {{three_pm, three_pm + 49 * minute}};
  CHECK(times_by_flight(solve(problem, two_classes()))[0] == three_pm + 49 * minute);
  problem.closures[0].to += 1;
  CHECK(solve(problem, two_classes()).status == Status::infeasible);
}

TEST_CASE("a cap on shift or delay stops the delay from falling on one flight") {
  Problem problem = heavy_before_mediums();
  // Last of six: 1 + 4 x 69 + 60.
  CHECK(times_by_flight(solve(problem, two_classes()))[0] == 337);
  SECTION("shift") {
    problem.max_shift = 2;
    const Schedule schedule = solve(problem, two_classes()).schedule;
    CHECK(std::ranges::find(schedule, 0U, &Movement::flight) - schedule.begin() <= 2);
  }
  SECTION("delay") {
    problem.flights[0].target = -200;
    problem.max_delay = 450;
    CHECK(times_by_flight(solve(problem, two_classes()))[0] <= 250);
  }
}

TEST_CASE("two flights fixed to one time are both named") {
  Problem problem = heavy_before_mediums();
  problem.flights[2].fixed = problem.flights[4].fixed = 500;
  const Result result = solve(problem, two_classes());
  CHECK(result.status == Status::infeasible);
  CHECK(result.conflict.flights == std::vector<std::size_t>{2, 4});
  CHECK(result.conflict.constraints.size() == 2);
  CHECK(result.conflict.widen_by == 69);
}

TEST_CASE("a few flights that cannot fit are found late in a long list") {
  Problem problem;
  for (int i = 0; i < 300; ++i)
    problem.flights.push_back(landing("F" + std::to_string(i), i % 3 ? "M" : "H", 80L * i, 80L * i + 1800));
  for (const char* id : {"X", "Y", "Z"}) problem.flights.push_back(landing(id, "M", 20'000, 20'100));
  const Result result = solve(problem, two_classes(), {.time_limit = std::chrono::hours(1)});
  CHECK(result.conflict.flights == std::vector<std::size_t>{300, 301, 302});
  CHECK(result.conflict.minimal);
  CHECK(result.conflict.widen_by == 2 * 69 - 100);
}

TEST_CASE("a cycle of precedences is named") {
  Problem problem = heavy_before_mediums();
  problem.flights[1].after = {"M2"};
  problem.flights[2].after = {"M3"};
  problem.flights[3].after = {"M1"};
  problem.flights[4].after = {"M1"};
  const Conflict conflict = solve(problem, two_classes()).conflict;
  CHECK(conflict.flights == std::vector<std::size_t>{1, 2, 3});
  CHECK(conflict.constraints == std::vector<std::string>{"M1 after M2", "M2 after M3", "M3 after M1"});
  CHECK(conflict.relaxation == "drop M1 after M2");
}

TEST_CASE("overlapping closures both hold, and a flight may go as one ends") {
  const Problem problem{.flights = {landing("A", "M", 100)}, .closures = {{250, 400}, {100, 300}}};
  CHECK(times_by_flight(solve(problem, two_classes())) == std::vector<Seconds>{400});
}

TEST_CASE("a new plan leaves frozen flights alone, and keeps the order where that costs nothing") {
  const Regime regime = two_classes();
  Problem problem{.flights = generate({.aircraft = 20, .window = 3600}, regime),
                  .objective = GENERATE(Objective::makespan, Objective::delay)};
  const Result first = solve(problem, regime, {.time_limit = std::chrono::hours(1)});
  problem.previous = first.schedule;
  problem.freeze_until = 600;
  CHECK(solve(problem, regime, {.time_limit = std::chrono::hours(1)}).schedule == first.schedule);

  problem.flights.push_back(landing("NEW", "H", 0));
  const std::vector<Seconds> times =
      times_by_flight(solve(problem, regime, {.time_limit = std::chrono::hours(1)}));
  CHECK(times.back() >= 600);
  for (const Movement& was : first.schedule)
    CHECK((was.time < 600 ? times[was.flight] == was.time : times[was.flight] >= 600));
}

TEST_CASE("an earlier order that is as good as any is kept") {
  const Problem problem{
      .flights = {takeoff("A", "M", 0), takeoff("B", "M", 0), takeoff("C", "M", 0), takeoff("NEW", "M", 0)},
      .previous = {{2, 0}, {0, 60}, {1, 120}}};
  const std::vector<Seconds> times = times_by_flight(solve(problem, two_classes()));
  CHECK(times[2] < times[0]);
  CHECK(times[0] < times[1]);
}

TEST_CASE("a frozen flight still imposes its wake") {
  const Problem problem{
      .flights = {landing("H", "H", 0), landing("M", "M", 0)}, .previous = {{0, 50}}, .freeze_until = 60};
  CHECK(times_by_flight(solve(problem, two_classes())) == std::vector<Seconds>{50, 50 + 157});
}

TEST_CASE("a previous result is never made worse, whatever the method and however short the time") {
  Problem problem = heavy_before_mediums();
  const Result best = solve(problem, two_classes());
  problem.previous = best.schedule;
  const Method method = GENERATE(Method::automatic, Method::insertion, Method::blocks, Method::exact);
  CHECK(solve(problem, two_classes(), {.method = method, .time_limit = {}}).objective == best.objective);
}

TEST_CASE("first come first served says so when it misses a window") {
  const Problem problem{.flights = {landing("H", "H", 0), landing("M", "M", 1, 100)}};
  const Result result = solve(problem, two_classes(), {.method = Method::fcfs});
  CHECK(result.status == Status::unknown);
  CHECK(result.stopped_by == StopReason::method);
}

TEST_CASE("the paper's algorithms refuse what they do not minimise") {
  Problem problem = heavy_before_mediums();
  problem.objective = Objective::delay;
  CHECK_THROWS_WITH(solve(problem, two_classes(), {.method = Method::insertion}),
                    has_text("use 'auto' or 'exact'"));
}

TEST_CASE("three busy periods that collide in a row are searched as one") {
  Problem problem{.objective = GENERATE(Objective::makespan, Objective::delay)};
  for (const Seconds earliest : {0, 10, 120, 180, 10'000}) {
    problem.flights.push_back(takeoff("T" + std::to_string(earliest), "M", earliest));
  }
  problem.flights[1].latest = 10;
  problem.flights[2].latest = 120;
  const Result result = solve(problem, two_classes(), {.method = Method::exact});
  CHECK(result.status == Status::optimal);
  CHECK(times_by_flight(result) == std::vector<Seconds>{180, 10, 120, 240, 10'000});

  problem.flights[0].latest = 100;
  CHECK(solve(problem, two_classes(), {.method = Method::exact}).status == Status::infeasible);
}
