module;
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

module wakeseq.search;

import :widening;
import wakeseq.engine;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// The latest time at which `kind` can go, on some runway, without holding any of `rest`.
Seconds latest_before(const Instance& instance, Index kind, std::span<const Step> rest, Seconds longest) {
  std::vector<Seconds> latest(instance.runways, rest.front().time);
  for (const Step& step : rest) {
    if (step.time - longest >= rest.front().time) break;
    const Seconds limit = step.time - instance.separation(kind, instance.tasks[step.task].kind);
    latest[step.runway] = std::min(latest[step.runway], limit);
  }
  return *std::max_element(latest.begin(), latest.end());
}

/// The tasks of `plan` from `begin` to `end`; `instance.ready` already stands for those before them.
Instance window_of(const Instance& instance, const Plan& plan, Index begin, Index end, Seconds longest) {
  const std::vector<Index> tasks = order_of(Plan(plan.begin() + begin, plan.begin() + end));
  Instance window = restrict_to(instance, tasks);
  window.limits_places = instance.limits_places;
  for (Index index = 0; index < window.size(); ++index) {
    const Task& source = instance.tasks[tasks[index]];
    Task& task = window.tasks[index];
    task.first_place = source.first_place - begin;
    task.last_place = instance.limits_places ? source.last_place - begin : task.last_place;
    if (end == instance.size()) continue;
    task.deadline =
        std::min(task.deadline, latest_before(instance, source.kind, std::span(plan).subspan(end), longest));
  }
  return window;
}

}  // namespace

std::int64_t slide_window(const Instance& instance, const Context& context, Outcome& outcome, Index size,
                          std::int64_t work_a_window, Memory memory) {
  const Seconds longest = instance.longest_separation();
  Instance rest = instance;
  Timeline timeline(instance);
  std::int64_t work = 0;
  for (Index begin = 0; begin + size / 2 < instance.size() && !context.budget.spent(); begin += size / 2) {
    const Index end = std::min(begin + size, instance.size());
    rest.ready = timeline.ready();
    Widening window(window_of(rest, *outcome.plan, begin, end, longest), context);
    Plan steps(outcome.plan->begin() + begin, outcome.plan->begin() + end);
    const std::vector<Index> tasks = order_of(steps);
    for (Index number = 0; Step& step : steps) step.task = number++;
    if (window.outcome.offer(window.instance, steps)) {
      const Cost before = window.outcome.value;
      window.run(work_a_window, {memory.pass / 2, memory.pass / 2}, false);
      work += window.work;
      if (window.outcome.value < before) {
        Plan spliced = *outcome.plan;
        steps = renumbered(*window.outcome.plan, tasks);
        std::copy(steps.begin(), steps.end(), spliced.begin() + begin);
        outcome.offer(instance, push_apart(instance, std::move(spliced)));
      }
    }
    for (Index place = begin; place < begin + size / 2; ++place) timeline.place((*outcome.plan)[place]);
  }
  outcome.offer(instance, retime(instance, *outcome.plan));
  return work;
}

}  // namespace wakeseq
