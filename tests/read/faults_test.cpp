#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/catch.hpp"

import wakeseq;
import wakeseq.read;
import wakeseq.report;
import wakeseq.support.error;

namespace {

using namespace wakeseq;
using Remedies = std::vector<Remedy>;

const std::string header = "id,operation,type,earliest\n";

struct Brackets : Spelling {
  [[nodiscard]] std::string settings(std::span<const Setting> settings) const override {
    std::string spelt;
    for (const auto& [option, value] : settings)
      spelt.append("[").append(option).append(":").append(value).append("]");
    return spelt;
  }
  [[nodiscard]] std::string line(const std::string& /*file*/, std::size_t line) const override {
    return "row " + std::to_string(line - 1);
  }
};

FlightList read(const std::string& text, const ReadOptions& options = {}) {
  static const Regime regime = load_regime("heathrow");
  return parse_flights({"f.csv", text}, regime, options);
}

std::vector<Fault> faults_in(const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& exception) {
    return faults_of(exception);
  }
  FAIL("nothing was thrown");
  return {};
}

std::vector<Fault> faults_in(const std::string& text, const ReadOptions& options = {}) {
  return faults_in([&] { read(text, options); });
}

/// Asks for 60 s until it has drifted, and for 120 s from then on.
struct Drifting : SeparationStandard {
  [[nodiscard]] std::string name() const override { return "drifting"; }
  [[nodiscard]] std::vector<std::string> classes() const override { return {"M"}; }
  [[nodiscard]] Seconds separation(const Aircraft& /*leader*/, const Aircraft& /*follower*/) const override {
    return has_drifted ? 120 : 60;
  }
  std::atomic<bool> has_drifted = false;
};

}  // namespace

TEST_CASE("each kind of mistake in a list has its code") {
  const auto code_of = [](const std::string& text) { return faults_in(text).front().code; };
  CHECK(code_of("") == "file_format");
  CHECK(code_of("id,operation,type\nA,landing,A320\n") == "missing_column");
  CHECK(code_of("id,operation,type,earliest,eta\nA,landing,A320,0,0\n") == "ambiguous_column");
  CHECK(code_of(header + "A,landing,A320,\n") == "missing_value");
  CHECK(code_of(header + "A,overflight,A320,0\n") == "bad_value");
  CHECK(code_of(header + "A,landing,A320,noon\n") == "bad_time");
  CHECK(code_of(header + "A,landing,A320,01/02/2024 08:00\n") == "ambiguous_date");
  CHECK(code_of(header + "A,landing,XXXX,0\n") == "unknown_aircraft");
}

TEST_CASE("a choice of options is a remedy each, and a front end spells them") {
  const Fault fault = faults_in(header + "A,landing,A320,0805\n").front();
  CHECK(fault.code == "ambiguous_value");
  CHECK(fault.remedies == Remedies{{{"bare_times", "hhmm"}}, {{"bare_times", "seconds"}}});
  CHECK(fault.message.ends_with("or pass bare_times 'hhmm' or seconds"));
  CHECK(Brackets().message(fault).ends_with("or pass [bare_times:hhmm] or seconds"));
}

TEST_CASE("the advice is one remedy, and applying it reads the list") {
  const std::string board = "id,operation,Muster,Zeit\nA,landing,A320,08:05\nB,landing,B744,08:06\n";
  const Fault advice = faults_in(board).back();
  CHECK(advice.code == "advice");
  CHECK(advice.remedies == Remedies{{{"map", "type=Muster"}, {"map", "earliest=Zeit"}}});
  CHECK(read(board, {.columns = {{"type", "Muster"}, {"earliest", "Zeit"}}}).problem.flights.size() == 2);
}

TEST_CASE("a blank to fill in is no remedy") {
  const Fault fault = faults_in(header + "A,landing,XXXX,0\n").front();
  CHECK(Brackets().message(fault).ends_with("pass [unknown_type:CLASS]"));
  CHECK(fault.remedies.empty());
}

TEST_CASE("text from the file stays text") {
  const Fault fault = faults_in(header + "A,--map {} on line 2,A320,0\n").front();
  CHECK(Brackets().message(fault).starts_with("'--map {} on line 2' is no operation"));
  CHECK(Spelling().spell(say("{{{}}} {:02} {}}}", "a", 7, mention("start"))) == "{a} 07 start}");
}

TEST_CASE("a front end spells another line that a message names") {
  const Fault fault =
      faults_in(header + "A,landing,A320,08:00\nB,landing,A320,08:01\nC,landing,A320,60\n").front();
  CHECK_THAT(fault.message, has_text("'08:00' on line 2"));
  CHECK_THAT(Brackets().message(fault), has_text("'08:00' on row 1"));
}

TEST_CASE("an option is a place, and a host reads it as its member") {
  FlightList list = read(header + "A,landing,A320,0\n");
  list.problem.closures = {{.from = 9, .to = 9}};
  const Fault fault = faults_in([&] { solve(list.problem, list.regime); }).front();
  CHECK(fault.field == "closures");
  CHECK(fault.option == "close");
  CHECK(Brackets().describe(fault).starts_with("[close:]: 9 to 9 is empty"));
}

TEST_CASE("an error shows what a host wrote into a fault") {
  Fault fault = faults_in(header + "A,landing,A320,0\n", {.window = -1}).front();
  fault.field = "ours";
  fault.message = "reworded";
  CHECK(Error(fault).what() == std::string("ours: reworded"));
}

TEST_CASE("a warning comes as a sentence and as a fault") {
  std::string sentence;
  Fault warning;
  read(header + "A,landing,A320,1205\n", {.on_warning = [&](const std::string& told) { sentence = told; },
                                          .on_coded_warning = [&](const Fault& told) { warning = told; }});
  CHECK(warning.code == "guess");
  CHECK(warning.remedies == Remedies{{{"bare_times", "hhmm"}}});
  CHECK(sentence == "f.csv: " + warning.message);
}

TEST_CASE("faults are written as JSON") {
  const Fault fault = fault_at(code::bad_value, {"f.csv", 3, 1, "type"}, "try " + remedy("map", "type=T"));
  std::string written =
      faults_json(std::vector{fault, fault_at(code::usage, {}, "no")}, Brackets()).document();
  std::erase_if(written, [](char c) { return c == ' ' || c == '\n'; });
  CHECK(written == R"([{"code":"bad_value","message":"try[map:type=T]","file":"f.csv","line":3,"flight":2,)"
                   R"("field":"type","remedy":[[{"option":"map","value":"type=T"}]]},)"
                   R"({"code":"usage","message":"no","file":null,"line":null,"flight":null,"field":null,)"
                   R"("remedy":[]}])");
}

TEST_CASE("a failure of our own is told from bad input") {
  CHECK(faults_of(std::logic_error("broken")).front().code == "internal");
  CHECK(faults_of(std::bad_alloc()).front().code == "out_of_memory");
}

TEST_CASE("a standard whose answers vary is named") {
  const auto standard = std::make_shared<Drifting>();
  const Regime regime({.name = "test", .landing = {.standard = standard}});
  const Problem problem{.flights = {{.id = "A", .wake_class = "M"}, {.id = "B", .wake_class = "M"}}};
  const auto drift = [&](const Progress& /*progress*/) { standard->has_drifted = true; };
  const Fault fault = faults_in([&] { solve(problem, regime, {.on_progress = drift}); }).front();
  CHECK(fault.code == "bad_plugin");
  CHECK(fault.message.starts_with("'drifting' gave 60 s for M followed by M, and later 120 s"));
}
