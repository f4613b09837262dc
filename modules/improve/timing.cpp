// Times for a sequence whose order is settled.
module;
#include <algorithm>
#include <queue>
#include <span>
#include <utility>
#include <vector>

module wakeseq.improve;

import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// A convex function that falls to its minimum and then stays there, held as the points where its slope
/// changes.
class FallingCost {
 public:
  /// Adds the cost of `task` when it goes `offset` after the argument.
  void add(const Task& task, Seconds offset) {
    lowest_ = std::max(lowest_, task.release - offset);
    kinks_.emplace(task.target - offset, task.early + task.late);
    for (Cost rise = task.late; rise > 0;) {
      const auto [at, slope] = kinks_.top();
      kinks_.pop();
      if (slope > rise) kinks_.emplace(at, slope - rise);
      rise -= slope;
    }
    Cost beyond = 0;
    for (; !kinks_.empty() && (kinks_.top().first > task.deadline - offset || kinks_.top().second == 0);
         kinks_.pop()) {
      beyond += kinks_.top().second;
    }
    if (beyond > 0) kinks_.emplace(task.deadline - offset, beyond);
  }

  [[nodiscard]] Seconds first_minimum() const {
    return kinks_.empty() ? lowest_ : std::max(lowest_, kinks_.top().first);
  }
  void start_from(Seconds time) { lowest_ = std::max(lowest_, time); }

 private:
  std::priority_queue<std::pair<Seconds, Cost>> kinks_;
  Seconds lowest_ = -never;
};

// Give each step its time in the same order with no windows. Any shifts from those that never fall keep every
// separation, and the cheapest such shifts are an isotonic regression. With the triangle inequality it is
// exact.
void balance_runway(const Instance& instance, Plan& plan, Index runway) {
  std::vector<Seconds> ready(instance.kinds.size());
  std::vector<std::pair<Step*, Seconds>> offsets;
  FallingCost cost;
  for (Step& step : plan) {
    if (step.runway != runway) continue;
    const Task& task = instance.tasks[step.task];
    const Seconds offset = ready[task.kind];
    for (Index kind = 0; kind < instance.kind_count(); ++kind) {
      ready[kind] = std::max(ready[kind], offset + instance.separation(task.kind, kind));
    }
    cost.start_from(instance.ready[runway * instance.kind_count() + task.kind] - offset);
    cost.add(task, offset);
    step.time = cost.first_minimum();
    offsets.emplace_back(&step, offset);
  }
  Seconds shift = never;
  for (auto entry = offsets.rbegin(); entry != offsets.rend(); ++entry) {
    shift = std::min(shift, entry->first->time);
    entry->first->time = shift + entry->second;
  }
}

/// Moves each step as early as its runway and its precedences allow; one that pays for earliness, to its
/// wish.
void close_up(const Instance& instance, Plan& plan, bool keeps_order) {
  std::vector<Seconds> ready = instance.ready;
  std::vector<Seconds> time_of(plan.size());
  Seconds last = 0;
  for (Step& step : plan) {
    const Task& task = instance.tasks[step.task];
    const std::span<Seconds> own =
        std::span(ready).subspan(step.runway * instance.kinds.size(), instance.kinds.size());
    Seconds time = std::max({std::min(task.wish(), step.time), own[task.kind], keeps_order ? last : 0});
    for (const Index ahead : task.ahead) time = std::max(time, time_of[ahead]);
    last = step.time = time_of[step.task] = instance.open_from(time);
    for (Index kind = 0; kind < instance.kind_count(); ++kind) {
      own[kind] = std::max(own[kind], last + instance.separation(task.kind, kind));
    }
  }
}

}  // namespace

Plan push_apart(const Instance& instance, Plan steps) {
  Timeline timeline(instance);
  for (Step& step : steps) {
    if (timeline.earliest(step.task, step.runway) > step.time) {
      const Step soonest = timeline.soonest(step.task);
      step.runway = soonest.runway;
      step.time = std::max(step.time, soonest.time);
    }
    step.time = instance.open_from(step.time);
    timeline.place(step);
  }
  return steps;
}

Plan retime(const Instance& instance, Plan plan) {
  const auto attempt = [&](const auto& change) {
    Plan changed = plan;
    change(changed);
    std::stable_sort(changed.begin(), changed.end(),
                     [](const Step& a, const Step& b) { return a.time < b.time; });
    if (value_of(instance, changed) <= value_of(instance, plan) && is_valid(instance, changed))
      plan = std::move(changed);
  };
  attempt([&](Plan& steps) { close_up(instance, steps, true); });
  if (instance.runways > 1) attempt([&](Plan& steps) { close_up(instance, steps, false); });
  if (instance.objective == Objective::cost) {
    attempt([&](Plan& steps) {
      for (Index runway = 0; runway < instance.runways; ++runway) balance_runway(instance, steps, runway);
    });
  }
  return plan;
}

}  // namespace wakeseq
