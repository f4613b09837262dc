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

module wakeseq.bounds;

import :timetable;
import wakeseq.engine;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double least_cost(const Task& task) {
  return static_cast<double>(task.cost(std::max(task.release, std::min(task.target, task.deadline))));
}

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

/// Any rewards give a true bound. Better ones are sought by the volume algorithm of Barahona and Anbil, which
/// steps along a running mean of the subgradients.
class DelayBound final : public Bound {
 public:
  DelayBound(const Space& space, const Context& context)
      : space_(space), instance_(space.instance), context_(context) {}

  void strengthen(const Investment& investment) override {
    constexpr int most_eager_steps = 30;
    if (!timetable_) start(investment);
    const std::int64_t enough = timetable_->work + investment.work;
    int steps = 0;
    for (; timetable_->work < enough && !has_converged(investment.target) && !context_.budget.spent();
         ++steps) {
      if (space_.tuning.eager && steps == most_eager_steps) break;
      step(static_cast<double>(investment.target + space_.grain));
    }
    if (!holds_best_) timetable_->fill(rewards_.of_task), holds_best_ = true;
    publish();
  }

  [[nodiscard]] double root() const override { return best_ - rewards_.margin; }
  [[nodiscard]] std::size_t bytes() const override { return timetable_ ? timetable_->bytes() : 0; }
  [[nodiscard]] std::unique_ptr<Estimator> estimator() const override {
    return std::make_unique<DelayEstimator>(space_, *timetable_, rewards_);
  }

 private:
  [[nodiscard]] bool has_converged(Cost target) const {
    constexpr double slowest_pace = 1e-3;
    return pace_ < slowest_pace || best_ > static_cast<double>(target) + 1e-6 * best_ ||
           dot(direction_, direction_) < 1e-9;
  }

  void start(const Investment& investment) {
    timetable_.emplace(space_, context_.kernels, investment.bytes);
    for (const Task& task : instance_.tasks) floor_.push_back(least_cost(task));
    rewards_.of_task = floor_;
    best_ = evaluate(floor_, direction_);
    holds_best_ = true;
    if (investment.best != nullptr) try_rewards(marginal_costs(*investment.best), 1);
  }

  /// What each task adds to `plan`: its own cost, and the wait that it passes down the queue behind it.
  [[nodiscard]] std::vector<double> marginal_costs(const Plan& plan) const {
    std::vector<double> costs = floor_;
    for (const Timetable::Line& line : timetable_->lines()) {
      std::vector<double> queue(instance_.runways);  // The weight of the late tasks straight behind.
      std::vector<const Step*> behind(instance_.runways);
      for (auto step = plan.rbegin(); step != plan.rend(); ++step) {
        const Task& task = instance_.tasks[step->task];
        if (!std::binary_search(line.kinds.begin(), line.kinds.end(), task.kind)) continue;
        const Step* next = std::exchange(behind[step->runway], &*step);
        const Seconds gap =
            next == nullptr ? 0
                            : std::min(next->time - step->time, instance_.separation(task.kind, task.kind));
        double& weight = queue[step->runway];
        costs[step->task] = static_cast<double>(task.cost(step->time)) + weight * static_cast<double>(gap);
        const bool is_held = step->time > std::max(task.release, task.target);
        weight = is_held ? weight + static_cast<double>(task.late) : 0;
      }
    }
    return costs;
  }

  /// The bound that `rewards` give, and for each task by how many turns the runways fall short of serving it
  /// once.
  double evaluate(const std::vector<double>& rewards, std::vector<double>& shortfall) {
    timetable_->fill(rewards);
    shortfall.assign(rewards.size(), 0);
    const double bound = std::accumulate(rewards.begin(), rewards.end(), timetable_->follow(shortfall));
    for (Index task = 0; task < instance_.size(); ++task) {
      shortfall[task] = timetable_->serves(instance_.tasks[task].kind) ? 1 - shortfall[task] : 0;
    }
    timetable_->work += instance_.size();
    return bound;
  }

  bool try_rewards(std::vector<double> rewards, double most_weight) {
    const double bound = evaluate(rewards, shortfall_);
    holds_best_ = bound > best_;
    const double cross = dot(shortfall_, direction_);
    const double apart = dot(shortfall_, shortfall_) - 2 * cross + dot(direction_, direction_);
    // The weight that makes the mean shortest, within limits.
    const double weight = std::clamp((dot(direction_, direction_) - cross) / std::max(apart, 1e-12),
                                     most_weight / 10, most_weight);
    for (std::size_t i = 0; i < rewards.size(); ++i)
      direction_[i] += weight * (shortfall_[i] - direction_[i]);
    if (!holds_best_) return false;
    best_ = bound;
    rewards_.of_task = std::move(rewards);
    return true;
  }

  void step(double goal) {
    constexpr int patience = 10;
    constexpr double newest_weight = 0.1;
    const double gap = std::min(goal - best_, std::max(best_, goal * 0.1));
    const double length = pace_ * gap / dot(direction_, direction_);
    std::vector<double> rewards = rewards_.of_task;
    for (std::size_t i = 0; i < rewards.size(); ++i)
      rewards[i] = std::max(floor_[i], rewards[i] + length * direction_[i]);
    if (try_rewards(std::move(rewards), newest_weight)) {
      failures_ = 0;
      if (dot(shortfall_, direction_) >= 0) pace_ = std::min(pace_ * 1.1, 2.0);
    } else if (++failures_ == patience) {
      failures_ = 0;
      pace_ *= 0.66;
    }
  }

  void publish() {
    rewards_.left.resize(space_.chains.size());
    rewards_.expiry.resize(instance_.size());
    rewards_.margin = 1e-9 * instance_.runways *
                      std::accumulate(rewards_.of_task.begin(), rewards_.of_task.end(), std::abs(best_));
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
  std::vector<double> floor_;  ///< A reward below a task's least cost could only lower the bound.
  Rewards rewards_;
  double best_ = 0;
  bool holds_best_ = false;  ///< The timetable is filled for `rewards_`.
  std::vector<double> direction_;
  std::vector<double> shortfall_;
  double pace_ = 0.1;
  int failures_ = 0;
};

}  // namespace

std::unique_ptr<Bound> delay_bound(const Space& space, const Context& context) {
  return std::make_unique<DelayBound>(space, context);
}

}  // namespace wakeseq
