// The rules of a problem, read straight from its text. Nothing here uses the library's resolved traffic or
// its minima, so the oracles that rest on it share no slip with the solver or the checker.
module;
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

export module plain_rules;

import wakeseq.model;
import wakeseq.rules;

export namespace wakeseq {

/// It serves test problems, whose flights have classes and whose names are spelt exactly.
class PlainRules {
 public:
  PlainRules(const Problem& source, const Regime& regime)
      : problem(source), size(source.flights.size()), frozen(size), regime_(regime) {
    const std::vector<Layout> layouts = all_layouts(regime);
    const auto found = std::ranges::find(layouts, problem.layout, &Layout::name);
    if (found != layouts.end()) layout_ = *found;
    runways = layout_.runways.empty() ? problem.runways : static_cast<int>(layout_.runways.size());
    goes_around_.resize(size);
    for (const Movement& planned : problem.previous) {
      if (is_fact(planned.flight) || !problem.freeze_until || planned.time >= *problem.freeze_until) continue;
      const Seconds ready =
          problem.flights[planned.flight].earliest + extra(planned.flight, planned.runway).value_or(0);
      goes_around_[planned.flight] = ready > planned.time;
      if (ready <= planned.time) frozen[planned.flight] = planned;
    }
    for (std::size_t lane = 0; lane < size * runways; ++lane) {
      for (std::size_t next = 0; next < size * runways; ++next) {
        gaps_.push_back(read_gap(lane / runways, static_cast<int>(lane % runways) + 1, next / runways,
                                 static_cast<int>(next % runways) + 1));
      }
    }
  }

  [[nodiscard]] inline bool is_fact(std::size_t flight) const {
    return problem.flights[flight].actual.has_value();
  }

  [[nodiscard]] inline Seconds gap(std::size_t leader, int from, std::size_t follower, int to) const {
    return gaps_[(leader * runways + from - 1) * size * runways + follower * runways + to - 1];
  }

  /// The time to reach a runway; none if the flight may not use it.
  [[nodiscard]] std::optional<Seconds> extra(std::size_t index, int runway) const {
    const Flight& flight = problem.flights[index];
    const auto named = std::ranges::find(flight.runways, name_of_runway(runway), &RunwayChoice::name);
    if (!flight.runways.empty() && named == flight.runways.end()) return {};
    if (!takes(runway, flight) && !(flight.actual && !flight.runways.empty())) return {};
    return flight.runways.empty() ? 0 : named->extra;
  }

  /// The first and last times of a flight that is no fact; the first is later if there are none.
  [[nodiscard]] std::pair<Seconds, Seconds> window(std::size_t index, int runway) const {
    const Flight& flight = problem.flights[index];
    const std::optional<Seconds> to_reach = extra(index, runway);
    if (!to_reach || (frozen[index] && frozen[index]->runway != runway)) return {1, 0};
    Seconds from = flight.earliest + *to_reach;
    Seconds to = flight.latest.value_or(limits::time);
    const auto narrow = [&](Seconds low, Seconds high) {
      from = std::max(from, low);
      to = std::min(to, high);
    };
    if (flight.fixed) narrow(*flight.fixed, *flight.fixed);
    if (flight.ctot) narrow(*flight.ctot - 300, *flight.ctot + 600);
    if (problem.max_delay) narrow(from, target_of(flight) + *problem.max_delay);
    if (frozen[index]) narrow(frozen[index]->time, frozen[index]->time);
    if (!frozen[index]) narrow(problem.start, to);
    const bool may_use_gap = frozen[index] || (goes_around_[index] && !problem.max_shift);
    if (problem.freeze_until && !may_use_gap) narrow(*problem.freeze_until, to);
    return {from, to};
  }

  [[nodiscard]] bool is_closed(const Movement& movement) const {
    return std::ranges::any_of(problem.closures, [&](const Closure& closure) {
      return closure.from <= movement.time && movement.time < closure.to &&
             (closure.runway.empty() || closure.runway == name_of_runway(movement.runway));
    });
  }

  /// Do two movements keep apart, one way round or the other?
  [[nodiscard]] inline bool are_apart(const Movement& a, const Movement& b) const {
    return b.time - a.time >= gap(a.flight, a.runway, b.flight, b.runway) ||
           a.time - b.time >= gap(b.flight, b.runway, a.flight, a.runway);
  }

  /// In hundredths. Under makespan it is the movement's own end, and the largest counts.
  [[nodiscard]] std::int64_t cost(std::size_t index, Seconds time) const {
    const Flight& flight = problem.flights[index];
    const Seconds late = time - target_of(flight);
    if (problem.objective == Objective::makespan)
      return std::max<Seconds>(time - problem.start, 0) * hundredths_per_unit;
    if (late >= 0) return late * to_hundredths(flight.weight);
    return problem.objective == Objective::cost ? -late * to_hundredths(flight.early_weight) : 0;
  }

  const Problem& problem;
  std::size_t size;
  int runways = 1;
  std::vector<std::optional<Movement>> frozen;

 private:
  [[nodiscard]] std::string name_of_runway(int runway) const {
    return layout_.runways.empty() ? std::to_string(runway) : layout_.runways[runway - 1].name;
  }

  [[nodiscard]] bool takes(int number, const Flight& flight) const {
    if (layout_.runways.empty()) return true;
    const Runway& runway = layout_.runways[number - 1];
    return std::ranges::count(runway.operations, flight.operation) > 0 &&
           std::ranges::count(runway.bars, flight.wake_class) == 0;
  }

  /// A fact counts on each runway that it may have used.
  [[nodiscard]] Seconds read_gap(std::size_t leader, int from, std::size_t follower, int to) const {
    const auto counts_on = [&](std::size_t flight, int given, int runway) {
      return is_fact(flight) ? extra(flight, runway).has_value() : runway == given;
    };
    Seconds longest = 0;
    for (int a = 1; a <= runways; ++a) {
      for (int b = 1; b <= runways; ++b) {
        if (!counts_on(leader, from, a) || !counts_on(follower, to, b) || (a != b && layout_.runways.empty()))
          continue;
        const Flight& first = problem.flights[leader];
        const Flight& second = problem.flights[follower];
        longest = std::max({longest, a == b ? on_one_runway(first, second) : across(first, a, second, b),
                            by_intervals(first, second)});
      }
    }
    return longest;
  }

  [[nodiscard]] Seconds on_one_runway(const Flight& leader, const Flight& follower) const {
    const auto class_of = [&](const Flight& flight) {
      return *regime_.find_class(flight.operation, flight.wake_class);
    };
    if (leader.operation == follower.operation)
      return regime_.table(leader.operation).seconds[class_of(leader)][class_of(follower)];
    const bool lands = leader.operation == Operation::landing;
    const auto& by_class =
        lands ? layout_.landing_then_takeoff_by_class : layout_.takeoff_then_landing_by_class;
    if (by_class.contains(leader.wake_class)) return by_class.at(leader.wake_class);
    return lands ? layout_.landing_then_takeoff : layout_.takeoff_then_landing;
  }

  [[nodiscard]] Seconds across(const Flight& leader, int from, const Flight& follower, int to) const {
    const std::pair way(name_of_runway(from), name_of_runway(to));
    for (const RunwayPair& pair : layout_.pairs) {
      if (way != std::pair(pair.leader, pair.follower) &&
          !(pair.both_ways && way == std::pair(pair.follower, pair.leader)))
        continue;
      const bool lands = leader.operation == Operation::landing;
      if (leader.operation != follower.operation)
        return lands ? pair.landing_then_takeoff : pair.takeoff_then_landing;
      return std::max(lands ? pair.landing_then_landing : pair.takeoff_then_takeoff,
                      pair.wake ? on_one_runway(leader, follower) : 0);
    }
    return 0;
  }

  static Seconds look_up(const SeparationTable& table, const std::string& leader,
                         const std::string& follower) {
    const auto row = std::ranges::find(table.names, leader);
    const auto column = std::ranges::find(table.names, follower);
    if (row == table.names.end() || column == table.names.end()) return 0;
    return table.seconds[row - table.names.begin()][column - table.names.begin()];
  }

  [[nodiscard]] Seconds by_intervals(const Flight& leader, const Flight& follower) const {
    if (leader.operation != follower.operation) return 0;
    const RegimeDefinition& parts = regime_.definition();
    Seconds longest =
        leader.operation == Operation::takeoff ? look_up(parts.routes, leader.route, follower.route) : 0;
    for (const Interval& interval : parts.intervals) {
      if (interval.operation.value_or(leader.operation) != leader.operation) continue;
      if (!leader.attributes.contains(interval.column) || !follower.attributes.contains(interval.column))
        continue;
      const std::string& first = leader.attributes.at(interval.column);
      const std::string& second = follower.attributes.at(interval.column);
      longest =
          std::max({longest, first == second ? interval.same : 0, look_up(interval.table, first, second)});
    }
    return longest;
  }

  const Regime& regime_;
  Layout layout_;
  std::vector<bool> goes_around_;
  std::vector<Seconds> gaps_;
};

}  // namespace wakeseq
