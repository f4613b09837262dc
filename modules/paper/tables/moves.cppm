// What moving one aircraft does to a sequence with no idle time: increments, Γ and the sets built on them.
export module wakeseq.paper.tables:moves;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// The classes <i1, ..., i5>, as indices into `Regime::table`: an aircraft of class i2 leaves its place
/// between i1 and i3 for one between i4 and i5.
using ClassMove = std::array<std::size_t, 5>;

/// The paper's class-sequence sets for one operation. Members are in lexicographic order.
struct ClassSets {
  /// Ω0-Ω5 for landings, Λ0-Λ5 for takeoffs: the moves that do not lengthen a sequence with no idle time.
  std::array<std::vector<ClassMove>, 6> moves;
  /// The sizes of Ψ0-Ψ5 (Υ0-Υ5), from which those are drawn.
  std::array<std::size_t, 6> candidates{};
  /// Θ0 and Θ1, as <i, k, j, h>: where splitting a breakpoint in two may pay.
  std::array<std::vector<std::array<std::size_t, 4>>, 2> splits;
};

/// The sets of `operation`, built on first use and valid while `regime` or a copy of it lives. They are empty
/// if the regime does not cover the operation.
/// Throws `Error` above 24 classes, where they are too large to list.
const ClassSets& class_sets(const Regime& regime, Operation operation);

// Shared by the modules, and not offered by `import wakeseq;`.

/// The minimum insertion increment of `between`, which is also its minimum extraction increment.
Seconds increment(const SeparationTable& table, std::size_t leader, std::size_t between,
                  std::size_t follower);

/// Γ: the seconds that `move` saves.
Seconds gamma(const SeparationTable& table, const ClassMove& move);

/// ω_min: the least by which `added`, put in the middle of `around`, delays the two aircraft behind it, where
/// no aircraft waits. `separation(leader, follower)` may span both operations.
template <class Kind>
Seconds omega_min(const auto& separation, const std::array<Kind, 4>& around, Kind added) {
  const auto [a, b, c, d] = around;
  const Seconds at_b = separation(a, b);
  const Seconds at_c = std::max(separation(a, c), at_b + separation(b, c));
  const Seconds at_d = std::max(at_b + separation(b, d), at_c + separation(c, d));
  const Seconds at_added = std::max(separation(a, added), at_b + separation(b, added));
  const Seconds new_c = std::max(at_c, at_added + separation(added, c));
  const Seconds new_d = std::max({at_d, at_added + separation(added, d), new_c + separation(c, d)});
  return std::min(new_c - at_c, new_d - at_d);
}

/// The least ω_min of one kind of aircraft, over all classes of the four around it (Theorem 19).
struct LeastOmega {
  Aircraft added;
  std::array<std::array<Seconds, 2>, 2> seconds{};  ///< By the operation just ahead, and just behind.
};

/// One for each class and operation. Only `rules sets` reads them;
/// the work grows with the fifth power of their number.
std::vector<LeastOmega> least_omegas(const Regime& regime, const Layout& layout);

}  // namespace wakeseq
