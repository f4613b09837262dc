// The paper's Algorithms 1 and 2. They shorten the makespan on one copy of a layout, and prove nothing.
export module wakeseq.paper.algorithms;

import wakeseq.instance;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// A cap on work that does not depend on the clock, so that equal input gives equal plans. A step is about
/// the work of timing one task.
struct Effort {
  std::int64_t paper_steps = 0;
  std::int64_t annealing_steps = 0;  ///< For the last stage, which is our addition. 0 leaves it out.
  /// Without the sets and the catalogue, moves and blocks are measured one by one, as they are for a regime
  /// with too many classes.
  bool use_tables = true;
};

/// Enough for a first schedule: about a millisecond for 100 aircraft.
Effort quick_effort(const Instance& instance);

/// Enough to come close to the optimum: some tenths of a second.
Effort full_effort(const Instance& instance);

/// What the offline tables gave a run.
struct TableUse {
  std::int64_t moves = 0;   ///< Made from Ω or Λ.
  std::int64_t splits = 0;  ///< Made from Θ.
  std::int64_t merges = 0;  ///< Made because Θ lacks them.
  std::int64_t blocks = 0;  ///< Taken from the catalogue, and not timed.
};

struct Attempt {
  std::optional<Plan> plan;  ///< Valid; there is none if none was found.
  TableUse use;
};

/// Algorithm 1, and then annealing. Once `budget` is spent it returns at once.
Attempt insertion(const Instance& instance, const Regime& regime, const Budget& budget, Effort effort);

/// Algorithm 2, on the same terms. Where there are no two streams to match, it is Algorithm 1.
Attempt blocks(const Instance& instance, const Regime& regime, const Budget& budget, Effort effort);

/// The class-decreasing order (Theorems 3 and 6), where the premises allow it and it is proved optimal.
std::optional<Plan> optimal_by_theorem(const Instance& instance, const Regime& regime);

}  // namespace wakeseq
