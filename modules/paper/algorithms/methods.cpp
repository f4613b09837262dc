// The methods `insertion` and `blocks`: the paper's steps, and then annealing as a stage of its own.
module wakeseq.paper.algorithms;

import :job;
import :steps;
import wakeseq.improve.annealing;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

using Algorithm = Order (*)(const Job&, std::int64_t limit);

void keep_if_better(const Instance& instance, std::span<const Index> order, std::optional<Plan>& best) {
  Plan plan = time_in_order(instance, order);
  if (!is_valid(instance, plan)) return;
  if (!best || (!plan.empty() && plan.back().time < best->back().time)) best = std::move(plan);
}

Attempt run(Algorithm algorithm, const Instance& instance, const Regime& regime, const Budget& budget,
            const Effort& effort) {
  Attempt attempt;
  const Order first_come = first_come_order(instance);
  if (std::ssize(first_come) < instance.size()) return attempt;  // The precedences form a cycle.
  Meter meter(budget);
  const Order order = algorithm({instance, regime, effort, meter, attempt.use}, effort.paper_steps);
  keep_if_better(instance, order, attempt.plan);
  if (effort.annealing_steps > 0) {
    const Order annealed = anneal(instance, order, has_two_streams(instance), budget, effort.annealing_steps);
    keep_if_better(instance, annealed, attempt.plan);
  }
  keep_if_better(instance, first_come, attempt.plan);
  return attempt;
}

}  // namespace

Effort quick_effort(const Instance& instance) {
  constexpr std::int64_t paper_steps_a_task = 350;
  constexpr std::int64_t annealing_steps_a_task = 450;
  return {paper_steps_a_task * instance.size(), annealing_steps_a_task * instance.size()};
}

// Short lists get work for each pair of tasks. A long list gets no more, so that it still ends in time.
Effort full_effort(const Instance& instance) {
  constexpr std::int64_t paper_steps_a_pair = 1'500;
  constexpr std::int64_t annealing_steps_a_pair = 2'000;
  constexpr Index most_tasks = 100;
  const std::int64_t tasks = std::min(instance.size(), most_tasks);
  Effort effort = quick_effort(instance);
  effort.paper_steps += paper_steps_a_pair * tasks * tasks;
  effort.annealing_steps += annealing_steps_a_pair * tasks * tasks;
  return effort;
}

Attempt insertion(const Instance& instance, const Regime& regime, const Budget& budget, Effort effort) {
  return run(order_by_insertion, instance, regime, budget, effort);
}

Attempt blocks(const Instance& instance, const Regime& regime, const Budget& budget, Effort effort) {
  // A limit on places ties each stream to the other, so neither can be solved alone.
  const bool has_streams = has_two_streams(instance) && !instance.limits_places;
  return run(has_streams ? order_by_blocks : order_by_insertion, instance, regime, budget, effort);
}

}  // namespace wakeseq
