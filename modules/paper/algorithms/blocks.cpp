// Algorithm 2: each stream alone, then the two matched block by block, then a search between the two bounds.
module;
#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

module wakeseq.paper.algorithms;

import :sequence;
import :steps;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;

namespace wakeseq {
namespace {

using Order = std::vector<Index>;

Order only(const Instance& instance, Order tasks, Operation operation) {
  std::erase_if(tasks,
                [&](Index task) { return instance.kinds[instance.tasks[task].kind].operation != operation; });
  return tasks;
}

/// The seconds past deadlines, and then the makespan.
std::pair<Seconds, Seconds> measure(const Instance& instance, const Order& order) {
  std::pair<Seconds, Seconds> measures;
  for (const Step& step : time_in_order(instance, order)) {
    measures.first += std::max<Seconds>(step.time - instance.tasks[step.task].deadline, 0);
    measures.second = step.time;
  }
  return measures;
}

/// Step 1.
Order solve_stream(const Job& job, Operation operation, std::int64_t limit) {
  Order tasks = only(job.instance, first_come_order(job.instance), operation);
  if (!job.meter.before(limit)) return tasks;
  const Instance stream = restrict_to(job.instance, tasks);
  Order order = order_by_insertion({stream, job.regime, job.meter, job.use_sets}, limit);
  for (Index& task : order) task = tasks[task];
  return order;
}

/// Step 3.2: the aircraft that `matched` puts after `lead_ends` enter again, as in Algorithm 1.
Order insert_overflow(const Job& job, const Order& matched, Seconds lead_ends, std::int64_t limit) {
  const Plan plan = time_in_order(job.instance, matched);
  const auto kept =
      std::count_if(plan.begin(), plan.end(), [&](const Step& step) { return step.time <= lead_ends; });
  return sweep(job, matched, static_cast<Index>(kept), 100, limit);
}

/// Steps 1 to 3, and the part of step 4 that keeps the order of each stream.
std::optional<Order> match_streams(const Job& job, std::int64_t limit) {
  const Instance& instance = job.instance;
  Meter& meter = job.meter;
  Order leading = solve_stream(job, Operation::landing, meter.share(limit, 30));
  Order following = solve_stream(job, Operation::takeoff, meter.share(limit, 43));
  if (!meter.before(limit)) return {};
  if (measure(instance, leading).second < measure(instance, following).second) std::swap(leading, following);
  const Seconds lower = measure(instance, leading).second;

  std::optional<Order> best = match(job, leading, following, lower, meter.share(limit, 33));
  if (best) best = insert_overflow(job, *best, lower, meter.share(limit, 33));
  const auto measures = best ? measure(instance, *best) : std::pair(never, never);
  const Seconds upper = measures.first == 0 ? measures.second : never;
  std::optional<Order> shared = match(job, leading, following, upper, limit);
  return shared && measure(instance, *shared) < measures ? shared : best;
}

}  // namespace

bool is_dual(const Instance& instance) {
  const auto has = [&](Operation operation) {
    return std::ranges::count(instance.kinds, operation, &Kind::operation) > 0;
  };
  return instance.is_dual && has(Operation::landing) && has(Operation::takeoff);
}

std::optional<Plan> blocks(const Instance& instance, const Regime& regime, const Budget& budget,
                           Effort effort) {
  // A limit on places ties each stream to the other, so neither can be solved alone.
  if (!is_dual(instance) || instance.limits_places) return insertion(instance, regime, budget, effort);
  Meter meter(budget);
  effort.steps = std::max<std::int64_t>(effort.steps, 0);
  const Job job{instance, regime, meter, effort.use_sets};
  BestPlan best(instance);
  // Little effort is best spent on the matching, and much on reordering.
  const std::int64_t matched_by =
      std::clamp(quick_effort(instance).steps, meter.share(effort.steps, 15), meter.share(effort.steps, 70));
  if (const std::optional<Order> matched = match_streams(job, matched_by)) {
    best.offer(*matched);
    // Step 4: both streams may now change their order.
    best.offer(sweep(job, *matched, instance.size(), 0, meter.share(effort.steps, best.plan ? 100 : 60)));
  }
  if (meter.before(effort.steps) && !best.plan) best.offer(order_by_insertion(job, effort.steps));
  best.offer(first_come_order(instance));
  return std::move(best.plan);
}

}  // namespace wakeseq
