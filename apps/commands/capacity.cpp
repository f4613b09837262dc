module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.report.capacity;
import wakeseq.rules;
import wakeseq.solve;
import wakeseq.std;
import wakeseq.study.capacity;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

struct CapacityArguments {
  Console& console;
  ProblemOptions problem{console};
  std::vector<std::string> regimes;
  CapacityOptions study;
  SolveOptions limits{.time_limit = CapacityOptions{}.time_limit};
  std::set<std::string> reading_flags;  ///< Those that were given.
  Output output;
};

double parse_percentage(std::string_view word) {
  if (word.ends_with('%')) word.remove_suffix(1);
  return parse_number(word);
}

MixShare parse_share(std::string part) {
  std::erase(part, ' ');
  const std::size_t equals = part.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == part.size()) {
    throw Error(Fault{
        .message = text::format("'{}' is no class with a share; write each as in B=20,D=70,F=10", part)});
  }
  MixShare share{.name = part.substr(0, equals)};
  blame("--mix: " + share.name, [&] { share.share = parse_percentage(part.substr(equals + 1)); });
  return share;
}

std::vector<MixShare> parse_mix(const std::string& word) {
  std::vector<MixShare> mix;
  for (std::size_t from = 0; from < word.size();) {
    const std::size_t comma = std::min(word.find(',', from), word.size());
    mix.push_back(parse_share(word.substr(from, comma - from)));
    from = comma + 1;
  }
  return mix;
}

/// The option `name` of another command's groups, with the help that it needs here if one is given.
Option borrow(const std::vector<OptionGroup>& groups, const std::string& name, const std::string& help = "") {
  Option borrowed;
  for (const OptionGroup& group : groups) {
    const auto found = std::ranges::find(group.options, name, &Option::name);
    if (found != group.options.end()) borrowed = *found;
  }
  if (!help.empty()) borrowed.help = help;
  borrowed.count = Option::Count::optional;
  return borrowed;
}

OptionGroup study_group(CapacityArguments& arguments, const std::vector<OptionGroup>& problem) {
  constexpr std::int64_t most_runs = 10'000;
  CapacityOptions& study = arguments.study;
  return {"Study",
          {borrow(problem, "FLIGHTS", "A flight list, for its mix and its hours; - is standard input"),
           {"--mix", "NAME=PERCENT,...", "The fleet by class or type, in place of a list",
            [&study](const std::string& word) { study.mix = parse_mix(word); }},
           {"--regime", "NAME|FILE.toml",
            text::format("The separation rules (default: {}); repeat it to compare", default_regime),
            [&arguments](const std::string& word) { arguments.regimes.push_back(word); },
            Option::Count::repeated},
           borrow(problem, "--layout"),
           borrow(problem, "--runways"),
           {"--landing-share", "PERCENT", "A point of the envelope; repeatable (default: 0, 10 ... 100)",
            [&study](const std::string& word) { study.landing_shares.push_back(parse_percentage(word)); },
            Option::Count::repeated},
           borrow(problem, "--max-shift", "Places that a flight may move from first come"),
           {"--delay-runs", "N", "Runs of traffic at each demand; 0 leaves out the delay (default: 8)",
            [&study](const std::string& word) {
              study.delay_runs = static_cast<int>(parse_integer(word, 0, most_runs));
            }},
           seed_option("The same seed gives the same figures (default: 1)", study.seed)}};
}

/// Remembers which of its flags are given, since they do nothing without a list.
OptionGroup reading_group(CapacityArguments& arguments, const std::vector<OptionGroup>& problem) {
  OptionGroup reading = *std::ranges::find(problem, "Reading", &OptionGroup::title);
  std::erase_if(reading.options, [](const Option& option) { return option.name == "--window"; });
  for (Option& option : reading.options) {
    option.set = [&arguments, name = option.name, set = option.set](const std::string& word) {
      arguments.reading_flags.insert(name);
      set(word);
    };
  }
  return reading;
}

OptionGroup limits_group(SolveOptions& limits) {
  const std::vector groups{search_group(limits)};
  return {"Limits",
          {borrow(groups, "--time-limit", "For each regime; then report what is finished (default: 60)"),
           borrow(groups, "--memory-limit"), borrow(groups, "--threads")}};
}

/// Every regime is loaded and tried first, so that a mistake in the last does not waste the studies.
std::vector<FlightList> load_all(CapacityArguments& arguments) {
  const bool has_list = !arguments.problem.flights_path().empty();
  if (has_list && !arguments.study.mix.empty())
    throw Error(
        Fault{.field = "--mix", .message = "a flight list gives its own mix; give only one of the two"});
  if (!has_list) {
    for (const std::string& flag : arguments.reading_flags)
      arguments.console.warn(flag + " has no effect without a flight list");
  } else if (is_airland(arguments.problem.flights().text) && !arguments.regimes.empty()) {
    throw Error(
        Fault{.field = "--regime", .message = "an airland file brings its own separations; leave it out"});
  }
  if (arguments.regimes.empty()) arguments.regimes = {default_regime};
  std::vector<FlightList> lists;
  for (const std::string& name : arguments.regimes) {
    const Regime regime = arguments.console.regime(name);
    lists.push_back(has_list ? arguments.problem.load(regime)
                             : FlightList{arguments.problem.shape(), regime});
    const FlightList& list = lists.back();
    with_places(list, [&] { validate_capacity(list.problem, list.regime, arguments.study); });
  }
  return lists;
}

void warn_of_classes(const CapacityArguments& arguments, const FlightList& list) {
  const auto has_class = [](const Flight& flight) { return !flight.wake_class.empty(); };
  const auto is_class = [&](const MixShare& part) {
    return list.regime.find_class(Operation::landing, part.name) ||
           list.regime.find_class(Operation::takeoff, part.name);
  };
  if (std::ranges::any_of(list.problem.flights, has_class) ||
      std::ranges::any_of(arguments.study.mix, is_class))
    arguments.console.warn(
        "the letters of classes may mean other aircraft in each regime; types compare like with like");
}

std::vector<Capacity> study_all(const CapacityArguments& arguments, const std::vector<FlightList>& lists) {
  const auto regime_name = [](const FlightList& list) { return list.regime.definition().name; };
  const std::unique_ptr<Supervisor> supervisor = arguments.console.supervise();
  CapacityOptions options = arguments.study;
  options.time_limit = arguments.limits.time_limit;
  options.memory_limit_mib = arguments.limits.memory_limit_mib;
  options.threads = arguments.limits.threads;
  options.stop = supervisor->stop_token();
  // CSV has no place for the delay.
  if (arguments.output.format() == Format::csv) options.delay_runs = 0;
  std::vector<Capacity> studies;
  for (const FlightList& list : lists) {
    const bool is_distinct = std::ranges::count(lists, regime_name(list), regime_name) == 1;
    const std::string name = is_distinct ? regime_name(list) : arguments.regimes[studies.size()];
    options.on_progress = [&](std::string_view step) {
      supervisor->show(text::format("{}: {}", name, step));
    };
    studies.push_back(capacity(list.problem, list.regime, options));
    studies.back().name = name;
  }
  return studies;
}

Exit run_capacity(CapacityArguments& arguments) {
  const Output& output = arguments.output;
  output.prepare({arguments.problem.flights_path()});
  const std::vector<FlightList> lists = load_all(arguments);
  if (lists.size() > 1) warn_of_classes(arguments, lists.front());
  const std::vector<Capacity> studies = study_all(arguments, lists);
  // A table on the screen shows its own notes.
  if (output.is_file() || output.format() != Format::table) {
    for (const std::string& note : capacity_notes(studies)) arguments.console.warn(note);
  }
  const auto is_empty = [](const Capacity& study) { return study.points.empty(); };
  const auto written = [studies](Format format) { return report_capacity(studies, format); };
  arguments.console.deliver(output, written, std::ranges::all_of(studies, is_empty));
  return std::ranges::any_of(studies, is_empty) ? Exit::undecided : Exit::success;
}

}  // namespace

Command capacity_command(Console& console) {
  const auto arguments = std::make_shared<CapacityArguments>(console);
  const std::vector<OptionGroup> problem = arguments->problem.groups(/*with_regime=*/false);
  return {.name = "capacity",
          .summary = "Find how many landings and takeoffs an hour an airport can keep up",
          .examples = R"(Examples:
  wakeseq capacity --mix B=20,D=70,F=10
  wakeseq capacity --mix A320=60,B77W=25,AT72=15 --landing-share 100 --max-shift 3
  wakeseq capacity flights.csv --regime icao --regime recat-eu --layout dual -o study.html)",
          .groups = {study_group(*arguments, problem), reading_group(*arguments, problem),
                     limits_group(arguments->limits),
                     arguments->output.group({Format::table, Format::csv, Format::json, Format::html})},
          .run = [arguments] { return run_capacity(*arguments); }};
}

}  // namespace wakeseq::cli
