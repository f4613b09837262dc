module cli;

import wakeseq.check;
import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.std;

namespace wakeseq::cli {
namespace {

struct CheckArguments {
  Console& console;
  ProblemOptions problem{console};
  std::string schedule;
  Output output;
};

Exit run_check(CheckArguments& arguments) {
  arguments.output.prepare({arguments.problem.flights_path(), arguments.schedule});
  const FlightList list = arguments.problem.load();
  const MatchedSchedule matched = arguments.problem.load_schedule(arguments.schedule, list);
  Verdict verdict;
  with_places(list, [&] { verdict = check(list.problem, list.regime, matched.schedule); });
  for (const Fault& stranger : matched.strangers) {
    verdict.violations.push_back({.rule = Violation::Rule::coverage, .message = Error(stranger).what()});
  }
  const auto written = [list, verdict](Format format) {
    return report_verdict(list.problem, verdict, format);
  };
  arguments.console.deliver(arguments.output, written, /*is_failure=*/false);
  return verdict.violations.empty() ? Exit::success : Exit::negative;
}

}  // namespace

Command check_command(Console& console) {
  const auto arguments = std::make_shared<CheckArguments>(console);
  std::vector<OptionGroup> groups = arguments->problem.groups();
  groups.front().options.push_back(schedule_option(arguments->schedule));
  groups.push_back(arguments->output.group({Format::table, Format::csv, Format::json}));
  return {.name = "check",
          .summary = "List every rule that a schedule breaks",
          .examples = R"(Give the same problem options as to solve.

Examples:
  wakeseq check flights.csv plan.csv
  wakeseq check flights.csv plan.json --regime icao --layout dual --format json)",
          .groups = std::move(groups),
          .run = [arguments] { return run_check(*arguments); }};
}

}  // namespace wakeseq::cli
