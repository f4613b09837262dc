module wakeseq.check;

import :audit;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.arguments;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Rule = Violation::Rule;

void take_movements(Audit& audit, const Schedule& schedule) {
  std::vector<bool> listed(audit.problem.flights.size());
  for (const Movement& movement : schedule) {
    const std::size_t flight = movement.flight;
    if (flight >= listed.size()) {
      audit.report(Rule::coverage, {}, text::format("flight {} is not in the flight list", flight + 1));
    } else if (listed[flight]) {
      audit.report(Rule::coverage, {flight}, text::format("{} is scheduled twice", audit.label(flight)));
    } else if (movement.time < -2 * limits::time || movement.time > 2 * limits::time) {
      listed[flight] = true;
      audit.report(Rule::window, {flight},
                   text::format("the time of {} is out of range", audit.label(flight)));
    } else {
      listed[flight] = true;
      audit.movements.push_back(movement);
    }
  }
  for (std::size_t flight = 0; flight < listed.size(); ++flight) {
    if (!listed[flight])
      audit.report(Rule::coverage, {flight}, text::format("{} has no time", audit.label(flight)));
  }
  std::ranges::stable_sort(audit.movements, {}, &Movement::time);
}

void measure(Audit& audit) {
  __extension__ using Wide = __int128;  // A hand-made schedule may hold any times.
  Wide late = 0;
  Wide early = 0;
  Metrics& metrics = audit.verdict.metrics;
  for (const Movement& movement : audit.movements) {
    const Flight& flight = audit.problem.flights[movement.flight];
    const Seconds delay = movement.time - target_of(flight);
    metrics.makespan = std::max(metrics.makespan, movement.time - audit.problem.start);
    metrics.total_delay += std::max<Seconds>(delay, 0);
    late += Wide{to_hundredths(flight.weight)} * std::max<Seconds>(delay, 0);
    early += Wide{to_hundredths(flight.early_weight)} * std::max<Seconds>(-delay, 0);
  }
  metrics.weighted_delay = static_cast<double>(late) / hundredths_per_unit;
  metrics.cost = static_cast<double>(late + early) / hundredths_per_unit;
  const std::array values{static_cast<double>(metrics.makespan), metrics.weighted_delay, metrics.cost};
  audit.verdict.objective = values.at(static_cast<std::size_t>(audit.problem.objective));
}

}  // namespace

Verdict check(const Problem& problem, const Regime& regime, const Schedule& schedule) {
  const Traffic traffic(problem, regime);
  Audit audit{problem, regime, traffic};
  take_movements(audit, schedule);
  check_flights(audit);
  check_pairs(audit);
  measure(audit);
  return std::move(audit.verdict);
}

std::vector<Violation> check_settled(const Problem& problem, const Regime& regime, const Schedule& settled) {
  const Traffic traffic(problem, regime);
  Audit audit{problem, regime, traffic, settled};
  std::ranges::stable_sort(audit.movements, {}, &Movement::time);
  audit.is_only_settled = true;
  check_flights(audit);
  check_pairs(audit);
  return std::move(audit.verdict.violations);
}

std::string_view name_of(Rule rule) {
  constexpr std::array names{"coverage", "runway", "window",     "fixed", "slot",      "max_delay",
                             "closure",  "freeze", "separation", "after", "max_shift", "actual"};
  return name_in(names, rule, "rule");
}

}  // namespace wakeseq
