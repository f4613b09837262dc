#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"
#include "texts.hpp"

import wakeseq;

namespace {

using namespace wakeseq;
using namespace std::string_literals;
using Texts = std::vector<std::string>;

const std::string header = "id,operation,type,earliest,latest\n";
const std::string rows =
    "KTE204,landing,B744,20:05,20:35\n"
    "Z\u00DCR 17,takeoff,B738,20:06,20:30\n"
    "MRW8,landing,A320,20:07,\n";
const std::string clean = header + rows;
const std::string latin1 = edited(clean, {{"\u00DC", "\xDC"}});

FlightList read(const std::string& bytes, const ReadOptions& options = {}) {
  static const Regime regime = load_regime("heathrow");
  return read_flights(Scratch().write("f.csv", bytes), regime, options);
}

/// Every value of the flights, and the time that solving gives each.
std::string outcome(const std::string& bytes, const ReadOptions& options = {}) {
  const FlightList list = read(bytes, options);
  const auto time = [](std::optional<Seconds> value) { return value ? " " + std::to_string(*value) : " -"; };
  std::string words = time(list.problem.start) + "\n";
  for (const Movement& movement : solve(list.problem, list.regime).schedule) {
    const Flight& flight = list.problem.flights[movement.flight];
    words += flight.id + " " + std::string(name_of(flight.operation)) + " " + flight.type +
             time(flight.earliest) + time(flight.latest) + time(flight.target) + time(flight.fixed) +
             time(flight.ctot) + time(movement.time) + "\n";
  }
  return words;
}

void check_like_clean(const Texts& forms, const ReadOptions& options = {}) {
  static const std::string expected = outcome(clean);
  for (const std::string& form : forms) {
    INFO(form);
    CHECK(outcome(form, options) == expected);
  }
}

std::string warnings_of(const std::string& bytes) {
  std::string told;
  read(bytes, {.on_warning = [&](const std::string& warning) { told += warning + "\n"; }});
  return told;
}

std::string landings_at(const Texts& times) {
  std::string list = "id,operation,class,earliest\n";
  for (const std::string& time : times) list += "F,landing,D,\"" + time + "\"\n";
  return list;
}

/// The times as a report would write them.
Texts shown(const Texts& times, const ReadOptions& options = {}) {
  const Problem problem = read(landings_at(times), options).problem;
  Texts written;
  for (const Flight& flight : problem.flights) written.push_back(format_time(flight.earliest, problem.clock));
  return written;
}

}  // namespace

TEST_CASE("the clean file is read as it is written") {
  const FlightList list = read(clean);
  REQUIRE(list.problem.flights.size() == 3);
  const Flight& second = list.problem.flights[1];
  CHECK(second.id == "Z\u00DCR 17");
  CHECK(second.operation == Operation::takeoff);
  CHECK(second.type == "B738");
  CHECK(second.earliest == 20 * 3600 + 6 * 60);
  CHECK(second.latest == 20 * 3600 + 30 * 60);
  CHECK_FALSE(list.problem.flights[2].latest);
  CHECK(list.problem.start == 20 * 3600 + 5 * 60);
  CHECK(list.lines == std::vector<std::size_t>{2, 3, 4});
  CHECK(std::ranges::count(outcome(clean), '\n') == 4);
  CHECK(warnings_of(clean).empty());
}

TEST_CASE("every encoding gives the clean file's result") {
  check_like_clean({"\xEF\xBB\xBF" + clean, latin1, "\xFF\xFE" + utf16(latin1, false),
                    "\xFE\xFF" + utf16(latin1, true), utf16(latin1, false), utf16(latin1, true)});
  CHECK(read(edited(latin1, {{"MRW8", "\x80"}})).problem.flights[2].id ==
        "\u20AC");  // Windows-1252 alone has it.
}

TEST_CASE("every layout gives the clean file's result") {
  check_like_clean({
      edited(clean, {{",", ";"}}),
      edited(clean, {{",", "\t"}}),
      edited(clean, {{",", " , "}}),
      edited(clean, {{",", ",\u00A0"}}),
      "sep=;\n" + edited(clean, {{",", ";"}}),
      edited(clean, {{"\n", "\r\n"}}),
      edited(clean, {{"\n", "\r"}}),
      edited(clean, {{"\n", "\r\r\n"}}),
      clean.substr(0, clean.size() - 1),
      "\"" + edited(clean.substr(0, clean.size() - 1), {{",", "\",\""}, {"\n", "\"\n\""}}) + "\"",
      "Evening flights, by type\nExported 14.07.2017\n\n" + clean,
      edited(clean, {{"\n", "\n\n,,,,\n"}}),
      edited(clean, {{"\n", ",,,\n"}}),
      edited(clean, {{"20:07,", "20:07"}}),
      edited(clean, {{"20:07,", "20:07,n/a"}}),
      edited(header, {{"\n", ",remark\n"}}) + edited(rows, {{"\n", ",\"a, \"\"b\"\"\nc\"\n"}}),
      edited(clean, {{"MRW8", "# the second export\n" + header + "MRW8"}}),
  });
}

TEST_CASE("a JSON list gives the clean file's result") {
  const std::string list = R"([
    {"id": "KTE204", "operation": "landing", "type": "B744", "earliest": "20:05", "latest": "20:35"},
    {"latest": "20:30", "earliest": "20:06", "type": "B738", "operation": "takeoff", "id": "Z\u00dcR 17"},
    {"id": "MRW8", "operation": "landing", "type": "A320", "earliest": "20:07", "latest": null, "crew": {"n": [2]}}])";
  check_like_clean({list, "{\"flights\": " + list + "}", "\xFF\xFE" + utf16(list, false),
                    edited(list, {{"\"id\"", "\"Callsign\""}})});
  CHECK(read(list).lines == std::vector<std::size_t>{2, 3, 4});
}

TEST_CASE("other names give the clean file's result") {
  check_like_clean({"ID, Operation ,TYPE,Earliest Time,latest_time\n" + rows,
                    "Callsign,A/D,Aircraft type,ETA (UTC),Deadline\n" + rows,
                    "Flight,Movement,AC type,Time,Latest\n" + rows});
  for (const auto& [landing, takeoff] : {std::pair("ARR", "DEP"),
                                         {"A", "D"},
                                         {"L", "T"},
                                         {"l", "s"},
                                         {"arrival", "Departure"},
                                         {"LANDING", "Take-off"}})
    check_like_clean({edited(clean, {{"landing", landing}, {"takeoff", takeoff}})});
  check_like_clean({"Flugnummer,Art,Muster,Ab,Bis\n" + rows}, {.columns = {{"id", "flugnummer"},
                                                                           {"operation", "Art"},
                                                                           {"type", "Muster"},
                                                                           {"earliest", "Ab"},
                                                                           {"latest", "Bis"}}});
}

TEST_CASE("a guess is told, and so is a column that is left out") {
  const std::string told = warnings_of("Callsign,operation,type,ETA,lastest\n" + rows);
  CHECK_THAT(told, has_text("taking 'Callsign' as id, 'ETA' as earliest"));
  CHECK_THAT(told, has_text("ignoring the columns 'lastest'"));
  CHECK_THAT(warnings_of(clean + "MRW8,takeoff,A320,21:00\n"), has_text("repeated ids: 'MRW8'"));
  CHECK_THAT(warnings_of(latin1), has_text("f.csv:3: reading this as Windows-1252"));
  CHECK_THAT(warnings_of(landings_at({"805", "1210"})), has_text("pass bare_times 'hhmm'"));
  CHECK_THAT(warnings_of(landings_at({"1205"})), has_text("pass bare_times 'hhmm'"));
}

TEST_CASE("types with extras give the clean file's result") {
  check_like_clean({edited(clean, {{"B738", "b738"}}), edited(clean, {{"B738", "B738/M"}}),
                    edited(clean, {{"B744", "H/B744/L"}}),
                    edited(clean, {{"B744", "744"}, {"B738", "73H"}, {"A320", "320"}})});
}

TEST_CASE("a class letter means what the regime says") {
  const std::string heavy = "id,operation,class,earliest\nF,landing,H,0\n";
  CHECK_THROWS_WITH(read(heavy), has_text("'H' is no landing class of regime 'heathrow'; use one of A, B"));
  CHECK(read_flights(Scratch().write("f.csv", heavy), load_regime("icao")).problem.flights[0].wake_class ==
        "H");
}

TEST_CASE("every way to write a time gives the clean file's result") {
  const auto times = [](const std::string& before, const std::string& after) {
    std::string form = clean;
    for (const std::string minute : {"05", "35", "06", "30", "07"})
      form = edited(form, {{"20:" + minute, std::string(before).append(minute).append(after)}});
    return form;
  };
  check_like_clean(
      {times("20:", ":00"), times("20:", ":00.000"), times("20", "Z"), times("8:", " PM"),
       times("8:", ":00pm"), times("2017-07-14T20:", ":00+02:00"), times("2017-07-14 20:", "Z"),
       times("14.07.2017 20:", ""), times("14/07/2017 20:", ""), times("7/14/2017 8:", " PM"),
       times("14-Jul-17 20:", ""), times("20170714T20", "00Z"),
       "date," + header +
           edited(rows, {{"KTE", "14.07.2017,KTE"}, {"Z", "2017-07-14,Z"}, {"MRW", "14 Jul 2017,MRW"}})});
  check_like_clean({times("20", "")}, {.bare_times = ReadOptions::BareTimes::hhmm});
}

TEST_CASE("a report keeps the user's kind of time") {
  CHECK(shown({"0", "29100"}) == Texts{"0", "29100"});
  CHECK(shown({"8:05", "08:05:30", "12:00 PM", "12:01 AM"}) ==
        Texts{"08:05:00", "08:05:30", "12:00:00", "00:01:00"});
  CHECK(shown({"14.07.2017 08:05"}) == Texts{"2017-07-14T08:05:00"});
  CHECK(shown({"2017-07-14T08:05+02:00"}) == Texts{"2017-07-14T08:05:00+02:00"});
  // The clocks go back between these two, which are twenty minutes apart.
  CHECK(shown({"2017-10-29T02:50+02:00", "2017-10-29T02:10+01:00"}) ==
        Texts{"2017-10-29T00:50:00Z", "2017-10-29T01:10:00Z"});
}

TEST_CASE("00:05 is nine minutes after 23:56, in either order of the rows") {
  const std::vector<Flight> forward = read(landings_at({"23:56", "00:05"})).problem.flights;
  CHECK(forward[1].earliest - forward[0].earliest == 540);
  const std::vector<Flight> backward = read(landings_at({"00:05", "23:56"})).problem.flights;
  CHECK(backward[0].earliest - backward[1].earliest == 540);
  for (const std::string date : {"", "2017-07-14 "}) {
    const Flight flight =
        read(std::string(header).append("F,landing,A320,").append(date).append("23:50,00:20"))
            .problem.flights[0];
    CHECK(flight.latest == flight.earliest + 1800);
  }
}

TEST_CASE("what is ambiguous is refused until an option or another row settles it") {
  CHECK_THROWS_WITH(shown({"0805"}), has_text(":2: earliest: '0805' may be a clock time or seconds"));
  CHECK(shown({"0805", "5"}, {.bare_times = ReadOptions::BareTimes::hhmm}) == Texts{"08:05:00", "00:05:00"});
  CHECK(shown({"0805"}, {.bare_times = ReadOptions::BareTimes::seconds}) == Texts{"805"});
  CHECK_THROWS_WITH(shown({"01/02/2024 08:05"}), has_text("does not show which is the day"));
  CHECK(shown({"01/02/2024 08:05"}, {.date_order = ReadOptions::DateOrder::day_first})[0] ==
        "2024-02-01T08:05:00");
  CHECK(shown({"01/02/2024 08:05"}, {.date_order = ReadOptions::DateOrder::month_first})[0] ==
        "2024-01-02T08:05:00");
  CHECK(shown({"01/02/2024 08:05", "31/01/2024 23:00"})[0] == "2024-02-01T08:05:00");
}

TEST_CASE("the optional columns are read") {
  const std::vector<Flight> flights =
      read(
          "id;operation;class;earliest;target;weight;early_weight;fixed;ctot;after;route\n"
          "A 1;landing;D;0;30;2,5;0,25;;;;\nB;takeoff;D;0;;;;100;;;\nC;takeoff;D;0;;;;;400;A 1, "
          "B;N\nD;takeoff;D;50\n",
          {.window = 600})
          .problem.flights;
  CHECK(std::tuple(flights[0].target, flights[0].weight, flights[0].early_weight) ==
        std::tuple(30, 2.5, 0.25));
  CHECK(flights[1].fixed == 100);
  CHECK(flights[2].ctot == 400);
  CHECK(flights[2].after == Texts{"A 1", "B"});
  CHECK(flights[2].route == "N");
  CHECK_FALSE(flights[2].latest);  // Its slot is its window.
  CHECK(flights[3].latest == 650);
}

TEST_CASE("an airland file brings its own separations") {
  const std::string airland =
      " 3 10\n 0 10 20 90 1.5 2\n 99999 3 15\n 0 12 25 95 1 1\n 3 99999\n 15\n 5 20 30 99 3 3\n 8 8 99999\n";
  const FlightList list = read(edited(airland, {{"\n", "\r\n"}}));
  const Flight& first = list.problem.flights.at(0);
  CHECK(std::tuple(first.earliest, first.target, first.latest) == std::tuple(10, 20, 90));
  CHECK(std::tuple(first.early_weight, first.weight) == std::tuple(1.5, 2.0));
  CHECK(check(list.problem, list.regime, {{0, 10}, {1, 13}, {2, 28}}).violations.empty());
  CHECK(check(list.problem, list.regime, {{0, 10}, {1, 13}, {2, 27}}).violations.size() == 1);
  CHECK(check(list.problem, list.regime, {{2, 20}, {1, 28}, {0, 31}}).violations.empty());
  CHECK_THROWS_WITH(read(edited(airland, {{" 3 10", " 4 10"}})), has_text("ends early"));
  CHECK_THROWS_WITH(read(airland + " 7"), has_text(":9: there is more after the last aircraft"));
}

TEST_CASE("a bad file is refused with its place and the mend") {
  const auto with = [](const std::string& from, const std::string& to) {
    return edited(clean, {{from, to}});
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "f.csv: the file is empty; begin it with a header"},
      {rows, ":1: found no header"},
      {"PK\3\4\0\0"s, "save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0\0"s, "save the sheet as CSV"},
      {with("MRW8", "M\0"s), ":4: this is binary data"},
      {with("MRW8", "M\xDC"), ":4: UTF-8 is mixed here with another encoding"},
      {with("earliest", "from"), ":1: earliest: no such column"},
      {with("latest", "ETA"),
       "'earliest' and 'ETA' could each be it; choose one with columns 'earliest=HEADER'"},
      {with("MRW8", "\"MRW8"), ":4: a quote is not closed"},
      {with("KTE204", "KTE,204"), ":2: 6 cells under 5 headers"},
      {with("MRW8", ""), ":4: id: missing"},
      {with("20:07", "24:07"), ":4: earliest: '24:07' is no time"},
      {with("20:07", "20:60"), "'20:60' is no time"},
      {with("20:07", "13:07 PM"), "'13:07 PM' is no time"},
      {with("20:07", "20:07:00.5"), "is not a whole second"},
      {with("20:07", "20.07"), "if it is a clock time, write it as in 08:05"},
      {with("20:07", "300"), ":4: earliest: '300' is plain seconds, but '20:05' on line 2 is a clock time"},
      {with("20:07", "2017-07-14 20:07"), "this time has no date, but others have"},
      {with("20:07", "20:07+02:00"), "has a zone, but"},
      {with("20:35", "20:00"), ":2: latest: 20:00:00 is before earliest, 20:05:00"},
      {landings_at({"29.02.2017 08:05"}), "does not exist"},
      {landings_at({"1,234"}), "may hold decimals or thousands"},
      {landings_at({"9223372036854775808"}), "give a whole number from -1000000000000 to 1000000000000"},
      {landings_at({"1.400"}), "may hold decimals or thousands"},
      {landings_at({"8\n05"}), ":2: earliest: '8 05' is no time"},
      {landings_at({"nan"}), "is no time"},
      {"id,operation,class,earliest,weight\nF,landing,D,0,0.125", ":2: weight: 0.125 is no weight"},
      {"id,operation,class,earliest,after\nF,landing,D,0,G", ":2: after: no flight has the id 'G'"},
      {"[{\"id\": \"F\",\n}]", ":2: this is not valid JSON"},
      {"[{\"id\": \"F\", \"id\": \"G\"}]", "the key 'id' is given twice"},
      {"{\"traffic\": []}", "flights: missing"},
      {with("MRW8", repeated("x", 257)), "longer than the limit of 256 bytes"},
      {with("MRW8", repeated("x", 65'536)), ":4: the row is longer than the limit of 65536 bytes"},
      {with("MRW8", repeated("x,", 1'024)), "more than the limit of 1024 columns"},
      {"[{\"id\": " + repeated("[", 100'000), "nested deeper than the limit of 64"},
  };
  for (const auto& [bytes, message] : cases) CHECK_THROWS_WITH(read(bytes), has_text(message));
  CHECK_THROWS_WITH(read(clean, {.columns = {{"id", "Flug"}}}),
                    has_text("columns names 'Flug', which is not among"));
  CHECK_THROWS_WITH(read(clean, {.columns = {{"eta", "id"}}}), has_text("'eta' is no column of ours"));
}

TEST_CASE("several mistakes are reported together, in the order of the file") {
  try {
    read(header +
         "A,landing,ZZZZ,08:00\nB,hover,A320,08:01\nC,landing,A320,soon\nD,takeoff,A32O,08:03,08:02\n");
    FAIL("the file was accepted");
  } catch (const Error& error) {
    Texts places;
    for (const Fault& fault : error.faults())
      places.push_back(std::to_string(fault.line) + " " + fault.field);
    CHECK(places == Texts{"2 type", "3 operation", "4 earliest", "5 latest", "5 type"});
    CHECK_THAT(error.what(),
               has_text("no class for 'ZZZZ'") && has_text("'A32O' (near: A320") && has_text("[types]"));
  }
}

TEST_CASE("no flight and one flight are solved") {
  for (const std::string& bytes : {header, "[]"s, "0 0"s}) {
    const FlightList list = read(bytes);
    CHECK(list.problem.flights.empty());
    CHECK(solve(list.problem, list.regime).metrics.makespan == 0);
  }
  const FlightList one = read(landings_at({"40"}));
  CHECK(solve(one.problem, one.regime).schedule == Schedule{{0, 40}});
}

TEST_CASE("a regime file is read as editors save it") {
  const std::string toml = "name = \"Z\xFCrich\"\n[landing]\nclasses = [\"M\"]\nseconds = [[77]]\n";
  const std::string utf8 = edited(toml, {{"\xFC", "\u00FC"}});
  for (const std::string& bytes : {toml, utf8, "\xEF\xBB\xBF" + utf8, edited(utf8, {{"\n", "\r\n"}}),
                                   edited(utf8, {{"\n", "\r"}}), "\xFF\xFE" + utf16(toml, false)}) {
    const Regime regime = load_regime(Scratch().write("r.toml", bytes));
    CHECK(regime.definition().name == "Z\u00FCrich");
    CHECK(regime.table(Operation::landing).seconds[0][0] == 77);
  }
}
