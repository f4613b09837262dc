#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"
#include "texts.hpp"

import wakeseq;

namespace {

using namespace wakeseq;

constexpr Seconds day = 86'400;

FlightList flights(const std::string& rows) {
  static const Regime regime = load_regime("heathrow");
  return read_flights(Scratch().write("f.csv", "id,operation,class,earliest\n" + rows), regime);
}

Schedule schedule(const std::string& bytes, const FlightList& list) {
  return read_schedule(Scratch().write("s.csv", bytes), list.problem);
}

Result result_of(Schedule movements) {
  return {.status = Status::feasible, .schedule = std::move(movements)};
}

}  // namespace

TEST_CASE("every form of a schedule gives the clean file's movements") {
  const FlightList list = flights("A,landing,D,23:56\nB,takeoff,D,00:05\n");
  const std::string clean = "id,time\nA,23:58\nB,00:06\n";
  for (const std::string& form :
       std::vector<std::string>{clean, "\xEF\xBB\xBF" + clean, "\xFF\xFE" + utf16(clean, false),
                                "Tonight\r\n\r\n" + edited(clean, {{",", ";"}, {"\n", ";;\r\n"}}),
                                edited(clean, {{"id,time", "Callsign,Runway time"}}),
                                edited(clean, {{"23:58", "11:58 PM"}, {"00:06", "0006Z"}}),
                                edited(clean, {{"23:58", "86280"}, {"00:06", "86760"}}),
                                R"([{"id": "A", "time": "23:58"}, {"id": "B", "clock": "00:06:00"}])"}) {
    INFO(form);
    CHECK(schedule(form, list) == Schedule{{0, day - 120}, {1, day + 360}});
  }
}

TEST_CASE("a bad schedule is refused with every place") {
  const FlightList list = flights("A,landing,D,12:00\nB,takeoff,D,12:05\n");
  CHECK_THROWS_WITH(schedule("id,time\nA,noon\nB,\n", list),
                    has_text(":2: time: 'noon'") && has_text(":3: time: missing"));
  CHECK_THROWS_WITH(schedule("id,time\nC,12:00\n", list), has_text(":2: id: 'C' is not in the flight list"));
  CHECK_THROWS_WITH(schedule("id,time\nB,1205\n", list), has_text("write it as in 12:05"));
  CHECK_THROWS_WITH(schedule("id,time\nB,2017-07-14 12:05\n", list), has_text("the flights have none"));
  CHECK_THROWS_WITH(schedule("id,earliest\nA,12:00\n", list), has_text("no such column"));
  CHECK_THROWS_WITH(schedule("id,time\nA,12:00\n", flights("A,landing,D,0\n")), has_text("give seconds"));
}

TEST_CASE("flights that share an id are told apart by row, or else by time") {
  const FlightList list = flights("A,landing,D,5000\nA,landing,D,100\n");
  CHECK(schedule("id,row,time\nA,1,5000\nA,2,6000\n", list) == Schedule{{0, 5000}, {1, 6000}});
  CHECK(schedule("id,time\nA,100\nA,5000\n", list) == Schedule{{1, 100}, {0, 5000}});
}

TEST_CASE("an earlier plan still fits when midnight has passed and the list has changed") {
  for (const Format format : {Format::csv, Format::json}) {
    const FlightList before = flights("A,landing,D,23:50\nB,landing,D,00:05\nB,takeoff,D,00:40\n");
    const Result plan = result_of({{0, day - 600}, {1, day + 330}, {2, day + 2400}});
    const FlightList after = flights("N,landing,D,00:20\nB,takeoff,D,00:40\nB,landing,D,00:05\n");
    const Scratch scratch;
    const std::string file = scratch.write("plan", report(before.problem, before.regime, plan, format));
    CHECK(read_previous(file, after.problem) == Schedule{{2, 330}, {1, 2400}});
  }
}

TEST_CASE("any report reads back, whatever the ids, the clock and the delays") {
  const std::vector<std::string> ids{"A",   "A",   "=1+1",  "'=x",        "-",         "@x",
                                     "a,b", "a;b", "\"q\"", "two\nlines", "\x1b[2J",   "</script>",
                                     "#7",  "id",  "null",  "007",        "\u202Eabc", "\u6771\u4EAC"};
  const std::vector<Clock> clocks{{},
                                  {Clock::Style::time_of_day},
                                  {Clock::Style::date_time, 17'361},
                                  {Clock::Style::date_time, 17'361, -19'800}};
  const Regime regime = load_regime("heathrow");
  std::mt19937 dice(GENERATE(range(0U, 100U)));
  FlightList list{.problem = {.runways = 2, .clock = clocks[dice() % clocks.size()]}, .regime = regime};
  Schedule movements;
  for (std::size_t flight = 0; flight < 8; ++flight) {
    const auto earliest = static_cast<Seconds>(dice() % (2 * day));
    list.problem.flights.push_back({.id = ids[dice() % ids.size()], .wake_class = "D", .earliest = earliest});
    const auto wait = static_cast<Seconds>(dice() % 4 == 0 ? dice() % (2 * day) : dice() % 600);
    movements.push_back({flight, earliest + wait, static_cast<int>(1 + dice() % 2)});
  }
  std::ranges::sort(movements, {}, &Movement::time);
  for (const Format format : {Format::csv, Format::json}) {
    const std::string written = report(list.problem, regime, result_of(movements), format);
    INFO(written);
    CHECK(schedule(written, list) == movements);
  }
}

TEST_CASE("users' text stays text in every format") {
  const FlightList list =
      flights("=cmd(),landing,D,0\n\x1b[2J\u202E,landing,D,100\n</script>,landing,D,200\n");
  const auto written = [&](Format format) {
    return report(list.problem, list.regime, result_of({{0, 0}, {1, 100}, {2, 200}}), format);
  };
  for (const Format format : {Format::table, Format::csv, Format::json, Format::html})
    CHECK_THAT(written(format), !has_text("\x1b") && !has_text("\u202E"));
  CHECK_THAT(written(Format::table), has_text("\\x1b[2J\\u202e"));
  CHECK_THAT(written(Format::csv), has_text("\n'=cmd(),"));
  CHECK_THAT(written(Format::html), has_text("\"\\u003c/script>\""));
}

TEST_CASE("a conflict and its relaxation are in every report that has room for them") {
  const FlightList list = flights("KTE1,landing,D,0\nMRW2,landing,D,0\n");
  const Result result{
      .status = Status::infeasible,
      .conflict = {
          .flights = {1}, .constraints = {"the closure"}, .widen_by = 9, .relaxation = "widen by 9 s"}};
  for (const Format format : {Format::table, Format::json, Format::html}) {
    CHECK_THAT(report(list.problem, list.regime, result, format),
               has_text("infeasible") && has_text("MRW2") && !has_text("KTE1") && has_text("the closure") &&
                   has_text("widen by 9 s"));
  }
  CHECK_THROWS_WITH(report({}, list.regime, result, Format::json),
                    has_text("pass the problem that was solved"));
}
