module;
#include <algorithm>
#include <map>
#include <numeric>
#include <range/v3/action/stable_sort.hpp>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/indices.hpp>
#include <span>
#include <unordered_map>
#include <vector>

module wakeseq.instance;

import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {
namespace {

/// Merges the aircraft profiles of one class that no separation tells apart. Returns each profile's kind.
std::vector<Index> add_kinds(Instance& instance, const Regime& regime, const Traffic& traffic) {
  const std::vector<Aircraft>& profiles = traffic.profiles;
  std::vector<std::vector<Seconds>> rows;
  for (const Aircraft& leader : profiles) {
    std::vector<Seconds>& row = rows.emplace_back();
    for (const Aircraft& follower : profiles)
      row.push_back(regime.separation(leader, follower, traffic.layout));
  }
  std::map<std::vector<Seconds>, std::vector<std::size_t>> alike;
  for (std::size_t profile = 0; profile < profiles.size(); ++profile) {
    std::vector<Seconds> signature{static_cast<Seconds>(profiles[profile].operation),
                                   static_cast<Seconds>(profiles[profile].wake_class)};
    signature.insert(signature.end(), rows[profile].begin(), rows[profile].end());
    for (const std::vector<Seconds>& row : rows) signature.push_back(row[profile]);
    alike[signature].push_back(profile);
  }
  std::vector<Index> kind_of(profiles.size());
  for (const auto& [signature, members] : alike) {
    for (const std::size_t profile : members) kind_of[profile] = instance.kind_count();
    instance.kinds.push_back({profiles[members[0]].operation, profiles[members[0]].wake_class});
    for (const auto& other : alike) instance.separations.push_back(rows[members[0]][other.second[0]]);
  }
  return kind_of;
}

std::vector<Closure> merged_closures(const Problem& problem) {
  std::vector<Closure> merged;
  for (const Closure& closure :
       std::vector(problem.closures) | ranges::actions::stable_sort(std::less{}, &Closure::from)) {
    const Closure shifted{closure.from - problem.start, closure.to - problem.start};
    if (merged.empty() || shifted.from > merged.back().to) merged.push_back(shifted);
    merged.back().to = std::max(merged.back().to, shifted.to);
  }
  return merged;
}

/// Fixed times, slots and the cap on delay all narrow the window.
Task make_task(const Problem& problem, std::size_t index) {
  const Flight& flight = problem.flights[index];
  Task task{.flight = index,
            .release = flight.earliest - problem.start,
            .target = target_of(flight) - problem.start,
            .late = to_cost(flight.weight),
            .early = problem.objective == Objective::cost ? to_cost(flight.early_weight) : 0};
  const auto narrow = [&](Seconds from, Seconds to) {
    task.release = std::max(task.release, from - problem.start);
    task.deadline = std::min(task.deadline, to - problem.start);
  };
  if (flight.latest) narrow(flight.earliest, *flight.latest);
  if (flight.fixed) narrow(*flight.fixed, *flight.fixed);
  if (flight.ctot) narrow(*flight.ctot - slot_opens_before, *flight.ctot + slot_closes_after);
  if (problem.max_delay) narrow(flight.earliest, target_of(flight) + *problem.max_delay);
  return task;
}

Schedule frozen_movements(const Problem& problem) {
  Schedule frozen = problem.previous;
  std::erase_if(frozen,
                [&](const Movement& m) { return !problem.freeze_until || m.time >= *problem.freeze_until; });
  std::ranges::stable_sort(frozen, {}, &Movement::time);
  return frozen;
}

}  // namespace

CompiledProblem compile(const Problem& problem, const Regime& regime, const Traffic& traffic) {
  CompiledProblem compiled{.instance = {.objective = problem.objective, .runways = problem.runways},
                           .frozen = frozen_movements(problem)};
  Instance& instance = compiled.instance;
  const std::vector<Index> kind_of = add_kinds(instance, regime, traffic);
  instance.closures = merged_closures(problem);
  instance.limits_places = problem.max_shift && *problem.max_shift + 1 < std::ssize(problem.flights);

  const Seconds opens = std::max<Seconds>(0, problem.freeze_until.value_or(problem.start) - problem.start);
  instance.ready.assign(instance.kinds.size() * problem.runways, opens);
  constexpr Index is_frozen = -1;
  std::vector<Index> task_of(problem.flights.size());
  for (const Movement& movement : compiled.frozen) {
    task_of[movement.flight] = is_frozen;
    const Index kind = kind_of[traffic.profile_of[movement.flight]];
    for (Index next = 0; next < instance.kind_count(); ++next) {
      Seconds& ready = instance.ready[(movement.runway - 1) * instance.kind_count() + next];
      ready = std::max(ready, movement.time - problem.start + instance.separation(kind, next));
    }
  }

  const auto first_come =
      ranges::views::indices(problem.flights.size()) | ranges::to_vector |
      ranges::actions::stable_sort(std::less{}, [&](auto i) { return problem.flights[i].earliest; });
  for (Index place = -static_cast<Index>(compiled.frozen.size()); const std::size_t flight : first_come) {
    const Index rank = place++;
    if (task_of[flight] == is_frozen) continue;
    task_of[flight] = instance.size();
    Task& task = instance.tasks.emplace_back(make_task(problem, flight));
    task.kind = kind_of[traffic.profile_of[flight]];
    task.release = instance.open_from(std::max(task.release, opens));
    if (!instance.limits_places) continue;
    task.first_place = rank - *problem.max_shift;
    task.last_place = rank + *problem.max_shift;
  }
  for (Task& task : instance.tasks) {
    for (const std::size_t ahead : traffic.ahead[task.flight]) {
      if (task_of[ahead] != is_frozen) task.ahead.push_back(task_of[ahead]);
    }
  }
  return compiled;
}

Instance restrict_to(const Instance& instance, std::span<const Index> tasks) {
  Instance part{.objective = instance.objective, .runways = instance.runways, .closures = instance.closures};
  std::unordered_map<Index, Index> renumbered;
  std::map<Index, Index> kinds;
  for (const Index task : tasks) {
    renumbered.emplace(task, static_cast<Index>(renumbered.size()));
    kinds.emplace(instance.tasks[task].kind, 0);
  }
  for (auto& [kind, number] : kinds) {
    number = part.kind_count();
    part.kinds.push_back(instance.kinds[kind]);
    for (const auto& other : kinds) part.separations.push_back(instance.separation(kind, other.first));
  }
  for (Index runway = 0; runway < instance.runways; ++runway) {
    for (const auto& kind : kinds)
      part.ready.push_back(instance.ready[runway * instance.kind_count() + kind.first]);
  }
  for (const Index index : tasks) {
    Task& task = part.tasks.emplace_back(instance.tasks[index]);
    task.kind = kinds[task.kind];
    task.first_place = Task{}.first_place;
    task.last_place = Task{}.last_place;
    std::erase_if(task.ahead, [&](Index ahead) { return !renumbered.contains(ahead); });
    for (Index& ahead : task.ahead) ahead = renumbered[ahead];
  }
  return part;
}

}  // namespace wakeseq
