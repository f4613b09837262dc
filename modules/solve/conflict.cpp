// Why a problem has no schedule, and what would give it one.
module;
#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

module wakeseq.solve;

import :stages;
import wakeseq.exact;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// Something that a user could give up.
struct Constraint {
  enum class Kind { latest, fixed, slot, runway, after, closure, max_shift, max_delay, freeze };
  Kind kind;
  std::size_t subject = 0;  ///< A flight, or a closure.
  std::size_t item = 0;     ///< Which of the flight's `after`.
  bool operator==(const Constraint&) const = default;
};
using Limit = Constraint::Kind;

std::vector<Constraint> constraints_on(const Problem& problem, std::span<const std::size_t> flights) {
  std::vector<Constraint> all;
  for (const std::size_t index : flights) {
    const Flight& flight = problem.flights[index];
    if (flight.actual) continue;  // A fact cannot be given up.
    if (flight.latest) all.push_back({Limit::latest, index});
    if (flight.fixed) all.push_back({Limit::fixed, index});
    if (flight.ctot) all.push_back({Limit::slot, index});
    if (!flight.runways.empty()) all.push_back({Limit::runway, index});
    for (std::size_t item = 0; item < flight.after.size(); ++item) all.push_back({Limit::after, index, item});
  }
  for (std::size_t closure = 0; closure < problem.closures.size(); ++closure)
    all.push_back({Limit::closure, closure});
  if (problem.max_shift) all.push_back({Limit::max_shift});
  if (problem.max_delay) all.push_back({Limit::max_delay});
  if (problem.freeze_until) all.push_back({Limit::freeze});
  return all;
}

std::string describe_runways(const Flight& flight) {
  std::vector<std::string> names;
  for (const RunwayChoice& choice : flight.runways) {
    names.push_back(choice.extra == 0 ? choice.name : text::format("{}+{}", choice.name, choice.extra));
  }
  return text::join(names, " or ");
}

std::string describe_closure(const Closure& closure, const Clock& clock) {
  return text::format("the closure{} from {} to {}",
                      closure.runway.empty() ? "" : " of runway " + closure.runway,
                      format_time(closure.from, clock), format_time(closure.to, clock));
}

std::string describe(const Problem& problem, const Constraint& constraint) {
  const auto clock = [&](Seconds time) { return format_time(time, problem.clock); };
  const auto flight = [&]() -> const Flight& { return problem.flights[constraint.subject]; };
  const auto label = [&] { return label_of(problem, constraint.subject); };
  switch (constraint.kind) {
    case Limit::latest:
      return text::format("the window of {}, {} to {}", label(), clock(flight().earliest),
                          clock(*flight().latest));
    case Limit::fixed:
      return text::format("the fixed time of {}, {}", label(), clock(*flight().fixed));
    case Limit::slot:
      return text::format("the slot of {}, {} to {}", label(), clock(*flight().ctot - slot_opens_before),
                          clock(*flight().ctot + slot_closes_after));
    case Limit::runway:
      return text::format("{} on runway {}", label(), describe_runways(flight()));
    case Limit::after:
      return text::format("{} after {}", label(), flight().after[constraint.item]);
    case Limit::closure:
      return describe_closure(problem.closures[constraint.subject], problem.clock);
    case Limit::max_shift:
      return text::format("the maximum shift of {}", *problem.max_shift);
    case Limit::max_delay:
      return text::format("the maximum delay of {} s", *problem.max_delay);
    case Limit::freeze:
      return text::format("the freeze until {}", clock(*problem.freeze_until));
  }
  return {};
}

void impose(const Problem& whole, const Constraint& constraint, Flight* flight, Problem& part) {
  const auto source = [&]() -> const Flight& { return whole.flights[constraint.subject]; };
  switch (constraint.kind) {
    case Limit::latest:
      flight->latest = source().latest;
      break;
    case Limit::fixed:
      flight->fixed = source().fixed;
      break;
    case Limit::slot:
      flight->ctot = source().ctot;
      break;
    case Limit::runway:
      flight->runways = source().runways;
      break;
    case Limit::after:
      flight->after.push_back(source().after[constraint.item]);
      break;
    case Limit::closure:
      part.closures.push_back(whole.closures[constraint.subject]);
      break;
    case Limit::max_shift:
      part.max_shift = whole.max_shift;
      break;
    case Limit::max_delay:
      part.max_delay = whole.max_delay;
      break;
    case Limit::freeze:
      part.freeze_until = whole.freeze_until;
      break;
  }
}

// Each schedule of the whole gives one of the part. That holds for the limit on shifts too: within it, no
// flight is passed by more flights than the limit, nor passes more, and leaving flights out only lowers both
// counts.
Problem subproblem(const Problem& whole, std::span<const std::size_t> flights,
                   std::span<const Constraint> constraints) {
  Problem part{.layout = whole.layout, .runways = whole.runways, .start = whole.start};
  std::unordered_set<std::string> ids;
  for (const std::size_t index : flights) {
    Flight& flight = part.flights.emplace_back(whole.flights[index]);
    flight.latest.reset();
    flight.fixed.reset();
    flight.ctot.reset();
    if (!flight.actual) flight.runways.clear();
    flight.after.clear();
    ids.insert(flight.id);
  }
  const auto find = [&](std::size_t index) -> Flight* {
    const auto found = std::lower_bound(flights.begin(), flights.end(), index);
    return found != flights.end() && *found == index ? &part.flights[found - flights.begin()] : nullptr;
  };
  for (const Constraint& constraint : constraints) {
    Flight* flight = find(constraint.subject);
    if (constraint.kind > Limit::after || flight != nullptr) impose(whole, constraint, flight, part);
  }
  for (Flight& flight : part.flights)
    std::erase_if(flight.after, [&](auto& id) { return !ids.contains(id); });
  for (const Movement& movement : whole.previous) {
    const Flight* flight = find(movement.flight);
    if (flight == nullptr || !whole.freeze_until || movement.time >= *whole.freeze_until) continue;
    part.previous.push_back(
        {static_cast<std::size_t>(flight - part.flights.data()), movement.time, movement.runway});
    if (!part.freeze_until) part.start = std::min(part.start, movement.time);
  }
  return part;
}

class Inquiry {
 public:
  Inquiry(const Problem& problem, const Regime& regime, const Context& context)
      : problem_(problem), regime_(regime), context_(context) {}

  Conflict run(std::vector<std::size_t> flights) {
    Conflict conflict;
    // Asked first, since on an overloaded runway the questions that follow can take all the time there is.
    const bool widening_suffices = relax([](auto&) { return false; }, "", conflict);
    std::vector<Constraint> constraints = constraints_on(problem_, flights);
    shrink(flights, [&](const auto& fewer) { return subproblem(problem_, fewer, constraints); });
    constraints = constraints_on(problem_, flights);
    shrink(constraints, [&](const auto& fewer) { return subproblem(problem_, flights, fewer); });
    conflict.flights = std::move(flights);
    conflict.minimal = is_minimal_;
    for (const Constraint& constraint : constraints)
      conflict.constraints.push_back(describe(problem_, constraint));
    if (!widening_suffices) find_what_to_drop(constraints, conflict);
    return conflict;
  }

 private:
  /// One hard question must not use up the time of all the others.
  [[nodiscard]] Outcome try_to_fit(const Instance& instance) const {
    constexpr std::int64_t work_per_question = 3'000'000;
    return search(instance, context_, {}, {.any_plan = true, .work = work_per_question});
  }

  /// None if the frozen flights alone break a rule.
  [[nodiscard]] std::optional<Instance> instance_of(const Problem& part) const {
    CompiledProblem compiled = compile(part, regime_, Traffic(part, regime_));
    if (!frozen_flights_fit(part, regime_, compiled)) return {};
    return std::move(compiled.instance);
  }

  /// Drops items, in ever smaller runs, while the rest is still proved infeasible.
  template <class Item>
  void shrink(std::vector<Item>& items, const auto& problem_with) {
    for (std::size_t run = items.size(); run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
      for (std::size_t end = items.size(); end > 0; end -= std::min(end, run)) {
        if (context_.budget.spent()) {
          is_minimal_ = false;
          return;
        }
        std::vector<Item> fewer = items;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(end - std::min(end, run)),
                    fewer.begin() + static_cast<std::ptrdiff_t>(end));
        const std::optional<Instance> instance = instance_of(problem_with(fewer));
        const Outcome outcome = instance ? try_to_fit(*instance) : Outcome{.bound = unreachable};
        if (outcome.bound == unreachable) items = std::move(fewer);
        if (run == 1 && outcome.bound < unreachable && !outcome.plan) is_minimal_ = false;
      }
    }
  }

  /// The least widening of all deadlines that was shown to be enough, if any is.
  [[nodiscard]] std::optional<Seconds> widening(const Instance& instance) const {
    const auto overrun_with = [&](Seconds extra) -> std::optional<Seconds> {
      Instance wider = instance;
      for (Task& task : wider.tasks) task.deadline = std::min(task.deadline + extra, never);
      const Outcome outcome = try_to_fit(wider);
      if (!outcome.plan) return {};
      Seconds overrun = 0;
      for (const Step& step : *outcome.plan)
        overrun = std::max(overrun, step.time - instance.tasks[step.task].deadline);
      return overrun;
    };
    std::optional<Seconds> enough = overrun_with(never);
    for (Seconds too_little = -1; enough && too_little + 1 < *enough && !context_.budget.spent();) {
      const Seconds middle = too_little + (*enough - too_little) / 2;
      const std::optional<Seconds> overrun = overrun_with(middle);
      if (overrun) {
        enough = overrun;
      } else {
        too_little = middle;
      }
    }
    return enough;
  }

  /// Is it enough to drop `dropped`, described as `words`, and perhaps to widen? Then `conflict` says so.
  bool relax(const std::function<bool(const Constraint&)>& dropped, const std::string& words,
             Conflict& conflict) const {
    std::vector<std::size_t> flights(problem_.flights.size());
    for (std::size_t index = 0; index < flights.size(); ++index) flights[index] = index;
    std::vector<Constraint> kept = constraints_on(problem_, flights);
    std::erase_if(kept, dropped);
    const std::optional<Instance> instance = instance_of(subproblem(problem_, flights, kept));
    const std::optional<Seconds> extra = instance ? widening(*instance) : std::nullopt;
    if (!extra) return false;
    std::vector<std::string> changes;
    if (!words.empty()) changes.push_back("drop " + words);
    if (*extra > 0)
      changes.push_back(
          text::format("let each flight go up to {} s after the last time allowed to it", *extra));
    if (words.empty()) conflict.widen_by = extra;
    conflict.relaxation = text::join(changes, ", and ");
    return true;
  }

  // With no precedences and no freeze, first come first served fits wide enough windows, so this always ends
  // well.
  void find_what_to_drop(std::span<const Constraint> culprits, Conflict& conflict) const {
    for (const Constraint& culprit : culprits) {
      if (context_.budget.spent()) break;
      if (relax([&](auto& other) { return other == culprit; }, describe(problem_, culprit), conflict)) return;
    }
    if (relax([](auto& other) { return other.kind == Limit::after; }, "the precedences", conflict)) return;
    relax([](auto& other) { return other.kind == Limit::after || other.kind == Limit::freeze; },
          "the freeze and any precedences", conflict);
  }

  const Problem& problem_;
  const Regime& regime_;
  const Context& context_;
  bool is_minimal_ = true;
};

}  // namespace

Conflict find_conflict(const Problem& problem, const Regime& regime, const Context& context,
                       std::vector<std::size_t> suspects) {
  std::sort(suspects.begin(), suspects.end());
  return Inquiry(problem, regime, context).run(std::move(suspects));
}

}  // namespace wakeseq
