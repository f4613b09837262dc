module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.rules;
import wakeseq.solve;
import wakeseq.std;

namespace wakeseq::cli {
namespace {

struct CompareArguments {
  Console& console;
  ProblemOptions problem{console};
  std::vector<std::string> regimes;
  SolveOptions search;
  Output output;
};

/// Every regime is loaded and tried on the list first,
/// so that a mistake in the last does not waste the solves.
std::vector<FlightList> load_all(CompareArguments& arguments) {
  if (arguments.regimes.size() < 2) {
    throw Error(Fault{.field = "--regime",
                      .message = "give it at least twice, as in --regime icao --regime recat-eu"});
  }
  const Document& flights = arguments.problem.flights();
  if (is_airland(flights.text)) {
    throw Error(
        Fault{.file = flights.file,
              .message = "an airland file brings its own separations; compare a list of aircraft types"});
  }
  std::vector<FlightList> lists;
  for (const std::string& regime : arguments.regimes) {
    lists.push_back(arguments.problem.load(arguments.console.regime(regime)));
  }
  for (const std::string& sentence : idle_columns(lists.front().problem)) arguments.console.warn(sentence);
  if (std::ranges::any_of(lists.front().problem.flights,
                          [](const Flight& flight) { return !flight.wake_class.empty(); })) {
    arguments.console.warn(
        "the list gives classes, whose letters may mean other aircraft in each regime; types compare like "
        "with like");
  }
  return lists;
}

Exit run_compare(CompareArguments& arguments) {
  arguments.output.prepare({arguments.problem.flights_path()});
  const std::vector<FlightList> lists = load_all(arguments);
  const auto regime_name = [](const FlightList& list) { return list.regime.definition().name; };
  const std::unique_ptr<Supervisor> supervisor = arguments.console.supervise();
  std::vector<Trial> trials;
  Exit outcome = Exit::success;
  for (const FlightList& list : lists) {
    const bool is_distinct = std::ranges::count(lists, regime_name(list), regime_name) == 1;
    const Result result = supervisor->solve(list, arguments.search);
    trials.push_back({is_distinct ? regime_name(list) : arguments.regimes[trials.size()], list.problem,
                      list.regime, result});
    outcome = std::max(outcome, exit_for(result.status));
  }
  const auto written = [trials](Format format) { return report_comparison(trials, format); };
  arguments.console.deliver(arguments.output, written,
                            std::ranges::none_of(trials, has_schedule, &Trial::result));
  return outcome;
}

}  // namespace

Command compare_command(Console& console) {
  const auto arguments = std::make_shared<CompareArguments>(console);
  std::vector<OptionGroup> groups = arguments->problem.groups(/*with_regime=*/false);
  std::vector<Option>& first = groups.front().options;
  first.insert(first.begin() + 1,
               {"--regime", "NAME|FILE.toml", "A regime to compare; give two or more",
                [&regimes = arguments->regimes](const std::string& word) { regimes.push_back(word); },
                Option::Count::repeated});
  groups.push_back(search_group(arguments->search));
  groups.push_back(arguments->output.group({Format::table, Format::csv, Format::json, Format::html}));
  return {.name = "compare",
          .summary = "Solve the same traffic under several regimes",
          .examples = R"(The limits apply to each regime in turn.

Examples:
  wakeseq compare flights.csv --regime icao --regime recat-eu
  wakeseq compare flights.csv --regime heathrow --regime headwind.toml -o study.html)",
          .groups = std::move(groups),
          .run = [arguments] { return run_compare(*arguments); }};
}

}  // namespace wakeseq::cli
