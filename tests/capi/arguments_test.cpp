// A C++ host that passes a bad argument gets an `Error` that names it, as a C host does.
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"

import wakeseq;

using namespace wakeseq;

namespace {

constexpr int unknown = 99;
constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();

/// The field of the `Error` that the call throws.
std::string refused(const auto& call) {
  try {
    static_cast<void>(call());
  } catch (const Error& error) {
    return error.faults().front().field;
  }
  return "nothing";
}

Problem two_flights() { return {.flights = {{.id = "a", .type = "A320"}, {.id = "b", .type = "B744"}}}; }

}  // namespace

TEST_CASE("a number that is no value of its enumeration has no name") {
  const int number = GENERATE(-1, int{unknown});
  CHECK(refused([&] { return name_of(Operation{number}); }) == "operation");
  CHECK(refused([&] { return name_of(Objective{number}); }) == "objective");
  CHECK(refused([&] { return name_of(Status{number}); }) == "status");
  CHECK(refused([&] { return name_of(StopReason{number}); }) == "stopped_by");
  CHECK(refused([&] { return name_of(Method{number}); }) == "method");
  CHECK(refused([&] { return name_of(Format{number}); }) == "format");
  CHECK(refused([&] { return name_of(Hold{number}); }) == "hold");
  CHECK(refused([&] { return name_of(Violation::Rule{number}); }) == "rule");
  CHECK(refused([&] { return name_of(Block::Type{number}); }) == "type");
}

TEST_CASE("a regime and its standards refuse an operation or a class that is out of range") {
  const Regime regime = load_regime("icao");
  constexpr Operation operation{unknown};
  CHECK(refused([&] { return regime.rules(operation); }) == "operation");
  CHECK(refused([&] { return regime.table(operation); }) == "operation");
  CHECK(refused([&] { return regime.find_class(operation, "H"); }) == "operation");
  CHECK(refused([&] { return regime.find_type(operation, "A320"); }) == "operation");
  CHECK(refused([&] { return class_sets(regime, operation); }) == "operation");
  const auto standard = table_standard("one", {{"H"}, {{60}}});
  CHECK(refused([&] { return standard->separation({.wake_class = 1}, {}); }) == "wake_class");
  CHECK(refused([&] { return standard->separation({}, {.wake_class = 1}); }) == "wake_class");
}

TEST_CASE("every call that takes a problem refuses one with a value out of range") {
  const Regime regime = load_regime("icao");
  Problem problem = two_flights();
  const Result result = solve(problem, regime);
  std::string field;
  SECTION("operation") {
    problem.flights[1].operation = Operation{unknown};
    field = "operation";
  }
  SECTION("objective") {
    problem.objective = Objective{unknown};
    field = "objective";
  }
  SECTION("clock") {
    problem.clock.style = Clock::Style{unknown};
    field = "clock.style";
  }
  CHECK(refused([&] { return solve(problem, regime); }) == field);
  CHECK(refused([&] { return first_come_first_served(problem, regime); }) == field);
  CHECK(refused([&] { return check(problem, regime, result.schedule); }) == field);
  CHECK(refused([&] { return explain(problem, regime, result.schedule); }) == field);
  for (const Format format : {Format::table, Format::csv, Format::json, Format::html}) {
    CHECK(refused([&] { return report(problem, regime, result, format); }) == field);
  }
}

TEST_CASE("options and results with a value out of range are refused") {
  const Regime regime = load_regime("icao");
  const Problem problem = two_flights();
  CHECK(refused([&] { return solve(problem, regime, {.method = Method{unknown}}); }) == "method");
  CHECK(refused([&] { return read_flights("", regime, {.date_order = ReadOptions::DateOrder{unknown}}); }) ==
        "date_order");
  CHECK(refused([&] {
          return read_schedule("", problem, {.bare_times = ReadOptions::BareTimes{unknown}});
        }) == "bare_times");
  const Result result = solve(problem, regime);
  CHECK(refused([&] { return report(problem, regime, result, Format{unknown}); }) == "format");
  for (const Format format : {Format::table, Format::csv, Format::json, Format::html}) {
    const auto refusal = [&](const Result& given) {
      return refused([&] { return report(problem, regime, given, format); });
    };
    CHECK(refusal({.status = Status{unknown}}) == "status");
    CHECK(refusal({.stopped_by = StopReason{unknown}}) == "stopped_by");
    CHECK(refusal({.schedule = {{.flight = 2}}}) == "result");
    CHECK(refusal({.schedule = {{.time = lowest}}}) == "result");
  }
}

TEST_CASE("a clock that is out of range is refused") {
  constexpr Clock::Style date_time = Clock::Style::date_time;
  CHECK(refused([] { return format_time(0, {.style = Clock::Style{unknown}}); }) == "clock.style");
  CHECK(refused([] { return format_time(0, {.style = date_time, .utc_offset = lowest}); }) ==
        "clock.utc_offset");
  CHECK(format_time(-1, {.style = date_time, .first_day = lowest}) == "-1");
}
