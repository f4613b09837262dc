module;
#include <array>
#include <string_view>
#include <vector>

module wakeseq.solve;

import wakeseq.check;
import wakeseq.instance;

namespace wakeseq {

Schedule first_come_first_served(const Problem& problem, const Regime& regime) {
  auto [instance, schedule] = compile(problem, regime, Traffic(problem, regime));
  for (const Step& step : time_in_order(instance, first_come_order(instance))) {
    schedule.push_back({instance.tasks[step.task].flight, step.time + problem.start, step.runway + 1});
  }
  return std::move(schedule);
}

Result solve(const Problem& problem, const Regime& regime, const SolveOptions& /*options*/) {
  Schedule schedule = first_come_first_served(problem, regime);
  const Verdict verdict = check(problem, regime, schedule);
  if (!verdict.violations.empty()) return {.stopped_by = StopReason::method};
  return {.status = Status::feasible,
          .stopped_by = StopReason::method,
          .objective = verdict.objective,
          .metrics = verdict.metrics,
          .schedule = std::move(schedule)};
}

std::string_view name_of(Method method) {
  return std::array{"auto", "insertion", "blocks", "exact", "fcfs"}.at(static_cast<std::size_t>(method));
}

}  // namespace wakeseq
