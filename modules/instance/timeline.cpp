module wakeseq.instance;

import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

Timeline Timeline::unoccupied(const Instance& instance) {
  Timeline timeline(instance);
  std::ranges::fill(timeline.ready_, 0);
  return timeline;
}

std::vector<Seconds> Timeline::ready() const {
  std::vector<Seconds> times = ready_;
  for (Seconds& time : times) time = std::max(time, last_);
  return times;
}

std::vector<Seconds> Timeline::waits() const {
  std::vector<Seconds> waits = ready_;
  for (Seconds& wait : waits) wait = std::max<Seconds>(wait - last_, 0);
  return waits;
}

Plan time_in_order(const Instance& instance, std::span<const Index> order) {
  Timeline timeline(instance);
  Plan plan;
  plan.reserve(order.size());
  for (const Index task : order) plan.push_back(timeline.send({task}));
  return plan;
}

std::vector<Index> order_of(const Plan& plan) {
  std::vector<Index> order(plan.size());
  std::ranges::transform(plan, order.begin(), &Step::task);
  return order;
}

Plan part_of(const Plan& plan, std::span<const Index> tasks) {
  Plan part;
  for (const Step& step : plan) {
    const auto found = std::ranges::lower_bound(tasks, step.task);
    if (found == tasks.end() || *found != step.task) continue;
    part.push_back({static_cast<Index>(found - tasks.begin()), step.runway, step.time});
  }
  return part;
}

bool is_valid(const Instance& instance, const Plan& plan) {
  if (plan.size() != instance.tasks.size()) return false;
  Timeline timeline(instance);
  std::vector<bool> placed(plan.size());
  for (Index place = 0; const Step& step : plan) {
    const Task& task = instance.tasks[step.task];
    const bool on_time = step.time < never && step.time <= task.deadline && step.time >= timeline.last() &&
                         timeline.earliest_from(step.time, step.task, step.runway) == step.time;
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
  if (instance.objective == Objective::makespan)
    return Cost::of_makespan(plan.empty() ? 0 : plan.back().time);
  Cost sum;
  for (const Step& step : plan) sum += instance.tasks[step.task].cost(step.time);
  return sum;
}

}  // namespace wakeseq
