// Chooses the rewards of the delay bound, and evaluates it for labels. The argument is in timetable.cppm.
module;
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

module wakeseq.exact.bounds;

import :ascent;
import :timetable;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// The rewards in force, in the forms that the estimator needs.
struct Rewards {
  std::vector<double> of_task;
  std::vector<std::vector<double>> left;  ///< For each chain and count, the sum over the tasks still waiting.
  std::vector<Seconds> expiry;            ///< After this time a task costs more than its reward.
  double margin = 0;                      ///< Far more than rounding can add to a bound.
};

class DelayEstimator final : public Estimator {
 public:
  DelayEstimator(const Space& space, const Timetable& timetable, const Rewards& rewards)
      : space_(space), instance_(space.instance), timetable_(timetable), rewards_(rewards) {}

  void enter(Frontier& frontier) override {
    constexpr std::size_t most_overdue = 48;  // Each adds to the bound, so leaving some out is safe.
    frontier_ = &frontier;
    waiting_ = -rewards_.margin;
    overdue_.clear();
    Seconds horizon = frontier.latest;
    for (const Move& move : frontier.moves) horizon = std::max(horizon, std::min(move.wish, move.last));
    horizon += 2 * space_.longest;
    for (Index chain = 0; chain < space_.chains.size(); ++chain) {
      const std::vector<Index>& members = space_.chains.members(chain);
      waiting_ += rewards_.left[chain][frontier.counts[chain]];
      for (auto task = members.begin() + frontier.counts[chain];
           task != members.end() && rewards_.expiry[*task] < horizon && overdue_.size() < most_overdue;
           ++task) {
        overdue_.push_back(*task);
      }
    }
  }

  void estimate(const Label& parent, const Lane* lanes, const Move& move, Label& child) override {
    double rest = waiting_ - rewards_.of_task[move.task];
    for (Index runway = 0; runway < instance_.runways; ++runway) {
      for (const Timetable::Line& line : timetable_.lines()) {
        double loss = 0;
        for (const Index kind : line.kinds) {
          if (frontier_->waiting[kind].count == (kind == move.kind)) continue;
          const Seconds wake = runway == child.runway ? instance_.separation(move.kind, kind) : 0;
          const Seconds ready = parent.time + lanes[runway * instance_.kind_count() + kind];
          loss = std::min(loss, timetable_.loss(kind, std::max(ready, child.time + wake)));
        }
        rest += loss;
      }
    }
    for (const Index index : overdue_) {
      const Task& task = instance_.tasks[index];
      const Seconds time =
          child.time + (instance_.runways == 1 ? instance_.separation(move.kind, task.kind) : 0);
      if (index == move.task || time <= rewards_.expiry[index]) continue;
      rest += std::max(static_cast<double>(task.cost(time)) - rewards_.of_task[index], 0.0);
    }
    const double cost = static_cast<double>(child.cost) * (1 - 1e-12);
    child.rank = cost + rest;
    child.bound = std::max(cost, child.rank - std::abs(rest) * 1e-12);
  }

 private:
  const Space& space_;
  const Instance& instance_;
  const Timetable& timetable_;
  const Rewards& rewards_;
  const Frontier* frontier_ = nullptr;
  double waiting_ = 0;
  std::vector<Index> overdue_;
};

/// The longest slot, in ticks, that keeps the separations nearly whole.
Seconds sketch_ticks(const Space& space) {
  const Instance& instance = space.instance;
  Seconds shortest = never;
  for (Index kind = 0; kind < instance.kind_count(); ++kind) {
    for (Index next = 0; next < instance.kind_count(); ++next) {
      const bool is_alike = instance.kinds[kind].operation == instance.kinds[next].operation;
      if (is_alike) shortest = std::min(shortest, instance.separation(kind, next));
    }
  }
  const Seconds total = std::accumulate(instance.separations.begin(), instance.separations.end(), Seconds{});
  const auto is_faithful = [&](Seconds ticks) {
    Seconds lost = 0;
    for (const Seconds separation : instance.separations) lost += separation % (ticks * space.tick);
    return lost <= total / 25;
  };
  Seconds ticks = std::clamp<Seconds>(shortest / space.tick / 3, 1, 32);
  while (ticks > 1 && !is_faithful(ticks)) --ticks;
  return ticks;
}

/// Rewards are first sought on a sketch of the timetable, whose long slots make each step cheap.
class DelayBound final : public Bound {
 public:
  DelayBound(const Space& space, const Context& context)
      : space_(space), instance_(space.instance), context_(context) {}

  void strengthen(const Investment& investment) override {
    constexpr int most_eager_steps = 30;
    constexpr double fine_pace = 0.004;
    if (!timetable_) start(investment);
    const std::int64_t enough = work() + 2 * investment.work;
    int steps = 0;
    for (; work() < enough && !context_.budget.spent(); ++steps) {
      if (space_.tuning.eager && steps == most_eager_steps) break;
      if (!ascent_->has_converged(investment.target)) {
        ascent_->step(static_cast<double>(investment.target + space_.grain));
      } else if (&ascent_->timetable != &*timetable_) {
        ascent_.emplace(instance_, *timetable_, std::vector(ascent_->rewards), fine_pace);
      } else {
        break;
      }
    }
    if (ascent_->rewards != rewards_.of_task || steps > 0) publish();
  }

  [[nodiscard]] double root() const override { return root_ - rewards_.margin; }
  [[nodiscard]] std::size_t bytes() const override {
    return (timetable_ ? timetable_->bytes() : 0) + (sketch_ ? sketch_->bytes() : 0);
  }
  [[nodiscard]] std::unique_ptr<Estimator> estimator() const override {
    return std::make_unique<DelayEstimator>(space_, *timetable_, rewards_);
  }

 private:
  [[nodiscard]] std::int64_t work() const { return timetable_->work + (sketch_ ? sketch_->work : 0); }

  void start(const Investment& investment) {
    constexpr double first_pace = 0.03;
    timetable_.emplace(space_, context_.kernels, investment.bytes / 3 * 2, 1);
    if (const Seconds ticks = sketch_ticks(space_); ticks * space_.tick >= 2 * timetable_->unit()) {
      sketch_.emplace(space_, context_.kernels, investment.bytes / 3, ticks);
    }
    ascent_.emplace(instance_, sketch_ ? *sketch_ : *timetable_, least_costs(instance_), first_pace);
    if (investment.best != nullptr)
      ascent_->offer(marginal_costs(instance_, *timetable_, *investment.best), 1);
  }

  void publish() {
    std::vector<double> shortfall;
    rewards_.of_task = ascent_->rewards;
    root_ = timetable_->evaluate(rewards_.of_task, shortfall);
    rewards_.left.resize(space_.chains.size());
    rewards_.expiry.resize(instance_.size());
    rewards_.margin = 1e-9 * instance_.runways *
                      std::accumulate(rewards_.of_task.begin(), rewards_.of_task.end(), std::abs(root_));
    for (Index chain = 0; chain < space_.chains.size(); ++chain) {
      const std::vector<Index>& members = space_.chains.members(chain);
      std::vector<double>& left = rewards_.left[chain];
      left.assign(members.size() + 1, 0);
      for (std::size_t rank = members.size(); rank-- > 0;) {
        const Task& task = instance_.tasks[members[rank]];
        const double reward = rewards_.of_task[members[rank]];
        left[rank] = left[rank + 1] + reward;
        const double seconds =
            task.late == 0 ? 1e15 : std::min(reward / static_cast<double>(task.late), 1e15);
        rewards_.expiry[members[rank]] = task.target + static_cast<Seconds>(seconds);
      }
    }
  }

  const Space& space_;
  const Instance& instance_;
  const Context& context_;
  std::optional<Timetable> timetable_;
  std::optional<Timetable> sketch_;
  std::optional<Ascent> ascent_;
  Rewards rewards_;
  double root_ = 0;
};

}  // namespace

std::unique_ptr<Bound> delay_bound(const Space& space, const Context& context) {
  return std::make_unique<DelayBound>(space, context);
}

}  // namespace wakeseq
