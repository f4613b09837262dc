// Any rewards give a true delay bound. Better ones are sought by the volume algorithm of Barahona and Anbil,
// which steps along a running mean of the subgradients.
module;
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

module wakeseq.exact.bounds:ascent;

import :timetable;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// For each task; a reward below it could only lower the bound.
std::vector<double> least_costs(const Instance& instance) {
  std::vector<double> costs;
  costs.reserve(instance.tasks.size());
  for (const Task& task : instance.tasks) {
    costs.push_back(static_cast<double>(task.cost(task.wish())));
  }
  return costs;
}

/// What each task adds to `plan`: its own cost, and the wait that it passes down the queue behind it.
std::vector<double> marginal_costs(const Instance& instance, const Timetable& timetable, const Plan& plan) {
  std::vector<double> costs = least_costs(instance);
  for (const Timetable::Line& line : timetable.lines()) {
    std::vector<double> queue(instance.runways);  // The weight of the late tasks straight behind.
    std::vector<const Step*> behind(instance.runways);
    for (auto step = plan.rbegin(); step != plan.rend(); ++step) {
      const Task& task = instance.tasks[step->task];
      if (!std::binary_search(line.kinds.begin(), line.kinds.end(), task.kind)) continue;
      const Step* next = std::exchange(behind[step->runway], &*step);
      const Seconds gap =
          next == nullptr ? 0 : std::min(next->time - step->time, instance.separation(task.kind, task.kind));
      double& weight = queue[step->runway];
      costs[step->task] = static_cast<double>(task.cost(step->time)) + weight * static_cast<double>(gap);
      const bool is_held = step->time > std::max(task.release, task.target);
      weight = is_held ? weight + static_cast<double>(task.late) : 0;
    }
  }
  return costs;
}

class Ascent {
 public:
  Ascent(const Instance& instance, Timetable& table, std::vector<double> first, double pace)
      : timetable(table), rewards(std::move(first)), floor_(least_costs(instance)), pace_(pace) {
    bound = timetable.evaluate(rewards, direction_);
  }

  /// Keeps `candidate` if it is better, and lets it steer the next steps with up to `most_weight`.
  bool offer(std::vector<double> candidate, double most_weight) {
    const double value = timetable.evaluate(candidate, shortfall_);
    const double cross = dot(shortfall_, direction_);
    const double apart = dot(shortfall_, shortfall_) - 2 * cross + dot(direction_, direction_);
    // The weight that makes the mean shortest, within limits.
    const double weight = std::clamp((dot(direction_, direction_) - cross) / std::max(apart, 1e-12),
                                     most_weight / 10, most_weight);
    for (std::size_t i = 0; i < rewards.size(); ++i)
      direction_[i] += weight * (shortfall_[i] - direction_[i]);
    if (value <= bound) return false;
    bound = value;
    rewards = std::move(candidate);
    return true;
  }

  /// `goal` is the value of a plan.
  void step(double goal) {
    constexpr int patience = 8;
    constexpr double newest_weight = 0.1;
    const double gap = std::min(goal - bound, std::max(bound, goal * 0.1));
    const double length = pace_ * gap / dot(direction_, direction_);
    std::vector<double> candidate = rewards;
    for (std::size_t i = 0; i < rewards.size(); ++i) {
      candidate[i] = std::max(floor_[i], rewards[i] + length * direction_[i]);
    }
    if (offer(std::move(candidate), newest_weight)) {
      failures_ = 0;
      if (dot(shortfall_, direction_) >= 0) pace_ = std::min(pace_ * 1.1, 2.0);
    } else if (++failures_ == patience) {
      failures_ = 0;
      pace_ *= 0.66;
    }
  }

  [[nodiscard]] bool has_converged(Cost target) const {
    constexpr double slowest_pace = 3e-4;
    return pace_ < slowest_pace || bound > static_cast<double>(target) + 1e-6 * bound ||
           dot(direction_, direction_) < 1e-9;
  }

  Timetable& timetable;
  std::vector<double> rewards;  ///< The best so far.
  double bound = 0;             ///< That they give.

 private:
  std::vector<double> floor_;
  std::vector<double> direction_;
  std::vector<double> shortfall_;
  double pace_;
  int failures_ = 0;
};

}  // namespace wakeseq
