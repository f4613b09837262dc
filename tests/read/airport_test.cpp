#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch.hpp"

import wakeseq;

namespace {

using namespace wakeseq;
using Choices = std::vector<RunwayChoice>;

/// Heathrow's minima, with three named runways and an interval for each destination.
Regime airport() {
  RegimeDefinition definition = load_regime("heathrow").definition();
  definition.layouts.push_back(
      {.name = "west", .runways = {{.name = "27L"}, {.name = "09"}, {.name = "01"}}});
  definition.intervals = {{.column = "destination", .operation = Operation::takeoff, .same = 360}};
  return Regime(definition);
}

/// Reads files, and keeps the warnings of the last.
struct Reader {
  Regime regime = airport();
  std::string told;

  ReadOptions listening(ReadOptions options) {
    told.clear();
    options.on_warning = [this](const std::string& warning) { told += warning + "\n"; };
    return options;
  }

  FlightList flights(const std::string& column, const std::string& first, const std::string& second,
                     const ReadOptions& options = {}) {
    const std::string text =
        "id,operation,type,earliest," + column + "\nA,T,A320,12:05," + first + "\nB,T,A320,12:05," + second;
    return read_flights(Scratch().write("f.csv", text), regime, listening(options));
  }

  /// The runway of each row.
  std::vector<int> runways(const std::string& text, const FlightList& list) {
    std::vector<int> numbers;
    for (const Movement& movement : read_schedule(Scratch().write("s.csv", text), list, listening({})))
      numbers.push_back(movement.runway);
    return numbers;
  }
};

Seconds makespan(const FlightList& list) { return solve(list.problem, list.regime).metrics.makespan; }

}  // namespace

TEST_CASE_METHOD(Reader, "the column runway binds under a layout that names its runways") {
  const FlightList list = flights("runway", "27L 9+2m", "RWY 27L", {.layout = "west"});
  CHECK(list.problem.flights[0].runways == Choices{{"27L"}, {"9", 120}});
  CHECK(makespan(list) == 60);
  CHECK(makespan(flights("runway", "27L 9+30", "27L", {.layout = "west"})) == 30);
  CHECK(makespan(flights("runway", "", "27L", {.layout = "west"})) == 0);
  CHECK_THROWS_WITH(flights("runway", "27L", "27R", {.layout = "west"}),
                    has_text(":3: runway: '27R' is no runway"));
  CHECK_THROWS_WITH(flights("runway", "27L +120", "", {.layout = "west"}),
                    has_text("has a time with no runway"));

  CHECK(flights("runway", "27L", "27R").problem.flights[0].runways.empty());
  CHECK_THAT(told, has_text("ignoring the column 'runway'; it binds under a layout with named runways, or "
                            "after columns 'runway=runway'"));
}

TEST_CASE_METHOD(Reader, "an actual time binds only when it is mapped") {
  CHECK_FALSE(flights("actual", "12:03", "").problem.flights[0].actual);
  CHECK_THAT(told, has_text("only after columns 'actual=actual'"));
  const std::vector<Flight> mapped =
      flights("ATOT", "12:03", "NA", {.columns = {{"actual", "ATOT"}}}).problem.flights;
  CHECK(mapped[0].actual == mapped[0].earliest - 120);
  CHECK_FALSE(mapped[1].actual);
}

TEST_CASE_METHOD(Reader, "an intersection is read, and a regime that ignores it is named") {
  RegimeDefinition definition = regime.definition();
  definition.takeoff = {.standard = table_standard("plain", {{"M"}, {{60}}}), .types = {{"A320", "M"}}};
  regime = Regime(definition);
  const std::vector<Flight> read = flights("Intersection", "A3", "no").problem.flights;
  CHECK(read[0].intersection == "A3");
  CHECK(read[1].intersection.empty());
  CHECK_THAT(told, has_text("asks no more of a takeoff from the intersection 'A3'"));
}

TEST_CASE_METHOD(Reader, "the column of an interval is found, mapped, set or missed") {
  CHECK(makespan(flights("Destination", "LFPG", "LFPG")) == 360);
  CHECK(told.empty());
  CHECK(makespan(flights("destination", "LFPG", "EDDF")) == 60);
  CHECK(makespan(flights("destination", "NA", "NA")) == 60);
  CHECK(makespan(flights("ADES", "LFPG", "",
                         {.columns = {{"destination", "ADES"}}, .values = {{"destination", "LFPG"}}})) ==
        360);
  CHECK(makespan(flights("ADES", "LFPG", "LFPG")) == 60);
  CHECK_THAT(told, has_text("there is no column 'destination'") && has_text("columns 'destination=HEADER'"));
}

TEST_CASE_METHOD(Reader, "routes that an interval reads get no warning") {
  RegimeDefinition definition = regime.definition();
  definition.intervals = {{.column = "route", .same = 300}};
  regime = Regime(definition);
  CHECK(makespan(flights("route", "X", "X")) == 300);
  CHECK(told.empty());
}

TEST_CASE_METHOD(Reader, "a schedule gives a runway by its name or its number") {
  const FlightList list = flights("runway", "", "09", {.layout = "west"});
  CHECK(runways("id,time,runway\nA,12:05,27l\nB,12:05,9", list) == std::vector{1, 2});
  CHECK(runways("id,time,runway\nA,12:05,01\nB,12:05,2", list) == std::vector{3, 2});
  CHECK(runways("id,time,runway,runway_name\nA,12:05,1,27L\nB,12:05,3,09", list) == std::vector{1, 2});
  CHECK_THAT(told, has_text(":3: runway and runway_name disagree"));
  CHECK(runways("id,time\nA,12:05\nB,12:05", list) == std::vector{1, 2});
  CHECK_THAT(told, has_text("where no runway is given"));
  CHECK_THROWS_WITH(runways("id,time,runway\nA,12:05,1", list),
                    has_text("may be runway 01, or number 1 of the layout, 27L"));
  CHECK_THROWS_WITH(runways("id,time,runway\nA,12:05,27R", list), has_text("use one of 27L, 09, 01"));
}

TEST_CASE_METHOD(Reader, "an earlier plan may be for runways that the layout no longer has") {
  FlightList list = flights("runway", "", "", {.layout = "west"});
  list.problem.previous = read_previous(
      Scratch().write("s.csv", "id,time,runway_name\nA,12:05,27R\nB,12:05,09"), list, listening({}));
  CHECK_THAT(told, has_text("'27R' is no runway of layout 'west'"));
  CHECK(list.problem.previous[1].runway == 2);
  CHECK(makespan(list) == 0);
}
