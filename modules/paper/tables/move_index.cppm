// The sets Ω (Λ) and Θ of one operation, stored by neighbourhood, which is how Algorithm 1 asks for them.
export module wakeseq.paper.tables:move_index;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// The classes on both sides of a gap, and the seconds that some third class adds if it goes between them.
struct ClassGap {
  std::size_t leader = 0;
  std::size_t follower = 0;
  Seconds increment = 0;
};

/// Which of Ψ0-Ψ5 (Υ0-Υ5) holds the move of class `moved` from between `before` and `after` to `gap`. The
/// paper gives none to an aircraft that stands between two breakpoints.
std::optional<std::size_t> move_family(std::size_t before, std::size_t moved, std::size_t after,
                                       const ClassGap& gap);

/// Which of Θ0 and Θ1 could hold <i, k, j, h>, by the order of its classes alone. It stands for a
/// class-decreasing stretch from j to h, between i and k.
std::optional<std::size_t> split_family(std::size_t i, std::size_t k, std::size_t j, std::size_t h);

/// For each class it keeps all gaps in rising order of increment. The moves of one neighbourhood are then the
/// front of such a list, so the work and the memory grow with the third power of the classes, not the fifth.
class MoveIndex {
 public:
  MoveIndex(const SeparationTable& table, Seconds base_separation);

  /// Ω (Λ): the gaps to which `moved` can go from between `before` and `after` with Γ >= 0, the best first.
  [[nodiscard]] std::span<const ClassGap> moves(std::size_t before, std::size_t moved,
                                                std::size_t after) const;

  /// Θ: the gaps <i, k> where a stretch that begins with class `j` makes one more breakpoint for at most T0.
  [[nodiscard]] std::span<const ClassGap> splits(std::size_t j) const;

  /// Has <i, k, j, h> the form of Θ without being in it? Then it pays to merge its breakpoints.
  [[nodiscard]] bool merges(std::size_t i, std::size_t k, std::size_t j, std::size_t h) const;

 private:
  [[nodiscard]] std::size_t cell(std::size_t leader, std::size_t between, std::size_t follower) const;

  std::size_t classes_;
  std::vector<std::vector<ClassGap>> gaps_;    // By the class that goes between.
  std::vector<std::vector<ClassGap>> splits_;  // Likewise.
  std::vector<std::size_t> move_counts_;       // By cell.
  std::vector<bool> merges_;                   // By cell.
};

/// Built on first use, with the T0 of the premises. The operation has at most `most_listed_classes`.
const MoveIndex& move_index(const Regime& regime, Operation operation);

}  // namespace wakeseq
