// Chooses the multipliers of the delay bound, and evaluates it for labels. The argument is in timetable.cppm.
module;
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

module wakeseq.exact.bounds;

import :ascent;
import :queues;
import :timetable;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// The multipliers in force, in the forms that the estimator needs.
struct Multipliers {
  std::vector<double> of_task;
  std::vector<std::vector<double>> left;  ///< For each chain and count, the sum over the tasks still waiting.
  std::vector<Seconds> expiry;            ///< After this time a task costs more than its multiplier.
  double margin = 0;                      ///< Far more than rounding can add to a bound.
};

class DelayEstimator final : public Estimator {
 public:
  DelayEstimator(const SearchSpace& space, const Timetable& timetable, const Multipliers& multipliers)
      : space_(space), instance_(space.instance), timetable_(timetable), multipliers_(multipliers) {}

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
    for (const Queue& queue : timetable_.queues()) {
      double least = 0;
      for (const auto& [kind, runway, row] : queue.lanes) {
        const bool is_finished = frontier_->waiting[kind].count == (kind == move.kind ? 1 : 0);
        if (is_finished) continue;
        const Seconds behind_child = child.time + instance_.separation(move.kind, child.runway, kind, runway);
        const Seconds ready = parent.time + lanes[instance_.lane(kind, runway)];
        least = std::min(least, timetable_.value(row, std::max(ready, behind_child)));
      }
      rest += least;
    }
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
  const SearchSpace& space_;
  const Instance& instance_;
  const Timetable& timetable_;
  const Multipliers& multipliers_;
  const Frontier* frontier_ = nullptr;
  double waiting_ = 0;
  std::vector<Index> overdue_;
};

/// The longest slot, in ticks, that keeps the separations nearly whole.
Seconds coarse_ticks(const SearchSpace& space, const Rows& rows) {
  constexpr Seconds fewest_slots_per_separation = 3;
  constexpr Seconds most_ticks = 32;
  constexpr Seconds most_lost_percent = 4;
  std::vector<Seconds> separations;
  Seconds shortest = never;
  for (const Line& line : form_lines(space.instance, rows, 1)) {
    for (const Index row : line) {
      for (const Index next : line) separations.push_back(rows.separation(row, next));
    }
  }
  if (!separations.empty()) shortest = std::ranges::min(separations);
  const Seconds total = std::accumulate(separations.begin(), separations.end(), Seconds{});
  const auto is_faithful = [&](Seconds ticks) {
    Seconds lost = 0;
    for (const Seconds separation : separations) lost += separation % (ticks * space.tick);
    return 100 * lost <= most_lost_percent * total;
  };
  Seconds ticks = std::clamp<Seconds>(shortest / space.tick / fewest_slots_per_separation, 1, most_ticks);
  while (ticks > 1 && !is_faithful(ticks)) --ticks;
  return ticks;
}

/// Multipliers are first sought on a coarse timetable, whose long slots make each step cheap.
class DelayBound final : public Bound {
 public:
  DelayBound(const SearchSpace& space, const Context& context)
      : space_(space), instance_(space.instance), context_(context), rows_(space) {}

  void strengthen(const Allowance& allowance) override {
    constexpr int most_eager_steps = 30;
    constexpr double fine_pace = 0.004;
    if (!timetable_) start(allowance);
    const std::int64_t enough = work() + 2 * allowance.work;
    int steps = 0;
    for (; work() < enough && !context_.budget.spent(); ++steps) {
      if (space_.tuning.eager && steps == most_eager_steps) break;
      if (!ascent_->has_converged(allowance.target)) {
        ascent_->step((allowance.target + space_.cost_step).real());
      } else if (&ascent_->timetable != &*timetable_) {
        ascent_.emplace(instance_, *timetable_, std::vector(ascent_->multipliers), fine_pace);
      } else {
        break;
      }
    }
    if (ascent_->multipliers != multipliers_.of_task || steps > 0) publish();
  }

  [[nodiscard]] double root() const override { return root_ - multipliers_.margin; }
  [[nodiscard]] std::size_t bytes() const override {
    return (timetable_ ? timetable_->bytes() : 0) + (coarse_ ? coarse_->bytes() : 0);
  }
  [[nodiscard]] std::unique_ptr<Estimator> estimator() const override {
    return std::make_unique<DelayEstimator>(space_, *timetable_, multipliers_);
  }

 private:
  [[nodiscard]] std::int64_t work() const { return timetable_->work + (coarse_ ? coarse_->work : 0); }

  void start(const Allowance& allowance) {
    constexpr double first_pace = 0.03;
    timetable_.emplace(space_, rows_, context_.kernels, allowance.bytes / 3 * 2, 1);
    if (const Seconds ticks = coarse_ticks(space_, rows_); ticks * space_.tick >= 2 * timetable_->unit()) {
      coarse_.emplace(space_, rows_, context_.kernels, allowance.bytes / 3, ticks);
    }
    ascent_.emplace(instance_, coarse_ ? *coarse_ : *timetable_, least_costs(instance_), first_pace);
    if (allowance.best != nullptr) ascent_->offer(marginal_costs(instance_, *timetable_, *allowance.best), 1);
  }

  void publish() {
    std::vector<double> shortfall;
    multipliers_.of_task = ascent_->multipliers;
    root_ = timetable_->evaluate(multipliers_.of_task, shortfall);
    multipliers_.left.resize(space_.chains.size());
    multipliers_.expiry.resize(instance_.size());
    multipliers_.margin =
        1e-9 * instance_.runways *
        std::accumulate(multipliers_.of_task.begin(), multipliers_.of_task.end(), std::abs(root_));
    for (Index chain = 0; chain < space_.chains.size(); ++chain) {
      const std::vector<Index>& members = space_.chains.members(chain);
      std::vector<double>& left = multipliers_.left[chain];
      left.assign(members.size() + 1, 0);
      for (std::size_t rank = members.size(); rank-- > 0;) {
        const Task& task = instance_.tasks[members[rank]];
        const double multiplier = multipliers_.of_task[members[rank]];
        left[rank] = left[rank + 1] + multiplier;
        multipliers_.expiry[members[rank]] = task.target + seconds_paid(multiplier, task.late);
      }
    }
  }

  const SearchSpace& space_;
  const Instance& instance_;
  const Context& context_;
  Rows rows_;
  std::optional<Timetable> timetable_;
  std::optional<Timetable> coarse_;
  std::optional<Ascent> ascent_;
  Multipliers multipliers_;
  double root_ = 0;
};

}  // namespace

std::unique_ptr<Bound> delay_bound(const SearchSpace& space, const Context& context) {
  return std::make_unique<DelayBound>(space, context);
}

}  // namespace wakeseq
