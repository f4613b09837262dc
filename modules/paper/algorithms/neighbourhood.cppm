module wakeseq.paper.algorithms:neighbourhood;

import :job;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.algorithms;
import wakeseq.paper.tables;
import wakeseq.std;

namespace wakeseq {

struct Rearrangement {
  Exchange exchange;
  Seconds rise = 0;  ///< What it adds to the sequence if no window interferes: -Γ for a move of the sets.
  std::int64_t TableUse::* tally = nullptr;  ///< Where to count it, if it came from a table.
};

/// Lists the moves of a sequence that can pay. Each list lasts until the next is asked for.
///
/// A gap is regular where two aircraft of one operation follow each other at the minimum of their classes.
/// Moves between regular gaps are looked up in the sets. The sets say nothing of the other gaps: the two
/// ends, transitions and waits. Moves to and from those are measured.
class Neighbourhood {
 public:
  Neighbourhood(const Job& job, const Sequence& sequence);

  /// Call after each change to the sequence, before asking for `single_moves` or `set_moves`.
  void forget_gaps() { is_indexed_ = false; }

  /// Where the aircraft at `place` can go at no loss: Ω or Λ.
  std::span<const Rearrangement> single_moves(Index place);

  /// Those, and Θ's splits and merges for the class-decreasing stretches that begin at `place`.
  std::span<const Rearrangement> set_moves(Index place);

  /// The drifts of `piece` (Definition 13) that lose nothing.
  std::span<const Rearrangement> drifts(Piece piece);

  /// The same for its exchanges with pieces of `length` aircraft, which are two drifts at once.
  std::span<const Rearrangement> exchanges(Piece piece, Index length);

  /// The run of one class around `place`. That of a spread class is cut at `place`, since it gains by it.
  [[nodiscard]] Piece run_from(Index place) const;

 private:
  /// What the tables say of one kind.
  struct KindEntry {
    const MoveIndex* sets = nullptr;
    std::size_t wake_class = 0;
    std::size_t number = 0;  // Among the classes of both operations.
    bool is_spread = false;
  };

  static constexpr Index reach = 48;  // The most places by which a measured move takes a piece.
  static constexpr Index no_gap = -1;

  [[nodiscard]] const KindEntry& at(Index place) const { return kinds_[sequence_.kind(place)]; }
  [[nodiscard]] Seconds allowed_rise() const;
  [[nodiscard]] bool is_regular(Index gap) const;
  [[nodiscard]] Index first_gap(Index place, const ClassGap& classes) const;
  void index_gaps();
  void add_if_free(const Exchange& exchange, std::int64_t TableUse::* tally = nullptr);
  void add_drifts(Piece piece, std::int64_t TableUse::* tally = nullptr);
  void add_splits_and_merges(Piece stretch);

  const Job& job_;
  const Sequence& sequence_;
  bool is_dual_;
  std::vector<KindEntry> kinds_;
  std::size_t classes_ = 0;  // Of both operations, as far as they have sets.
  std::vector<Rearrangement> moves_;

  // A gap has the number of the place behind it.
  bool is_indexed_ = false;
  std::vector<Index> first_gaps_;  // By the classes on both sides, of the regular gaps.
  std::vector<Index> next_gaps_;   // By gap: the next with the same classes.
  std::vector<Index> other_gaps_;
};

}  // namespace wakeseq
