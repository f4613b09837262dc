// The steps that Algorithms 1 and 2 share. A `limit` is the reading of the meter at which a step must end.
module;
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

module wakeseq.paper.algorithms:steps;

import :sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

/// What every step works with.
struct Job {
  const Instance& instance;
  const Regime& regime;
  Meter& meter;
  bool use_sets = true;
};

/// Draws moves for a sequence from a fixed seed: single aircraft from the Ω/Λ sets, and drifts and exchanges
/// of runs and blocks. The sets know no windows, so every move is timed before it is made.
class Rearranger {
 public:
  Rearranger(const Job& job, Sequence& sequence);

  /// Is taking the aircraft at `place` to just ahead of `gap` a move of the sets? Where the five aircraft are
  /// not of one operation the paper has no set, and Γ >= 0 alone decides.
  [[nodiscard]] bool in_sets(Index place, Index gap) const;

  /// Equivalent transformations, and any that shorten the sequence.
  void wander(std::int64_t limit);

  /// Also takes moves that lengthen the sequence, ever less readily, and ends on the best sequence that it
  /// met.
  void anneal(std::int64_t limit);

 private:
  Index below(Index count);
  Index near(Index place);
  Seconds draw_tolerance(std::int64_t heat);
  [[nodiscard]] Index neighbour(Index place, Index step, Operation operation) const;
  Piece piece_at(Index place);
  bool draft_set_move();
  bool draft_drift(Seconds allowed);
  bool draft_exchange(Seconds allowed);
  bool draft_if(Piece first, Piece second, Seconds allowed);
  void try_move(Seconds tolerance);

  const Job& job_;
  Sequence& sequence_;
  bool dual_;
  Seconds typical_ = 0;  // Separation. It scales the search to any regime.
  std::uint64_t random_ = 0;
};

/// Goes once through `order`. Its first `kept` tasks stay as they come, and each later one enters by step i
/// of Algorithm 1. That gets `entry_percent` of the work, and annealing gets the rest.
std::vector<Index> sweep(const Job& job, std::span<const Index> order, Index kept, int entry_percent,
                         std::int64_t limit);

/// Algorithm 1. The order may break deadlines or places.
std::vector<Index> order_by_insertion(const Job& job, std::int64_t limit);

/// Merges two streams block by block, each in its given order, so that they end soonest and the leading one
/// ends by `lead_ends_by`. There is no order if that cannot be, or if the work runs out.
std::optional<std::vector<Index>> match(const Job& job, std::span<const Index> leading,
                                        std::span<const Index> following, Seconds lead_ends_by,
                                        std::int64_t limit);

/// Keeps the shortest valid plan among the orders offered.
class BestPlan {
 public:
  explicit BestPlan(const Instance& instance) : instance_(instance) {}
  void offer(std::span<const Index> order);
  std::optional<Plan> plan;

 private:
  const Instance& instance_;
};

}  // namespace wakeseq
