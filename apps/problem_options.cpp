module;
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.rules;
import wakeseq.rules.load;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

void add_mapping(const std::string& word, std::map<std::string, std::string>& columns) {
  const std::size_t equals = word.find('=');
  if (equals == std::string::npos) {
    throw Error(
        Fault{.message = text::format("'{}' has no '='; write COLUMN=HEADER, as in id=Flugnummer", word)});
  }
  const std::string column = text::lower(word.substr(0, equals));
  if (!columns.emplace(column, word.substr(equals + 1)).second) {
    throw Error(Fault{.message = text::format("'{}' is mapped twice; keep one", column)});
  }
}

void refuse_second_stdin(const std::vector<std::string>& paths) {
  if (std::ranges::count(paths, "-") > 1)
    throw Error(Fault{.message = "only one file can be standard input; name the others"});
}

/// The library names the fields of its structures; the user typed flags.
std::string flag_for(const std::string& field) {
  const std::map<std::string, std::string> flags{{"closures", "--close"},
                                                 {"freeze_until", "--freeze-until"},
                                                 {"layout", "--layout"},
                                                 {"max_delay", "--max-delay"},
                                                 {"max_shift", "--max-shift"},
                                                 {"method", "--method"},
                                                 {"objective", "--objective"},
                                                 {"previous", "--previous"},
                                                 {"previous runway", "--previous: runway"},
                                                 {"runways", "--runways"},
                                                 {"start", "--start"}};
  const auto flag = flags.find(field);
  return flag == flags.end() ? field : flag->second;
}

}  // namespace

ProblemOptions::ProblemOptions() {
  // A comparison reads the list once for each regime, and should not repeat itself.
  reading_.on_warning = [told = std::make_shared<std::set<std::string>>()](const std::string& warning) {
    if (told->insert(warning).second) warn(warning);
  };
}

std::vector<OptionGroup> ProblemOptions::groups(bool with_regime) {
  OptionGroup problem{
      "Problem",
      {text_option("FLIGHTS", "", "A flight list: CSV, JSON or OR-Library; - is standard input",
                   flights_path_, Option::Count::required),
       text_option("--layout", "NAME", "A layout of the regime, such as single or dual (default: single)",
                   shape_.layout),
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
        [this](const std::string& word) { add_mapping(word, reading_.columns); }, Option::Count::repeated},
       {"--date-order", "dmy|mdy", "What 01/02/2024 means, where the file does not show it",
        [this](const std::string& word) {
          reading_.date_order =
              choose(word, {"dmy", "mdy"}) == 0 ? DateOrder::day_first : DateOrder::month_first;
        }},
       {"--bare-times", "seconds|hhmm", "Whether 0805 means 805 seconds or 08:05",
        [this](const std::string& word) {
          reading_.bare_times = choose(word, {"seconds", "hhmm"}) == 0 ? BareTimes::seconds : BareTimes::hhmm;
        }}}};
}

OptionGroup ProblemOptions::constraints_group() {
  return {"Constraints",
          {{"--close", "FROM-TO", "No movement from FROM up to, but not at, TO; repeatable",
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

const Document& ProblemOptions::flights() {
  refuse_second_stdin({flights_path_, previous_path_});
  if (!flights_) flights_ = read_document(flights_path_, reading_);
  return *flights_;
}

FlightList ProblemOptions::load() {
  const Regime regime = load_regime(regime_);
  if (is_airland(flights().text) && regime_ != default_regime)
    warn("--regime has no effect: an airland file brings its own separations");
  return load(regime);
}

FlightList ProblemOptions::load(const Regime& regime) {
  FlightList list = parse_flights(flights(), regime, reading_);
  Problem& problem = list.problem;
  problem.layout = shape_.layout;
  problem.runways = shape_.runways;
  problem.objective = objective_.value_or(Objective::makespan);
  problem.max_shift = shape_.max_shift;
  problem.max_delay = shape_.max_delay;
  apply_times(problem);
  return list;
}

void ProblemOptions::apply_times(Problem& problem) {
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
  if (!previous_) previous_ = read_document(previous_path_, reading_);
  problem.previous = parse_previous(*previous_, problem, reading_);
}

MatchedSchedule ProblemOptions::load_schedule(const std::string& path, const FlightList& list) const {
  refuse_second_stdin({flights_path_, previous_path_, path});
  return parse_schedule(read_document(path, reading_), list.problem, reading_);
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
