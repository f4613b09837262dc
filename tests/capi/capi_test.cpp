#include <wakeseq/wakeseq.h>

#include <array>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "host.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

import wakeseq;

using namespace host;

namespace {

/// A light aircraft 60 s ahead of a super heavy, or 180 s behind it.
std::vector<wakeseq_flight> pair() {
  return {{.id = "big", .type = "A388"}, {.id = "small", .wake_class = "F"}};
}

/// Too many to prove without a search.
std::vector<wakeseq_flight> rush() {
  std::vector<wakeseq_flight> flights;
  flights.reserve(60);
  for (int i = 0; i < 60; ++i) {
    flights.push_back(
        {.operation = i % 2, .wake_class = std::array{"A", "F", "C", "E", "B"}[i % 5], .earliest = i});
  }
  return flights;
}

}  // namespace

TEST_CASE("a C host gets the result that a C++ host gets") {
  const std::vector<wakeseq_flight> flights = pair();
  const auto result = solved(problem_of(flights));
  const wakeseq::Result expected =
      wakeseq::solve({.flights = {{.id = "big", .type = "A388"}, {.id = "small", .wake_class = "F"}}},
                     wakeseq::load_regime("heathrow"));
  CHECK(wakeseq_status_name(result->status) == name_of(expected.status));
  CHECK(wakeseq_stopped_by_name(result->stopped_by) == name_of(expected.stopped_by));
  CHECK(result->objective == expected.objective);
  CHECK(result->bound == expected.bound);
  CHECK(result->metrics->makespan == expected.metrics.makespan);
  CHECK(result->conflict->flight_count == 0);
  REQUIRE(result->schedule_count == 2);
  CHECK(result->schedule[1].flight == expected.schedule[1].flight);
  CHECK(result->schedule[1].time == expected.schedule[1].time);
  CHECK(result->schedule[1].runway == 1);

  const wakeseq_options in_order{.size = sizeof in_order, .method = WAKESEQ_METHOD_FCFS};
  CHECK(solved(problem_of(flights), &in_order)->objective == 180);
}

TEST_CASE("each objective is solved, on one runway and on two") {
  std::vector<wakeseq_flight> flights = pair();
  flights[0].weight = WAKESEQ_GIVEN(10);
  flights[1].target = WAKESEQ_GIVEN(30), flights[1].early_weight = 0.5;
  wakeseq_problem problem = problem_of(flights);
  // The heavy weight puts the big one first, and the small one 150 s after its target.
  const auto [objective, runways, best] =
      GENERATE(table<int, int, double>({{WAKESEQ_OBJECTIVE_MAKESPAN, 1, 60},
                                        {WAKESEQ_OBJECTIVE_DELAY, 1, 150},
                                        {WAKESEQ_OBJECTIVE_COST, 1, 150},
                                        {WAKESEQ_OBJECTIVE_MAKESPAN, 2, 0},
                                        {WAKESEQ_OBJECTIVE_DELAY, 2, 0},
                                        {WAKESEQ_OBJECTIVE_COST, 2, 0}}));
  problem.objective = objective;
  problem.runways = runways;
  const auto result = solved(problem);
  CHECK(result->status == WAKESEQ_STATUS_OPTIMAL);
  CHECK(result->objective == best);
  REQUIRE(result->schedule_count == 2);
  CHECK(checked(problem, {result->schedule[0], result->schedule[1]})->violation_count == 0);
}

TEST_CASE("a result is the previous plan of the next solve") {
  std::vector<wakeseq_flight> flights{pair()[0]};
  const auto first = solved(problem_of(flights));
  flights = pair();
  wakeseq_problem problem = problem_of(flights);
  problem.previous = first->schedule;
  problem.previous_count = first->schedule_count;
  CHECK(solved(problem)->objective == 60);
  problem.freeze_until = WAKESEQ_GIVEN(1);
  CHECK(solved(problem)->objective == 180);
}

TEST_CASE("every constraint of a problem reaches the checker") {
  std::vector<wakeseq_flight> flights = pair();
  wakeseq_problem problem = problem_of(flights);
  const std::vector<wakeseq_movement> schedule{{1, 1000, 1}, {0, 1060, 1}};
  const auto broken = [&] {
    const auto verdict = checked(problem, schedule);
    return verdict->violation_count == 0 ? "" : std::string(verdict->violations[0]->rule);
  };
  REQUIRE(broken().empty());

  const char* const big = "big";
  const wakeseq_closure closure{1000, 1001};
  const wakeseq_movement frozen{1, 900, 1};
  std::string rule;
  SECTION("earliest") { flights[1].earliest = 1001, rule = "window"; }
  SECTION("latest") { flights[0].latest = WAKESEQ_GIVEN(0), rule = "window"; }
  SECTION("start") { problem.start = 1001, rule = "window"; }
  SECTION("fixed") { flights[0].fixed = WAKESEQ_GIVEN(0), rule = "fixed"; }
  SECTION("ctot") { flights[0].ctot = WAKESEQ_GIVEN(0), rule = "slot"; }
  SECTION("after") { flights[1].after = &big, flights[1].after_count = 1, rule = "after"; }
  SECTION("operation") { flights[0].operation = WAKESEQ_TAKEOFF, rule = "separation"; }
  SECTION("layout") { flights[0].operation = WAKESEQ_TAKEOFF, problem.layout = "dual"; }
  SECTION("closures") { problem.closures = &closure, problem.closure_count = 1, rule = "closure"; }
  SECTION("max_shift") { problem.max_shift = WAKESEQ_GIVEN(0), rule = "max_shift"; }
  SECTION("max_delay") { problem.max_delay = WAKESEQ_GIVEN(0), rule = "max_delay"; }
  SECTION("freeze_until") {
    problem.previous = &frozen, problem.previous_count = 1;
    problem.freeze_until = WAKESEQ_GIVEN(950), rule = "freeze";
  }
  CHECK(broken() == rule);
}

TEST_CASE("weights, targets, runways, routes and the clock reach the checker") {
  const Scratch scratch;
  const std::string regime =
      scratch.write("r.toml", "extends = 'heathrow'\nroutes = {names = ['N'], seconds = [[300]]}");
  const std::vector<wakeseq_flight> flights{
      {.operation = WAKESEQ_TAKEOFF, .type = "A320", .weight = WAKESEQ_GIVEN(2.5), .route = "N"},
      {.operation = WAKESEQ_TAKEOFF,
       .type = "A320",
       .target = WAKESEQ_GIVEN(200),
       .early_weight = 3,
       .route = "N"}};
  wakeseq_problem problem = problem_of(flights);
  problem.runways = 2;
  problem.objective = WAKESEQ_OBJECTIVE_COST;
  const auto verdict = checked(problem, {{0, 10, 1}, {1, 100, 2}});
  CHECK(verdict->violation_count == 0);
  CHECK(verdict->metrics->total_delay == 10);
  CHECK(verdict->metrics->weighted_delay == 25);
  CHECK(verdict->objective == 25 + 3 * 100);

  const auto routed = checked(problem, {{0, 100, 1}, {1, 10, 1}}, regime);
  REQUIRE(routed->violation_count == 1);
  CHECK_THAT(routed->violations[0]->message, has_text("300 s"));
  CHECK(routed->violations[0]->flight_count == 2);
  CHECK(routed->violations[0]->flights[0] == 1);

  problem.start = 3600;
  problem.clock_style = WAKESEQ_CLOCK_DATE_TIME;
  problem.clock_first_day = 1;
  problem.clock_utc_offset = WAKESEQ_GIVEN(7200);
  CHECK_THAT(checked(problem, {{0, 10, 1}, {1, 100, 2}})->violations[0]->message,
             has_text("1970-01-02T00:00:10+02:00"));
}

TEST_CASE("an infeasible problem is a result that names its flights") {
  std::vector<wakeseq_flight> flights = pair();
  for (wakeseq_flight& flight : flights) flight.latest = WAKESEQ_GIVEN(50);
  const auto result = solved(problem_of(flights));
  REQUIRE(result->status == WAKESEQ_STATUS_INFEASIBLE);
  CHECK(result->schedule_count == 0);
  CHECK(result->conflict->flight_count == 2);
  CHECK(result->conflict->minimal != 0);
  CHECK(result->conflict->widen_by.value == 10);
  REQUIRE(result->conflict->constraint_count > 0);
  CHECK(*result->conflict->constraints[0] != '\0');
  CHECK(*result->conflict->relaxation != '\0');
}

TEST_CASE("a limit ends the solve, and is named") {
  const std::vector<wakeseq_flight> flights = rush();
  const wakeseq_options options{.size = sizeof options, .time_limit = WAKESEQ_GIVEN(1e-9)};
  CHECK(solved(problem_of(flights), &options)->stopped_by == WAKESEQ_STOPPED_BY_TIME_LIMIT);
}

TEST_CASE("progress reaches the host, which may stop the solve") {
  const std::vector<wakeseq_flight> flights = rush();
  const Owner<wakeseq_stop> stop(wakeseq_stop_new(), wakeseq_stop_free);
  const wakeseq_options options{
      .size = sizeof options,
      .time_limit = WAKESEQ_GIVEN(600),
      .threads = 1,
      .stop = stop.get(),
      .on_progress = [](const wakeseq_progress*,
                        void* own) { wakeseq_stop_request(static_cast<wakeseq_stop*>(own)); },
      .context = stop.get()};
  CHECK(solved(problem_of(flights), &options)->stopped_by == WAKESEQ_STOPPED_BY_INTERRUPT);
}

TEST_CASE("no exception crosses the interface") {
  const std::vector<wakeseq_flight> flights = pair();
  const wakeseq_problem problem = problem_of(flights);
  wakeseq_options options{.size = sizeof options};
  options.on_progress = [](const wakeseq_progress*, void*) { throw std::logic_error("from the host"); };
  CHECK(error_of(&problem, &options)->kind == WAKESEQ_ERROR_INTERNAL);
  options.on_progress = [](const wakeseq_progress*, void*) { throw std::bad_alloc(); };
  CHECK(error_of(&problem, &options)->kind == WAKESEQ_ERROR_MEMORY);
  CHECK(wakeseq_solve(&problem, regime_of().get(), &options, nullptr) == nullptr);
}

TEST_CASE("bad input is an error that names the flight and the field") {
  std::vector<wakeseq_flight> flights = pair();
  wakeseq_problem problem = problem_of(flights);
  std::string field;
  SECTION("class") { flights[1].wake_class = "Z", field = "class"; }
  SECTION("operation") { flights[1].operation = 2, field = "operation"; }
  SECTION("after") { flights[1].after_count = 1, field = "after"; }
  const auto error = error_of(&problem);
  CHECK(error->kind == WAKESEQ_ERROR_INPUT);
  REQUIRE(error->fault_count == 1);
  CHECK(error->faults[0]->field == field);
  CHECK(error->faults[0]->flight.value == 1);
}

TEST_CASE("a NULL, an unset size or a value that does not fit is an error") {
  const std::vector<wakeseq_flight> flights = pair();
  wakeseq_problem problem = problem_of(flights);
  wakeseq_options options{.size = sizeof options};
  std::string field;
  SECTION("size") { problem.size = 0, field = "problem.size"; }
  SECTION("flight_size") { problem.flight_size = 0, field = "flight_size"; }
  SECTION("a size that no release had") {
    problem.flight_size = sizeof(wakeseq_flight) - 1;
    field = "flight_size";
  }
  SECTION("flights") { problem.flights = nullptr, field = "flights"; }
  SECTION("runways") { problem.runways = (int64_t{1} << 32) + 1, field = "runways"; }
  SECTION("options") { options.size = 0, field = "options.size"; }
  SECTION("method") { options.method = 9, field = "method"; }
  SECTION("paper_only with a method that is not the paper's") {
    options.paper_only = 1;
    field = "paper_only";
  }
  SECTION("time_limit") { options.time_limit = WAKESEQ_GIVEN(-1), field = "time_limit"; }
  SECTION("threads") { options.threads = -1, field = "threads"; }
  CHECK(error_of(&problem, &options)->faults[0]->field == field);
  CHECK_THAT(error_of(nullptr)->message, has_text("problem: is NULL"));
  CHECK(wakeseq_solve(&problem, nullptr, nullptr, nullptr) == nullptr);
}

TEST_CASE("a struct from a later header is taken, unless it sets what we do not know") {
  struct LaterFlight {
    wakeseq_flight known;
    int64_t added;
  };
  std::array flights{LaterFlight{pair()[0], 0}, LaterFlight{pair()[1], 0}};
  const wakeseq_problem problem{.size = sizeof problem,
                                .flight_size = sizeof(LaterFlight),
                                .flights = &flights[0].known,
                                .flight_count = 2};
  CHECK(solved(problem)->schedule_count == 2);
  flights[1].added = 1;
  CHECK_THAT(error_of(&problem)->message, has_text("later release"));
}

TEST_CASE("a bad regime file is an error with its file and line") {
  const Scratch scratch;
  const std::string file = scratch.write("r.toml", "extends = 'heathrow'\ncolour = 1");
  wakeseq_error* error = nullptr;
  CHECK(wakeseq_regime_load(file.c_str(), &error) == nullptr);
  const Owner<wakeseq_error> owner(error, wakeseq_error_free);
  CHECK(error->faults[0]->file == file);
  CHECK(error->faults[0]->line == 2);
  CHECK(error->faults[0]->code == std::string("bad_regime"));
  CHECK(wakeseq_regime_load(nullptr, nullptr) == nullptr);
}

TEST_CASE("the structs that hosts fill in keep their first release's layout") {
  STATIC_REQUIRE(offsetof(wakeseq_flight, route) == 144);
  STATIC_REQUIRE(offsetof(wakeseq_problem, clock_utc_offset) == 160);
  STATIC_REQUIRE(offsetof(wakeseq_options, context) == 64);
  STATIC_REQUIRE(offsetof(wakeseq_options, paper_only) == 72);
  STATIC_REQUIRE(sizeof(wakeseq_movement) == 24);
  CHECK(*wakeseq_status_name(-1) == '\0');
  CHECK(*wakeseq_version() != '\0');
}
