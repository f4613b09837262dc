// The plans that the search starts from.
module wakeseq.solve;

import :stages;
import wakeseq.exact;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.algorithms;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

/// The tasks of a busy period in the order of Algorithm 2, or as they are if it finds no valid one.
std::vector<Index> order_by_paper(const Instance& instance, const Regime& regime, const Budget& budget,
                                  const Plan& period) {
  std::vector<Index> tasks = order_of(period);
  std::ranges::sort(tasks);
  const Instance part = restrict_to(instance, tasks);
  const std::optional<Plan> plan = blocks(part, regime, budget, quick_effort(part)).plan;
  return order_of(plan ? renumbered(*plan, tasks) : period);
}

/// Only the last busy period decides the makespan, so an earlier one keeps its order unless it misses a
/// deadline.
Plan plan_by_periods(const Instance& instance, const Regime& regime, const Budget& budget, const Plan& guide,
                     std::vector<Index> cuts) {
  const auto is_late = [&](const Step& step) { return step.time > instance.tasks[step.task].deadline; };
  cuts.push_back(instance.size());
  std::vector<Index> order;
  for (std::size_t next = 1; next < cuts.size(); ++next) {
    const Plan period(guide.begin() + cuts[next - 1], guide.begin() + cuts[next]);
    const bool matters = next + 1 == cuts.size() || std::ranges::any_of(period, is_late);
    const std::vector<Index> tasks =
        matters && !budget.spent() ? order_by_paper(instance, regime, budget, period) : order_of(period);
    order.insert(order.end(), tasks.begin(), tasks.end());
  }
  return time_in_order(instance, order);
}

/// A quick plan for the exact search to start from.
std::optional<Plan> quick_plan(const Instance& instance, const Regime& regime, const Budget& budget,
                               const Outcome& known) {
  const Plan guide = known.plan ? *known.plan : in_turn(instance, first_come_in_gaps(instance));
  if (!instance.limits_places && std::ssize(guide) == instance.size()) {
    std::vector<Index> cuts = find_cuts(instance, guide);
    if (cuts.size() > 1) {
      Plan plan = plan_by_periods(instance, regime, budget, guide, std::move(cuts));
      if (known.plan || is_valid(instance, plan)) return plan;
    }
  }
  return blocks(instance, regime, budget, quick_effort(instance)).plan;
}

}  // namespace

Outcome first_plans(const Instance& instance, const Plan& previous, Method method) {
  Outcome known;
  for (Plan& plan : warm_starts(instance, previous)) known.offer(instance, std::move(plan));
  // Under a limit on places, a baseline may be valid only in another order within some second.
  Plan strict = time_in_order(instance, first_come_order(instance));
  known.offer(instance, instance.limits_places ? in_turn(instance, std::move(strict)) : std::move(strict));
  if (method != Method::fcfs) known.offer(instance, in_turn(instance, first_come_in_gaps(instance)));
  return known;
}

void use_the_paper(const Instance& instance, const Regime& regime, const SolveOptions& options,
                   const Budget& budget, Outcome& known) {
  if (instance.objective != Objective::makespan || instance.runways > 1) return;
  std::optional<Plan> plan = optimal_by_theorem(instance, regime);
  if (plan) {
    known.bound = value_of(instance, *plan);
  } else if (options.method == Method::automatic) {
    plan = quick_plan(instance, regime, budget, known);
  } else {
    const auto algorithm = options.method == Method::insertion ? insertion : blocks;
    Effort effort = full_effort(instance);
    if (options.paper_only) effort.annealing_steps = 0;
    plan = algorithm(instance, regime, budget, effort).plan;
  }
  if (plan) known.offer(instance, std::move(*plan));
}

}  // namespace wakeseq
