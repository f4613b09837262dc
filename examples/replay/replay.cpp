// A host that plans a live runway. It replays a day, and each minute plans the next hour again, starting from
// the plan before and keeping the next ten minutes as they are.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

import wakeseq;

namespace {

using wakeseq::Seconds;

constexpr Seconds minute = 60;
constexpr Seconds horizon = 60 * minute;      // Flights are known this long before their earliest time.
constexpr Seconds frozen_span = 10 * minute;  // Crews have been told their times this far ahead.
constexpr Seconds wake_span = 10 * minute;    // Longer than any separation: older flights no longer matter.

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

void require_valid(const wakeseq::Verdict& verdict) {
  if (!verdict.violations.empty()) throw std::runtime_error(verdict.violations.front().message);
}

/// About 40 movements an hour, of every class.
wakeseq::Problem generate_day(const wakeseq::Regime& regime, Seconds length) {
  std::mt19937 dice(1);  // NOLINT(bugprone-random-generator-seed): the same day every time.
  wakeseq::Problem day;
  for (Seconds time = 0; time < length; time += static_cast<Seconds>(dice() % 180)) {
    const auto operation = dice() % 2 == 0 ? wakeseq::Operation::landing : wakeseq::Operation::takeoff;
    const std::vector<std::string>& classes = regime.table(operation).names;
    day.flights.push_back({.id = "F" + std::to_string(day.flights.size() + 1),
                           .operation = operation,
                           .wake_class = classes[dice() % classes.size()],
                           .earliest = time,
                           .latest = time + 60 * minute});
  }
  return day;
}

class Planner {
 public:
  Planner(const wakeseq::Problem& day, const wakeseq::Regime& regime, const wakeseq::SolveOptions& options)
      : day_(day), regime_(regime), options_(options) {}

  void replan(Seconds now) {
    const auto began = std::chrono::steady_clock::now();
    const std::vector<std::size_t> in_view = flights_in_view(now);
    if (in_view.empty()) return;
    const wakeseq::Problem problem = problem_for(in_view, now);
    const wakeseq::Result result = wakeseq::solve(problem, regime_, options_);
    const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - began;

    require(!result.schedule.empty(), "no plan at " + wakeseq::format_time(now, day_.clock) + ": " +
                                          std::string(wakeseq::name_of(result.status)));
    require_valid(wakeseq::check(problem, regime_, result.schedule));
    for (wakeseq::Movement movement : result.schedule) {
      movement.flight = in_view[movement.flight];
      adopt(movement, now);
    }
    milliseconds_.push_back(taken.count());
    proofs_ += result.status == wakeseq::Status::optimal ? 1 : 0;
    most_in_view_ = std::max(most_in_view_, in_view.size());
  }

  [[nodiscard]] bool has_finished(Seconds now) const {
    const auto has_gone = [&](const auto& entry) { return entry.second.time < now; };
    return plan_.size() == day_.flights.size() && std::all_of(plan_.begin(), plan_.end(), has_gone);
  }

  /// No single plan saw the whole day, so the day as flown gets a check of its own.
  void report() {
    wakeseq::Schedule flown;
    for (const auto& [flight, movement] : plan_) flown.push_back(movement);
    const wakeseq::Verdict verdict = wakeseq::check(day_, regime_, flown);
    require_valid(verdict);
    std::sort(milliseconds_.begin(), milliseconds_.end());
    std::printf("Every plan passed the check, and no frozen flight moved.\n");
    std::printf("flights: %zu\nmost in one plan: %zu\n", flown.size(), most_in_view_);
    std::printf("re-plans: %zu\nproved optimal: %zu\n", milliseconds_.size(), proofs_);
    std::printf("median re-plan, ms: %.2f\n", milliseconds_[milliseconds_.size() / 2]);
    std::printf("worst re-plan, ms: %.2f\n", milliseconds_.back());
    std::printf("total delay, s: %lld\n", static_cast<long long>(verdict.metrics.total_delay));
  }

 private:
  /// Flights that have just gone stay in view, as their wake still holds up the next ones.
  [[nodiscard]] std::vector<std::size_t> flights_in_view(Seconds now) const {
    std::vector<std::size_t> in_view;
    for (std::size_t flight = 0; flight < day_.flights.size(); ++flight) {
      const auto planned = plan_.find(flight);
      const bool is_history = planned != plan_.end() && planned->second.time < now - wake_span;
      if (day_.flights[flight].earliest <= now + horizon && !is_history) in_view.push_back(flight);
    }
    return in_view;
  }

  [[nodiscard]] wakeseq::Problem problem_for(const std::vector<std::size_t>& in_view, Seconds now) const {
    wakeseq::Problem problem{.layout = day_.layout,
                             .objective = wakeseq::Objective::delay,
                             .start = day_.start,
                             .freeze_until = now + frozen_span,
                             .clock = day_.clock};
    const auto is_out_of_view = [&](const std::string& id) {
      return std::none_of(in_view.begin(), in_view.end(),
                          [&](std::size_t i) { return day_.flights[i].id == id; });
    };
    for (const std::size_t flight : in_view) {
      if (const auto planned = plan_.find(flight); planned != plan_.end())
        problem.previous.push_back({problem.flights.size(), planned->second.time, planned->second.runway});
      std::erase_if(problem.flights.emplace_back(day_.flights[flight]).after, is_out_of_view);
    }
    return problem;
  }

  void adopt(const wakeseq::Movement& movement, Seconds now) {
    wakeseq::Movement& planned = plan_.try_emplace(movement.flight, movement).first->second;
    require(planned == movement || planned.time >= now + frozen_span,
            day_.flights[movement.flight].id + " was frozen, and has moved");
    planned = movement;
  }

  const wakeseq::Problem& day_;
  const wakeseq::Regime& regime_;
  const wakeseq::SolveOptions& options_;
  std::map<std::size_t, wakeseq::Movement> plan_;  // By the flight's index in the day.
  std::vector<double> milliseconds_;
  std::size_t proofs_ = 0;
  std::size_t most_in_view_ = 0;
};

struct Arguments {
  std::string flights;
  std::string layout = "single";
  double hours = 17;
  double time_limit = 1;
};

Arguments parse(const std::vector<std::string>& words) {
  const std::string usage =
      "usage: wakeseq_replay [FLIGHTS | --hours TO_GENERATE] [--layout NAME] [--time-limit SECONDS_A_PLAN]";
  Arguments arguments;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const auto value = [&] {
      require(++word != words.end(), usage);
      return *word;
    };
    const auto number = [&] {
      const std::string text = value();
      char* end = nullptr;
      const double parsed = std::strtod(text.c_str(), &end);
      require(*end == '\0' && parsed > 0 && parsed <= 1000,
              "'" + text + "': give a number above 0, up to 1000");
      return parsed;
    };
    if (*word == "--layout") {
      arguments.layout = value();
    } else if (*word == "--hours") {
      arguments.hours = number();
    } else if (*word == "--time-limit") {
      arguments.time_limit = number();
    } else {
      require(!word->starts_with("--") && arguments.flights.empty(), usage);
      arguments.flights = *word;
    }
  }
  return arguments;
}

void replay(const Arguments& arguments) {
  const wakeseq::Regime regime = wakeseq::load_regime("heathrow");
  wakeseq::Problem day = arguments.flights.empty()
                             ? generate_day(regime, static_cast<Seconds>(arguments.hours * 60 * minute))
                             : wakeseq::read_flights(arguments.flights, regime).problem;
  require(!day.flights.empty(), "there are no flights to replay");
  day.layout = arguments.layout;

  const wakeseq::SolveOptions options{.time_limit = std::chrono::duration<double>(arguments.time_limit)};
  Planner planner(day, regime, options);
  for (Seconds now = day.start - horizon; !planner.has_finished(now); now += minute) planner.replan(now);
  planner.report();
}

}  // namespace

int main(int count, char** words) {
  try {
    replay(parse({words + 1, words + count}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "wakeseq_replay: %s\n", error.what());
    return 1;
  }
}
