// Tries every order, every runway and every useful time. It reads the problem itself, not the solver's
// instance.
module;
#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

export module brute_force;

import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

class BruteForce {
 public:
  BruteForce(const Problem& problem, const Regime& regime)
      : problem_(problem),
        traffic_(problem, regime),
        size_(problem.flights.size()),
        placed_(size_),
        frozen_(size_) {
    for (std::size_t a = 0; a < size_; ++a) {
      for (std::size_t b = 0; b < size_; ++b) {
        gaps_.push_back(regime.separation(traffic_.aircraft(a), traffic_.aircraft(b), traffic_.layout));
      }
    }
    for (const Movement& movement : problem.previous) {
      if (problem.freeze_until && movement.time < *problem.freeze_until) frozen_[movement.flight] = movement;
    }
    extend(0);
  }

  std::optional<Cost> best;  ///< In hundredths.

 private:
  void extend(Cost cost) {
    if (best && cost >= *best) return;
    if (sequence_.size() == size_) best = cost;
    for (std::size_t flight = 0; flight < size_; ++flight) {
      if (!may_go_next(flight)) continue;
      for (int runway = 1; runway <= problem_.runways; ++runway) try_times(flight, runway, cost);
    }
  }

  [[nodiscard]] bool may_go_next(std::size_t flight) const {
    int rank = 0;
    for (std::size_t other = 0; other < size_; ++other) {
      rank += std::pair(problem_.flights[other].earliest, other) <
              std::pair(problem_.flights[flight].earliest, flight);
    }
    const std::vector<std::size_t>& ahead = traffic_.ahead[flight];
    return !placed_[flight] && std::all_of(ahead.begin(), ahead.end(), [&](auto other) -> bool {
      return placed_[other];
    }) && (!problem_.max_shift || std::abs(rank - static_cast<int>(sequence_.size())) <= *problem_.max_shift);
  }

  [[nodiscard]] std::pair<Seconds, Seconds> window(std::size_t index, int runway) const {
    const Flight& flight = problem_.flights[index];
    Seconds from = flight.earliest;
    Seconds to = flight.latest.value_or(limits::time);
    const auto narrow = [&](Seconds low, Seconds high) {
      from = std::max(from, low), to = std::min(to, high);
    };
    if (flight.fixed) narrow(*flight.fixed, *flight.fixed);
    if (flight.ctot) narrow(*flight.ctot - 300, *flight.ctot + 600);
    if (problem_.max_delay) narrow(from, target_of(flight) + *problem_.max_delay);
    if (frozen_[index]) {
      narrow(frozen_[index]->time, frozen_[index]->runway == runway ? frozen_[index]->time : -limits::time);
    } else {
      narrow(std::max(problem_.start, problem_.freeze_until.value_or(problem_.start)), to);
    }
    for (const Movement& leader : sequence_) {
      narrow(leader.time + (leader.runway == runway ? gaps_[leader.flight * size_ + index] : 0), to);
    }
    return {from, to};
  }

  void try_times(std::size_t index, int runway, Cost cost) {
    const Flight& flight = problem_.flights[index];
    const bool pays_early = problem_.objective == Objective::cost;
    const auto [from, to] = window(index, runway);
    for (Seconds time = from; time <= to; ++time) {
      const auto bars = [&](const Closure& closure) { return closure.from <= time && time < closure.to; };
      if (std::any_of(problem_.closures.begin(), problem_.closures.end(), bars)) continue;
      const Seconds late = time - target_of(flight);
      const Cost own =
          late >= 0 ? late * to_cost(flight.weight) : -late * pays_early * to_cost(flight.early_weight);
      placed_[index] = true;
      sequence_.push_back({index, time, runway});
      extend(problem_.objective == Objective::makespan ? std::max(cost, (time - problem_.start) * cost_unit)
                                                       : cost + own);
      sequence_.pop_back();
      placed_[index] = false;
      if (!pays_early || late >= 0) return;  // A later time would cost no less, and help no follower.
    }
  }

  const Problem& problem_;
  Traffic traffic_;
  std::size_t size_;
  std::vector<Seconds> gaps_;
  std::vector<bool> placed_;
  std::vector<std::optional<Movement>> frozen_;
  Schedule sequence_;
};

/// The least objective; none if the problem is infeasible.
export std::optional<double> brute_force(const Problem& problem, const Regime& regime) {
  const std::optional<Cost> best = BruteForce(problem, regime).best;
  return best ? std::optional(from_cost(*best)) : std::nullopt;
}

}  // namespace wakeseq
