// The paper's Algorithms 1 and 2. They shorten the makespan on one copy of a layout, and prove nothing.
module;
#include <cstdint>
#include <optional>

export module wakeseq.paper.algorithms;

import wakeseq.instance;
import wakeseq.rules;

export namespace wakeseq {

/// A cap on work that does not depend on the clock, so that equal input gives equal plans.
struct Effort {
  std::int64_t steps;    ///< A step is about the work of timing one task.
  bool use_sets = true;  ///< Whether moves are drawn from the Ω and Λ sets.
};

/// Enough for a first schedule: about a millisecond for 100 aircraft.
Effort quick_effort(const Instance& instance);

/// Enough to come close to the optimum: some tenths of a second.
Effort full_effort(const Instance& instance);

/// Algorithm 1. The plan is valid; there is none if it found none. Once `budget` is spent it returns at once.
std::optional<Plan> insertion(const Instance& instance, const Regime& regime, const Budget& budget,
                              Effort effort);

/// Algorithm 2, on the same terms. Where there are no two streams to match, it is Algorithm 1.
std::optional<Plan> blocks(const Instance& instance, const Regime& regime, const Budget& budget,
                           Effort effort);

/// Are there landings and takeoffs, on a runway each?
bool is_dual(const Instance& instance);

/// The class-decreasing order (Theorems 3 and 6), where the assumption set claims it and it is proved
/// optimal.
std::optional<Plan> optimal_by_theorem(const Instance& instance, const Regime& regime);

}  // namespace wakeseq
