module;
#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

export module wakeseq.instance:tasks;

import wakeseq.model;
import wakeseq.rules;

export namespace wakeseq {

using Index = std::int32_t;

/// Later than any time, and safe to add separations to.
inline constexpr Seconds never = std::numeric_limits<Seconds>::max() / 4;
/// Higher than any objective value.
inline constexpr Cost unreachable = std::numeric_limits<Cost>::max() / 2;

/// Aircraft of one kind have the same separations to and from all others.
struct Kind {
  Operation operation = Operation::landing;
  std::size_t wake_class = 0;
};

/// A flight still to be placed. Times count from `Problem::start`.
struct Task {
  std::size_t flight = 0;
  Index kind = 0;
  Seconds release = 0;
  Seconds deadline = never;
  Seconds target = 0;
  Cost late = 0;   ///< Cost of a second after the target.
  Cost early = 0;  ///< Cost of a second before it; 0 unless the objective is cost.
  Index first_place = 0;
  Index last_place = std::numeric_limits<Index>::max();
  std::vector<Index> ahead;  ///< Tasks that must go first.

  [[nodiscard]] inline Cost cost(Seconds time) const {
    return time >= target ? late * (time - target) : early * (target - time);
  }

  /// Its cheapest time, if it had the runway to itself. From then on, going sooner never costs more.
  [[nodiscard]] inline Seconds wish() const {
    return early > 0 ? std::max(release, std::min(target, deadline)) : release;
  }
};

struct Instance {
  Objective objective = Objective::makespan;
  Index runways = 1;
  std::vector<Task> tasks;  ///< In first-come order: by `Flight::earliest`, then as listed.
  std::vector<Kind> kinds;
  std::vector<Seconds> separations;  ///< Row by row, leaders down the side.
  std::vector<Closure> closures;     ///< In order, and apart.
  std::vector<Seconds> ready;        ///< For each runway, when each kind may first go after earlier flights.
  bool limits_places = false;        ///< Some task cannot take every place in the order.

  [[nodiscard]] inline Index size() const { return static_cast<Index>(tasks.size()); }
  [[nodiscard]] inline Index kind_count() const { return static_cast<Index>(kinds.size()); }
  [[nodiscard]] inline Seconds separation(Index leader_kind, Index follower_kind) const {
    return separations[leader_kind * kinds.size() + follower_kind];
  }
  [[nodiscard]] Seconds longest_separation() const {
    return separations.empty() ? 0 : std::ranges::max(separations);
  }

  /// The first time from `time` on that no closure bars.
  [[nodiscard]] inline Seconds open_from(Seconds time) const {
    if (closures.empty()) return time;
    const auto closure = std::ranges::upper_bound(closures, time, {}, &Closure::to);
    return closure != closures.end() && closure->from <= time ? closure->to : time;
  }
};

/// Where and when one task goes.
struct Step {
  Index task = 0;
  Index runway = 0;
  Seconds time = 0;
  bool operator==(const Step&) const = default;
};

/// Steps in the order of the sequence; times never fall.
using Plan = std::vector<Step>;

/// The frozen flights are taken out: they act on the rest only through `Instance::ready`.
struct CompiledProblem {
  Instance instance;
  Schedule frozen;
};

CompiledProblem compile(const Problem& problem, const Regime& regime, const Traffic& traffic);

/// The instance with only `tasks`, numbered as listed, and only their kinds. Orders that involve other tasks
/// and limits on places are dropped, so every plan of the whole gives a plan of the part that is no worse.
Instance restrict_to(const Instance& instance, std::span<const Index> tasks);

}  // namespace wakeseq
