// Bound by pieces. The slack of the delay bound adds up over a long busy period. But every plan of the whole
// is a plan of each piece of it, so the bounds of any pieces add up too, and a short piece can be proved.
// That loses only what the pieces do to each other. So the tasks are halved again and again where the queue
// is short, and the pieces are proved from the smallest up. Each counts with its own bound, or with the sum
// of its halves' if that is higher.
module wakeseq.exact:pieces;

import :widening;
import wakeseq.exact;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

class Pieces final : public BoundByParts {
 public:
  /// `guide` is a good plan, which shows where the queue is short.
  Pieces(const Instance& instance, const Context& context, const Plan& guide);

  std::int64_t search(const Outcome& whole, std::int64_t most_work, Memory memory) override;
  [[nodiscard]] Cost bound() const override { return pieces_.back().bound; }

 private:
  struct Piece {
    Index begin = 0;  ///< Its tasks, in first-come order.
    Index end = 0;
    std::vector<std::size_t> halves;
    Cost bound;
    bool is_proved = false;
    std::unique_ptr<Widening> search;
  };

  std::size_t add(Index begin, Index end, std::span<const Cost> losses);
  [[nodiscard]] std::vector<Piece*> open_pieces();
  std::int64_t advance(Piece& piece, const Plan& best, Memory memory) const;
  void gather_bounds();

  const Instance& instance_;
  const Context& context_;
  std::vector<Piece> pieces_;  ///< Each comes after its halves, so the whole is last.
  std::int64_t work_per_piece_ = 20'000;
};

}  // namespace wakeseq
