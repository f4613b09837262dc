module;
#include <algorithm>
#include <string>
#include <vector>

module wakeseq.check;

import :audit;
import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Rule = Violation::Rule;

void report(Audit& audit, Rule rule, const Movement& movement, const std::string& why) {
  audit.report(
      rule, {movement.flight},
      text::format("{} goes at {}, {}", audit.label(movement.flight), audit.clock(movement.time), why));
}

void check_limits(Audit& audit, const Movement& movement) {
  const Problem& problem = audit.problem;
  const Flight& flight = problem.flights[movement.flight];
  const Seconds time = movement.time;
  const auto breaks = [&](Rule rule, const std::string& why) { report(audit, rule, movement, why); };
  if (movement.runway < 1 || movement.runway > problem.runways) {
    breaks(Rule::runway, text::format("on runway {} of {}", movement.runway, problem.runways));
  }
  if (time < flight.earliest)
    breaks(Rule::window, "before its earliest time, " + audit.clock(flight.earliest));
  if (flight.latest && time > *flight.latest) {
    breaks(Rule::window, "after its latest time, " + audit.clock(*flight.latest));
  }
  if (flight.fixed && time != *flight.fixed)
    breaks(Rule::fixed, "but is fixed at " + audit.clock(*flight.fixed));
  if (flight.ctot && (time < *flight.ctot - slot_opens_before || time > *flight.ctot + slot_closes_after)) {
    breaks(Rule::slot,
           text::format("outside its slot, {} to {}", audit.clock(*flight.ctot - slot_opens_before),
                        audit.clock(*flight.ctot + slot_closes_after)));
  }
  if (problem.max_delay && time - target_of(flight) > *problem.max_delay) {
    breaks(Rule::max_delay,
           text::format("{} s late; the most allowed is {} s", time - target_of(flight), *problem.max_delay));
  }
}

void check_start_and_freeze(Audit& audit) {
  const Problem& problem = audit.problem;
  std::vector<const Movement*> frozen(problem.flights.size());
  for (const Movement& planned : problem.previous) {
    if (problem.freeze_until && planned.time < *problem.freeze_until) frozen[planned.flight] = &planned;
  }
  for (const Movement& movement : audit.movements) {
    if (const Movement* planned = frozen[movement.flight]) {
      if (movement == *planned) continue;
      report(audit, Rule::freeze, movement,
             text::format("but is frozen at {} on runway {}", audit.clock(planned->time), planned->runway));
    } else if (problem.freeze_until && movement.time < *problem.freeze_until) {
      report(audit, Rule::freeze, movement,
             "inside the plan frozen until " + audit.clock(*problem.freeze_until));
    } else if (movement.time < problem.start) {
      report(audit, Rule::window, movement, "before the start, " + audit.clock(problem.start));
    }
  }
}

void check_closure(Audit& audit, const Closure& closure) {
  auto movement = std::ranges::lower_bound(audit.movements, closure.from, {}, &Movement::time);
  for (; movement != audit.movements.end() && movement->time < closure.to && !audit.verdict.truncated;
       ++movement) {
    report(audit, Rule::closure, *movement,
           text::format("in the closure from {} to {}", audit.clock(closure.from), audit.clock(closure.to)));
  }
}

}  // namespace

void check_flights(Audit& audit) {
  for (const Movement& movement : audit.movements) check_limits(audit, movement);
  check_start_and_freeze(audit);
  for (const Closure& closure : audit.problem.closures) check_closure(audit, closure);
}

}  // namespace wakeseq
