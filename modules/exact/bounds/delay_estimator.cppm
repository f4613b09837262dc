// Evaluates the delay bound for labels. The argument is in timetable.cppm.
module wakeseq.exact.bounds:delay_estimator;

import :automaton;
import :line_table;
import :queues;
import :timetable;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// The multipliers in force, in the forms that the estimator needs.
struct Multipliers {
  Multipliers() = default;

  /// `root` is the bound that they give.
  Multipliers(const SearchSpace& space, std::vector<double> values, double root)
      : of_task(std::move(values)), expiry(of_task.size()) {
    constexpr double relative_margin = 1e-9;
    margin = relative_margin * space.instance.runways *
             std::accumulate(of_task.begin(), of_task.end(), std::abs(root));
    for (Index chain = 0; chain < space.chains.size(); ++chain) {
      const std::vector<Index>& members = space.chains.members(chain);
      std::vector<double>& sums = left.emplace_back(members.size() + 1);
      for (std::size_t rank = members.size(); rank-- > 0;) {
        const Index index = members[rank];
        const Task& task = space.instance.tasks[index];
        sums[rank] = sums[rank + 1] + of_task[index];
        expiry[index] = task.target + seconds_paid(of_task[index], task.late);
      }
    }
  }

  std::vector<double> of_task;
  std::vector<std::vector<double>> left;  ///< For each chain and count, the sum over the tasks still waiting.
  std::vector<Seconds> expiry;            ///< After this time a task costs more than its multiplier.
  double margin = 0;                      ///< Far more than rounding can add to a bound.
};

class DelayEstimator final : public Estimator {
 public:
  DelayEstimator(const SearchSpace& space, const Timetable& timetable, const Multipliers& multipliers)
      : space_(space), instance_(space.instance), timetable_(timetable), multipliers_(multipliers) {
    // A label has room for one state, so it follows the automaton only where one queue serves every lane.
    const std::vector<Queue>& queues = timetable.queues();
    follows_state_ = instance_.runways == 1 && queues.size() == 1 &&
                     queues.front().lanes.size() == instance_.kinds.size() &&
                     timetable.tables().front().states() > timetable.lines().front().size() + 1;
  }

  void enter(Frontier& frontier) override {
    constexpr std::size_t most_overdue = 48;  // Each adds to the bound, so leaving some out is safe.
    frontier_ = &frontier;
    waiting_ = -multipliers_.margin;
    overdue_.clear();
    Seconds horizon = frontier.latest;
    for (const Move& move : frontier.moves) horizon = std::max(horizon, std::min(move.ideal_time, move.last));
    horizon += 2 * space_.longest;
    for (Index chain = 0; chain < space_.chains.size(); ++chain) {
      const std::vector<Index>& members = space_.chains.members(chain);
      waiting_ += multipliers_.left[chain][frontier.counts[chain]];
      for (auto task = members.begin() + frontier.counts[chain];
           task != members.end() && multipliers_.expiry[*task] < horizon && overdue_.size() < most_overdue;
           ++task) {
        overdue_.push_back(*task);
      }
    }
  }

  void estimate(const Label& parent, const Wait* lanes, const Move& move, Label& child) override {
    double rest = waiting_ - multipliers_.of_task[move.task];
    if (follows_state_) {
      const Queue& queue = timetable_.queues().front();
      const Seconds elapsed = timetable_.slot(child.time) - timetable_.slot(parent.time);
      child.state = timetable_.table(queue).step(parent.state, queue.lanes[move.kind].member, elapsed);
    }
    for (const Queue& queue : timetable_.queues()) rest += value_of(queue, parent, lanes, move, child);
    for (const Index index : overdue_) {
      const Task& task = instance_.tasks[index];
      const Seconds time =
          child.time + (instance_.runways == 1 ? instance_.separation(move.kind, task.kind) : 0);
      if (index == move.task || time <= multipliers_.expiry[index]) continue;
      rest += std::max(task.cost(time).real() - multipliers_.of_task[index], 0.0);
    }
    constexpr double rounding = 1e-12;  // Relative, and thousands of times what these few sums can lose.
    const double cost = child.cost.real() * (1 - rounding);
    child.rank = cost + rest;
    child.bound = std::max(cost, child.rank - std::abs(rest) * rounding);
  }

 private:
  /// The least that the table offers, over the kinds that could go next in `queue`.
  [[nodiscard]] inline double value_of(const Queue& queue, const Label& parent, const Wait* lanes,
                                       const Move& move, const Label& child) const {
    const LineTable& table = timetable_.table(queue);
    const Seconds now = timetable_.slot(child.time);
    double least = 0;
    for (const auto& [kind, runway, member] : queue.lanes) {
      const bool is_finished = frontier_->waiting[kind].count == (kind == move.kind ? 1 : 0);
      if (is_finished) continue;
      const Seconds behind_child = child.time + instance_.separation(move.kind, child.runway, kind, runway);
      const Seconds slot =
          timetable_.slot(std::max(parent.time + lanes[instance_.lane(kind, runway)], behind_child));
      const State state =
          follows_state_ ? table.step(child.state, member, slot - now) : Automaton::fresh(member);
      least = std::min(least, table.value(state, slot));
    }
    return least;
  }

  const SearchSpace& space_;
  const Instance& instance_;
  const Timetable& timetable_;
  const Multipliers& multipliers_;
  const Frontier* frontier_ = nullptr;
  bool follows_state_ = false;
  double waiting_ = 0;
  std::vector<Index> overdue_;
};

}  // namespace wakeseq
