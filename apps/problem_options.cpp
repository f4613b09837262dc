module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

/// The two sides of the first "=". `form` shows how the option is written.
std::pair<std::string, std::string> sides_of(const std::string& word, const char* form) {
  const std::size_t equals = word.find('=');
  if (equals == std::string::npos)
    throw Error(Fault{.message = text::format("'{}' has no '='; write {}", word, form)});
  return {word.substr(0, equals), word.substr(equals + 1)};
}

void add_by_column(const std::string& word, const char* form, std::map<std::string, std::string>& columns) {
  const auto [column, right_side] = sides_of(word, form);
  if (!columns.emplace(text::lower(column), right_side).second)
    throw Error(Fault{.message = text::format("'{}' is given twice; keep one", column)});
}

ReadOptions::Filter parse_filter(const std::string& word) {
  auto [header, value] = sides_of(word, "HEADER=VALUE or HEADER!=VALUE, as in origin=JFK");
  const bool is_negated = header.ends_with('!');
  if (is_negated) header.pop_back();
  // Programmers write ==. Comparisons would otherwise find the header, whose punctuation does not count.
  if (value.starts_with('=')) value.erase(0, 1);
  if (header.ends_with('<') || header.ends_with('>') || header.ends_with('~'))
    throw Error(Fault{.message = text::format("'{}' is no test of ours; use = or !=", word)});
  return {std::move(header), std::move(value), is_negated};
}

void refuse_second_stdin(const std::vector<std::string>& paths) {
  if (std::ranges::count(paths, "-") > 1)
    throw Error(Fault{.message = "only one file can be standard input; name the others"});
}

/// The library names the fields of its structures; the user typed flags.
std::string flag_for(const std::string& field) {
  const std::map<std::string, std::string> flags{{"closures", "--close"},
                                                 {"delay_runs", "--delay-runs"},
                                                 {"freeze_until", "--freeze-until"},
                                                 {"landing_shares", "--landing-share"},
                                                 {"layout", "--layout"},
                                                 {"max_delay", "--max-delay"},
                                                 {"max_shift", "--max-shift"},
                                                 {"method", "--method"},
                                                 {"mix", "--mix"},
                                                 {"objective", "--objective"},
                                                 {"paper_only", "--paper-only"},
                                                 {"previous", "--previous"},
                                                 {"previous runway", "--previous: runway"},
                                                 {"runways", "--runways"},
                                                 {"start", "--start"}};
  const auto flag = flags.find(field);
  return flag == flags.end() ? field : flag->second;
}

}  // namespace

ProblemOptions::ProblemOptions(Console& console) : console_(&console) {
  // A comparison reads the list once for each regime, and should not repeat itself.
  reading_.on_warning = [&console,
                         told = std::make_shared<std::set<std::string>>()](const std::string& warning) {
    if (told->insert(warning).second) console.warn(warning);
  };
}

std::vector<OptionGroup> ProblemOptions::groups(bool with_regime) {
  OptionGroup problem{
      "Problem",
      {text_option("FLIGHTS", "", "A flight list: CSV, JSON, .xlsx or OR-Library; - is standard input",
                   flights_path_, Option::Count::required),
       text_option("--layout", "NAME", "A layout of the regime, such as dual or crossing (default: single)",
                   reading_.layout),
       {"--runways", "N", "Independent copies of the layout (default: 1)",
        [this](const std::string& word) {
          shape_.runways = static_cast<int>(parse_integer(word, 1, limits::runways));
        }},
       choice_option("--objective", "What to minimise (default: makespan)",
                     std::vector{Objective::makespan, Objective::delay, Objective::cost}, objective_),
       text_option("--start", "TIME", "When the runway opens (default: 0, or the first earliest clock time)",
                   start_)}};
  if (with_regime) problem.options.insert(problem.options.begin() + 1, regime_option(regime_));
  return {std::move(problem), reading_group(), constraints_group()};
}

OptionGroup ProblemOptions::reading_group() {
  using BareTimes = ReadOptions::BareTimes;
  using DateOrder = ReadOptions::DateOrder;
  return {
      "Reading",
      {{"--window", "DURATION", "Window of a flight with no latest, fixed or ctot, such as 30m",
        [this](const std::string& word) { reading_.window = parse_duration(word); }},
       {"--map", "COLUMN=HEADER", "Take one of our columns from a header of the file; repeatable",
        [this](const std::string& word) {
          add_by_column(word, "COLUMN=HEADER, as in id=Flugnummer", reading_.columns);
        },
        Option::Count::repeated},
       {"--set", "COLUMN=VALUE", "Fill one of our columns where the file has no value; repeatable",
        [this](const std::string& word) {
          add_by_column(word, "COLUMN=VALUE, as in operation=takeoff", reading_.values);
        },
        Option::Count::repeated},
       {"--where", "HEADER=VALUE",
        "Keep only such rows; != keeps the others, HEADER!= those with a value; repeatable",
        [this](const std::string& word) { reading_.filters.push_back(parse_filter(word)); },
        Option::Count::repeated},
       text_option("--table", "NAME", "The worksheet, or the key of the list in a JSON object",
                   reading_.table),
       text_option("--unknown-type", "CLASS", "The class of types that the regime lacks",
                   reading_.unknown_type),
       {"--date-order", "dmy|mdy|ymd", "What 01/02/24 means, where the file does not show it",
        [this](const std::string& word) {
          constexpr std::array orders{DateOrder::day_first, DateOrder::month_first, DateOrder::year_first};
          reading_.date_order = orders.at(choose(word, {"dmy", "mdy", "ymd"}));
        }},
       {"--bare-times", "seconds|hhmm|unix|compact|serial|ddhhmm", "What a time that is only a number means",
        [this](const std::string& word) {
          constexpr std::array kinds{BareTimes::seconds, BareTimes::hhmm,   BareTimes::unix_time,
                                     BareTimes::compact, BareTimes::serial, BareTimes::day_time};
          reading_.bare_times =
              kinds.at(choose(word, {"seconds", "hhmm", "unix", "compact", "serial", "ddhhmm"}));
        }}}};
}

OptionGroup ProblemOptions::constraints_group() {
  return {"Constraints",
          {{"--close", "[RUNWAY@]FROM-TO",
            "No movement from FROM up to, but not at, TO, on one runway or all; repeatable",
            [this](const std::string& word) { closures_.push_back(word); }, Option::Count::repeated},
           {"--max-shift", "N", "Places that a flight may move from the order by earliest",
            [this](const std::string& word) {
              shape_.max_shift = static_cast<int>(parse_integer(word, 0, limits::flights));
            }},
           {"--max-delay", "DURATION", "Longest delay of any flight, such as 15m",
            [this](const std::string& word) { shape_.max_delay = parse_duration(word); }},
           text_option("--previous", "SCHEDULE", "An earlier result to start from", previous_path_),
           text_option("--freeze-until", "TIME", "Flights that --previous has before this time stay there",
                       freeze_until_)}};
}

Problem ProblemOptions::shape() const {
  Problem problem = shape_;
  problem.layout = reading_.layout;
  return problem;
}

const Document& ProblemOptions::flights() {
  refuse_second_stdin({flights_path_, previous_path_});
  if (!flights_) flights_ = console_->read(flights_path_, reading_);
  return *flights_;
}

FlightList ProblemOptions::load() {
  const Regime regime = console_->regime(regime_);
  if (is_airland(flights().text) && regime_ != default_regime)
    console_->warn("--regime has no effect: an airland file brings its own separations");
  return load(regime);
}

FlightList ProblemOptions::load(const Regime& regime) {
  FlightList list = parse_flights(flights(), regime, reading_);
  Problem& problem = list.problem;
  problem.layout = reading_.layout;
  problem.runways = shape_.runways;
  problem.objective = objective_.value_or(Objective::makespan);
  problem.max_shift = shape_.max_shift;
  problem.max_delay = shape_.max_delay;
  apply_times(problem, layout_named(list.regime, problem.layout));
  with_places(list, [&] {
    for (const std::string& caution : cautions(problem, list.regime)) reading_.on_warning(caution);
  });
  console_->note(list);
  return list;
}

void ProblemOptions::apply_times(Problem& problem, const Layout& layout) {
  if (!start_.empty()) blame("--start", [&] { problem.start = parse_time(start_, problem, reading_); });
  for (const std::string& period : closures_) {
    blame("--close", [&] {
      for (const Closure& closure : parse_closures(period, problem, reading_))
        problem.closures.push_back(closure);
    });
  }
  if (!freeze_until_.empty()) {
    if (previous_path_.empty()) {
      throw Error(Fault{.field = "--freeze-until",
                        .message = "there is no plan to freeze; add --previous SCHEDULE, or use --start"});
    }
    blame("--freeze-until", [&] { problem.freeze_until = parse_time(freeze_until_, problem, reading_); });
  }
  if (previous_path_.empty()) return;
  if (!previous_) previous_ = console_->read(previous_path_, reading_);
  problem.previous = parse_previous(*previous_, problem, reading_, layout);
}

MatchedSchedule ProblemOptions::load_schedule(const std::string& path, const FlightList& list) const {
  refuse_second_stdin({flights_path_, previous_path_, path});
  return parse_schedule(console_->read(path, reading_), list.problem, reading_,
                        layout_named(list.regime, list.problem.layout));
}

void with_places(const FlightList& list, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    std::vector<Fault> faults = locate(error.faults(), list);
    for (Fault& fault : faults) {
      if (fault.file.empty()) fault.field = flag_for(fault.field);
    }
    throw Error(std::move(faults));
  }
}

}  // namespace wakeseq::cli
