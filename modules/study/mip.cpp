// The paper's problem (1) as a disjunctive program: a binary for each pair whose order
// is open, and the smallest big-M that the windows allow.
module;
#include <algorithm>
#include <optional>
#include <string>
#include <vector>

module wakeseq.study;

import :lp;
import wakeseq.check;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

constexpr Index most_tasks = 5'000;

std::string variable(const char* stem, std::size_t flight) { return text::format("{}{}", stem, flight + 1); }

/// The model has no rows for the frozen flights, so they must keep the rules as they stand.
void refuse_broken_freeze(const Problem& problem, const Regime& regime, const CompiledProblem& compiled,
                          const Plan& rest) {
  if (compiled.frozen.empty()) return;
  Schedule schedule = compiled.frozen;
  std::vector<bool> frozen(problem.flights.size());
  for (const Movement& movement : schedule) frozen[movement.flight] = true;
  for (const Step& step : rest)
    schedule.push_back(
        {compiled.instance.tasks[step.task].flight, step.time + problem.start, step.runway + 1});
  for (const Violation& violation : check(problem, regime, schedule).violations) {
    if (violation.flights.empty() || !frozen[violation.flights.back()]) continue;
    throw Error(Fault{.field = "freeze_until",
                      .message = "the frozen plan breaks a rule, so there is no model to export: " +
                                 violation.message + "; freeze less of it"});
  }
}

/// Times that some optimal plan keeps within, also where a window is open-ended.
std::vector<Seconds> horizons(const Instance& instance, const Plan& first_come) {
  Seconds horizon = instance.closures.empty() ? 0 : instance.closures.back().to;
  for (const Seconds ready : instance.ready) horizon = std::max(horizon, ready);
  for (const Task& task : instance.tasks) horizon = std::max({horizon, task.release, task.target});
  horizon += instance.size() * instance.longest_separation();
  const bool has_plan = is_valid(instance, first_come);
  const Cost known = has_plan ? value_of(instance, first_come) : 0;
  std::vector<Seconds> latest;
  for (const Task& task : instance.tasks) {
    Seconds& time = latest.emplace_back(std::min(task.deadline, horizon));
    if (has_plan && instance.objective == Objective::makespan) {
      time = std::min(time, known);
    } else if (has_plan && task.late > 0) {
      time = std::min(time, task.target + known / task.late);
    }
  }
  return latest;
}

/// Flights at one second need an order too. Times alone give one unless steps of no time can form a cycle.
bool needs_places(const Instance& instance) {
  std::vector<bool> leads_at_once(instance.kinds.size());
  std::vector<bool> follows_at_once(instance.kinds.size());
  bool has_ties = instance.runways > 1;
  for (Index i = 0; i < instance.kind_count(); ++i) {
    for (Index j = 0; j < instance.kind_count(); ++j) {
      if (instance.separation(i, j) == 0) leads_at_once[i] = follows_at_once[j] = has_ties = true;
    }
  }
  return instance.limits_places ||
         std::any_of(instance.tasks.begin(), instance.tasks.end(), [&](const Task& task) {
           return (leads_at_once[task.kind] && follows_at_once[task.kind]) ||
                  (has_ties && !task.ahead.empty());
         });
}

class Model {
 public:
  Model(const Instance& instance, const Plan& first_come, LpFile& file)
      : instance_(instance),
        tasks_(instance.tasks),
        file_(file),
        latest_(horizons(instance, first_come)),
        ordered_(tasks_.size()),
        has_places_(needs_places(instance)) {
    for (Index task = 0; task < instance.size(); ++task) {
      for (const Index ahead : tasks_[task].ahead) ordered_[task] = ordered_[ahead] = true;
    }
  }

  void write() {
    for (Index task = 0; task < instance_.size(); ++task) {
      add_window(task);
      add_runways(task);
      for (const Index ahead : tasks_[task].ahead) add_order(ahead, task);
      for (Index other = 0; other < task; ++other) add_pair(other, task);
    }
  }

 private:
  [[nodiscard]] std::string time(Index task) const { return variable("t", tasks_[task].flight); }
  [[nodiscard]] std::string place(Index task) const { return variable("place", tasks_[task].flight); }
  [[nodiscard]] std::string on(Index task, Index runway) const {
    return text::format("on{}_{}", tasks_[task].flight + 1, runway + 1);
  }
  [[nodiscard]] std::string pair(const char* stem, Index i, Index j) const {
    return text::format("{}{}_{}", stem, tasks_[i].flight + 1, tasks_[j].flight + 1);
  }
  [[nodiscard]] Seconds separation(Index i, Index j) const {
    return instance_.separation(tasks_[i].kind, tasks_[j].kind);
  }
  [[nodiscard]] Seconds ready(Index task, Index runway) const {
    return instance_.ready[runway * instance_.kind_count() + tasks_[task].kind];
  }

  void add_window(Index index) {
    const Task& task = tasks_[index];
    const Seconds latest = latest_[index];
    file_.bound(time(index), std::max(task.release, instance_.runways == 1 ? ready(index, 0) : 0), latest);
    if (has_places_)
      file_.bound(place(index), std::max(task.first_place, 0),
                  std::min(task.last_place, instance_.size() - 1));
    for (std::size_t number = 0; const Closure& closure : instance_.closures) {
      ++number;
      if (closure.to <= task.release || closure.from > latest) continue;
      const std::string past = file_.binary(text::format("past{}_{}", task.flight + 1, number));
      file_.require({{1, time(index)}, {task.release - closure.to, past}}, ">=", task.release);
      file_.require({{1, time(index)}, {closure.from - 1 - latest, past}}, "<=", closure.from - 1);
    }
  }

  /// Runways that no frozen flight has used are alike, so the nth task needs only the first n.
  [[nodiscard]] Index runways_of(Index task) const {
    const std::vector<Seconds>& ready = instance_.ready;
    const bool alike = std::equal(ready.begin() + instance_.kind_count(), ready.end(), ready.begin());
    return alike ? std::min(task + 1, instance_.runways) : instance_.runways;
  }

  void add_runways(Index task) {
    if (instance_.runways == 1) return;
    LpFile::Sum one;
    LpFile::Sum waits{{1, time(task)}};
    for (Index runway = 0, end = runways_of(task); runway < end; ++runway) {
      one.push_back({1, file_.binary(on(task, runway))});
      if (ready(task, runway) > tasks_[task].release)
        waits.push_back({-ready(task, runway), on(task, runway)});
    }
    file_.require(one, "=", 1);
    if (waits.size() > 1) file_.require(waits, ">=", 0);
  }

  /// If such a pair goes the other way round, exchanging the two keeps every rule and costs no more.
  [[nodiscard]] bool may_as_well_lead(Index i, Index j) const {
    const Task& a = tasks_[i];
    const Task& b = tasks_[j];
    const bool costs_agree = instance_.objective == Objective::makespan ||
                             (a.late == b.late && a.early == b.early && a.target <= b.target);
    return a.kind == b.kind && !ordered_[i] && !ordered_[j] && costs_agree && a.release <= b.release &&
           a.deadline <= b.deadline && a.first_place <= b.first_place && a.last_place <= b.last_place;
  }

  [[nodiscard]] bool cannot_lead(Index i, Index j) const {
    const Seconds least_gap = instance_.runways == 1 ? separation(i, j) : 0;
    return tasks_[i].release + least_gap > latest_[j] || tasks_[i].first_place >= tasks_[j].last_place;
  }

  [[nodiscard]] bool must_follow(Index task, Index ahead) const {
    const std::vector<Index>& aheads = tasks_[task].ahead;
    return std::find(aheads.begin(), aheads.end(), ahead) != aheads.end();
  }

  void add_pair(Index i, Index j) {
    if (must_follow(i, j) || must_follow(j, i)) return;
    if (cannot_lead(j, i) || may_as_well_lead(i, j)) return add_order(i, j);
    if (cannot_lead(i, j) || may_as_well_lead(j, i)) return add_order(j, i);
    const std::string ahead = file_.binary(pair("ahead", i, j));
    link_runways(i, j);
    add_gap(i, j, Switch{ahead, true});
    add_gap(j, i, Switch{ahead, false});
  }

  void add_order(Index i, Index j) {
    if (big_m(i, j) > 0) link_runways(i, j);
    add_gap(i, j, {});
  }

  [[nodiscard]] std::string same(Index i, Index j) const {
    return pair("same", std::min(i, j), std::max(i, j));
  }

  void link_runways(Index i, Index j) {
    if (instance_.runways == 1 || i == j) return;
    for (Index runway = 0, end = runways_of(std::min(i, j)); runway < end; ++runway)
      file_.require({{1, same(i, j)}, {-1, on(i, runway)}, {-1, on(j, runway)}}, ">=", -1);
  }

  /// A row holds only while this binary has this value.
  struct Switch {
    std::string binary;
    bool value = true;
  };

  /// The most by which `j` can fall short of its separation behind `i`.
  [[nodiscard]] Seconds big_m(Index i, Index j) const {
    return std::max(latest_[i], tasks_[i].release) + separation(i, j) - tasks_[j].release;
  }

  void require_if(LpFile::Sum sum, Seconds least, const std::optional<Switch>& when, Seconds big) {
    if (when) sum.push_back({when->value ? -big : big, when->binary});
    file_.require(sum, ">=", when && when->value ? least - big : least);
  }

  void add_gap(Index i, Index j, const std::optional<Switch>& when) {
    if (i == j) return file_.require({{1, time(i)}}, "<=", -1);  // A flight that must go after itself.
    if (has_places_) require_if({{1, place(j)}, {-1, place(i)}}, 1, when, instance_.size());
    if (big_m(i, j) <= 0) return;
    LpFile::Sum gap{{1, time(j)}, {-1, time(i)}};
    if (instance_.runways > 1 && separation(i, j) > 0) gap.push_back({-separation(i, j), same(i, j)});
    require_if(gap, instance_.runways == 1 ? separation(i, j) : 0, when, big_m(i, j));
  }

  const Instance& instance_;
  const std::vector<Task>& tasks_;
  LpFile& file_;
  std::vector<Seconds> latest_;
  std::vector<bool> ordered_;  // Takes part in a precedence.
  bool has_places_;
};

void add_objective(const Problem& problem, LpFile& file) {
  if (problem.objective == Objective::makespan) file.charge(cost_unit, "makespan");
  for (std::size_t index = 0; index < problem.flights.size(); ++index) {
    const Flight& flight = problem.flights[index];
    const std::string time = variable("t", index);
    const Seconds target = target_of(flight) - problem.start;
    file.comment(time + ": " + label_of(problem, index));
    if (problem.objective == Objective::makespan) {
      file.require({{1, "makespan"}, {-1, time}}, ">=", 0);
      continue;
    }
    file.charge(to_cost(flight.weight), variable("late", index));
    file.require({{1, variable("late", index)}, {-1, time}}, ">=", -target);
    if (problem.objective != Objective::cost || flight.early_weight == 0) continue;
    // Not "early": a reader may take a leading e for an exponent.
    file.charge(to_cost(flight.early_weight), variable("soon", index));
    file.require({{1, variable("soon", index)}, {1, time}}, ">=", target);
  }
}

}  // namespace

std::string export_mip(const Problem& problem, const Regime& regime) {
  const CompiledProblem compiled = compile(problem, regime, Traffic(problem, regime));
  const Instance& instance = compiled.instance;
  if (instance.size() > most_tasks) {
    throw Error(Fault{.message = text::format("a MIP of {} flights is too large; export at most {}",
                                              instance.size(), most_tasks)});
  }
  const Plan first_come = time_in_order(instance, first_come_order(instance));
  refuse_broken_freeze(problem, regime, compiled, first_come);

  LpFile file;
  file.comment(text::format("Least {} under regime {}. Times are seconds from {}.",
                            name_of(problem.objective), regime.definition().name,
                            format_time(problem.start, problem.clock)));
  add_objective(problem, file);
  for (const Movement& movement : compiled.frozen)
    file.bound(variable("t", movement.flight), movement.time - problem.start, movement.time - problem.start);
  Model(instance, first_come, file).write();
  return file.text();
}

}  // namespace wakeseq
