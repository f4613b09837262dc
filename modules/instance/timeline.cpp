module;
#include <algorithm>
#include <functional>
#include <queue>
#include <span>
#include <vector>

module wakeseq.instance;

import wakeseq.model;

namespace wakeseq {

Step Timeline::soonest(Index task) const {
  Step best{task, 0, earliest(task, 0)};
  for (Index runway = 1; runway < instance_->runways; ++runway) {
    if (const Seconds time = earliest(task, runway); time < best.time) best = {task, runway, time};
  }
  return best;
}

std::vector<Seconds> Timeline::ready() const {
  std::vector<Seconds> times = ready_;
  for (Seconds& time : times) time = std::max(time, last_);
  return times;
}

Plan time_in_order(const Instance& instance, std::span<const Index> order) {
  Timeline timeline(instance);
  Plan plan;
  plan.reserve(order.size());
  for (const Index task : order) timeline.place(plan.emplace_back(timeline.soonest(task)));
  return plan;
}

std::vector<Index> first_come_order(const Instance& instance) {
  std::vector<std::vector<Index>> behind(instance.size());
  std::vector<std::size_t> waits_for(instance.size());
  std::priority_queue<Index, std::vector<Index>, std::greater<>> free;
  for (Index task = 0; task < instance.size(); ++task) {
    for (const Index ahead : instance.tasks[task].ahead) behind[ahead].push_back(task);
    waits_for[task] = instance.tasks[task].ahead.size();
    if (waits_for[task] == 0) free.push(task);
  }
  std::vector<Index> order;
  while (!free.empty()) {
    order.push_back(free.top());
    free.pop();
    for (const Index task : behind[order.back()]) {
      if (--waits_for[task] == 0) free.push(task);
    }
  }
  return order;
}

std::vector<Index> order_of(const Plan& plan) {
  std::vector<Index> order(plan.size());
  std::ranges::transform(plan, order.begin(), &Step::task);
  return order;
}

bool is_valid(const Instance& instance, const Plan& plan) {
  if (plan.size() != instance.tasks.size()) return false;
  Timeline timeline(instance);
  std::vector<bool> placed(plan.size());
  for (Index place = 0; const Step& step : plan) {
    const Task& task = instance.tasks[step.task];
    const bool on_time = step.time >= timeline.earliest(step.task, step.runway) &&
                         step.time <= task.deadline && instance.open_from(step.time) == step.time;
    const bool in_order = place >= task.first_place && place <= task.last_place &&
                          std::ranges::all_of(task.ahead, [&](Index ahead) -> bool { return placed[ahead]; });
    if (placed[step.task] || !on_time || !in_order) return false;
    timeline.place(step);
    placed[step.task] = true;
    ++place;
  }
  return true;
}

Cost value_of(const Instance& instance, const Plan& plan) {
  if (instance.objective == Objective::makespan) return plan.empty() ? 0 : plan.back().time;
  Cost sum = 0;
  for (const Step& step : plan) sum += instance.tasks[step.task].cost(step.time);
  return sum;
}

}  // namespace wakeseq
