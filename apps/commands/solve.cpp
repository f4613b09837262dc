module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.solve;
import wakeseq.std;
import wakeseq.study;

namespace wakeseq::cli {
namespace {

struct SolveArguments {
  Console& console;
  ProblemOptions problem{console};
  SolveOptions search;
  Output output;
  std::string mip_path;
};

void write_mip(const SolveArguments& arguments, const FlightList& list) {
  const Output file("--export-mip", arguments.mip_path);
  file.prepare({arguments.problem.flights_path()});
  with_places(list, [&] { file.write(export_mip(list.problem, list.regime)); });
  arguments.output.prepare({arguments.mip_path});
}

Exit run_solve(SolveArguments& arguments) {
  const Output& output = arguments.output;
  output.prepare({arguments.problem.flights_path()});
  const FlightList list = arguments.problem.load();
  if (!arguments.problem.has_objective() && is_airland(arguments.problem.flights().text)) {
    arguments.console.warn(
        "minimising the makespan; the published values of airland files are for --objective cost");
  } else {
    for (const std::string& sentence : idle_columns(list.problem)) arguments.console.warn(sentence);
  }
  if (!arguments.mip_path.empty()) write_mip(arguments, list);
  if (arguments.mip_path == "-") return Exit::success;
  const std::unique_ptr<Supervisor> supervisor = arguments.console.supervise();
  const Result result = supervisor->solve(list, arguments.search);
  const Report written = [list, result](Format format) {
    return report(list.problem, list.regime, result, format);
  };
  arguments.console.deliver(output, written, !has_schedule(result));
  // CSV has no room for the status or a conflict, and nobody is looking at a file yet.
  if (output.format() == Format::csv && result.status == Status::infeasible) {
    arguments.console.remark(written(Format::table));
  } else if (result.status != Status::optimal && (output.format() == Format::csv || output.is_file())) {
    arguments.console.remark(describe_status(list.problem, result));
  }
  return exit_for(result.status);
}

}  // namespace

Command solve_command(Console& console) {
  const auto arguments = std::make_shared<SolveArguments>(console);
  std::vector<OptionGroup> groups = arguments->problem.groups();
  groups.push_back(search_group(arguments->search));
  groups.push_back(arguments->output.group({Format::table, Format::csv, Format::json, Format::html}));
  groups.back().options.push_back(
      text_option("--export-mip", "FILE.lp",
                  "Also write the problem as a MIP; - prints it and does not solve", arguments->mip_path));
  return {.name = "solve",
          .summary = "Find the best schedule for a flight list",
          .examples = R"(A flight list has the columns operation, type or class, and earliest. It may have id,
latest, target, weight, early_weight, fixed, after, route, ctot, date, runway
and intersection.

Examples:
  wakeseq solve flights.csv
  wakeseq solve flights.csv --objective delay --max-shift 3 --close 08:10-08:15
  wakeseq solve export.csv --map id=Flugnummer --window 60m --layout dual -o plan.html
  wakeseq solve board.xlsx --set operation=takeoff --where status!=Cancelled
  wakeseq solve flights.csv --previous plan.json --freeze-until 08:20 -o plan.json
  wakeseq solve airland1.txt --objective cost --runways 2)",
          .groups = std::move(groups),
          .run = [arguments] { return run_solve(*arguments); }};
}

}  // namespace wakeseq::cli
