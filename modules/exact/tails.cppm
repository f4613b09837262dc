// Bound by tails. The makespan tables know little of when tasks are released, and nothing of how runways that
// the solver chooses among hold each other. But every plan of the whole is a plan of any of its tasks, and
// ends no sooner. So the tasks that are released last are solved by themselves, in ever longer tails. So are
// those of each assigned runway; and, with runways that always hold each other taken for one, those of each
// operation and of both.
module wakeseq.exact:tails;

import :widening;
import wakeseq.exact;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

class Tails final : public BoundByParts {
 public:
  Tails(const Instance& instance, const Context& context);

  std::int64_t search(const Outcome& whole, std::int64_t most_work, Memory memory) override;
  [[nodiscard]] Cost bound() const override { return bound_; }

 private:
  struct Tail {
    std::vector<Index> latest_first;  ///< The tasks that it may grow to hold.
    std::vector<Index> cluster_of;    ///< For each runway, if they are merged; else empty.
    std::size_t size = 0;             ///< Of the last one that was opened.
    std::int64_t work = 0;
    std::unique_ptr<Widening> search;

    [[nodiscard]] bool is_finished() const { return !search && size == latest_first.size(); }
  };

  void add_assigned_runways(const std::vector<Index>& latest_first);
  void add_merged(std::vector<Index> latest_first);
  void lengthen(Tail& tail, const Plan& best) const;
  std::int64_t advance(Tail& tail, const Plan& best, Cost known, Memory memory);

  const Instance& instance_;
  Context context_;  ///< Never eager, as there are many tails, and most need no large table.
  std::size_t least_growth_;
  std::vector<Tail> tails_;
  Cost bound_;
  std::int64_t work_left_ = 0;  ///< Below zero after a pass that took more than there was.
};

}  // namespace wakeseq
