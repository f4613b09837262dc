module wakeseq.paper.algorithms:walk;

import :job;
import :neighbourhood;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.std;

namespace wakeseq {

/// Goes through the equivalent transformations of a sequence (Definitions 12 and 16), and takes any shorter
/// sequence that it meets on the way. It visits the places in turn, lists some moves of each, and makes the
/// first that the windows allow and that leads to a sequence not yet seen. It draws no random numbers, and
/// never accepts a loss.
class Walk {
 public:
  Walk(const Job& job, Sequence& sequence, Neighbourhood& neighbourhood);

  /// Goes on until the meter reads `limit`, or no move leads anywhere new.
  void run(std::int64_t limit);

 private:
  std::span<const Rearrangement> moves_at(Index place, Index turn);
  bool make_one_of(std::span<const Rearrangement> moves);
  bool make(const Rearrangement& move);
  bool is_new();

  const Job& job_;
  Sequence& sequence_;
  Neighbourhood& neighbourhood_;
  std::int64_t visits_ = 0;
  Index place_ = 0;
  Index lap_;
  std::unordered_set<std::uint64_t> seen_;  // Hashes of the sequences at the present cost.
};

}  // namespace wakeseq
