module cli;

import wakeseq.check;
import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

struct ExplainArguments {
  Console& console;
  ProblemOptions problem{console};
  std::string schedule;
  Output output;
};

Exit run_explain(ExplainArguments& arguments) {
  const Output& output = arguments.output;
  output.prepare({arguments.problem.flights_path(), arguments.schedule});
  const FlightList list = arguments.problem.load();
  const MatchedSchedule matched = arguments.problem.load_schedule(arguments.schedule, list);
  if (!matched.strangers.empty()) throw Error(matched.strangers);
  Verdict verdict;
  with_places(list, [&] { verdict = check(list.problem, list.regime, matched.schedule); });
  const auto written = [list, schedule = matched.schedule, verdict](Format format) {
    std::string words;
    with_places(list,
                [&] { words = report_explanation(list.problem, list.regime, schedule, verdict, format); });
    return words;
  };
  arguments.console.deliver(output, written, /*is_failure=*/false);
  if (verdict.violations.empty()) return Exit::success;
  arguments.console.warn(text::format("the schedule is not valid: {}; 'wakeseq check' lists every violation",
                                      verdict.violations.front().message));
  return Exit::negative;
}

}  // namespace

Command explain_command(Console& console) {
  const auto arguments = std::make_shared<ExplainArguments>(console);
  std::vector<OptionGroup> groups = arguments->problem.groups();
  groups.front().options.push_back(schedule_option(arguments->schedule));
  groups.push_back(arguments->output.group({Format::table, Format::csv, Format::json, Format::html}));
  return {.name = "explain",
          .summary = "Say why each aircraft is where it is",
          .examples =
              R"(Give the same problem options as to solve. A schedule that breaks a rule is explained too,
and the exit code is then 1.

Examples:
  wakeseq explain flights.csv plan.csv
  wakeseq explain flights.csv plan.csv -o why.html
  wakeseq solve flights.csv --layout dual --format json | wakeseq explain flights.csv - --layout dual)",
          .groups = std::move(groups),
          .run = [arguments] { return run_explain(*arguments); }};
}

}  // namespace wakeseq::cli
