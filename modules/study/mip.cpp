// The paper's problem (1) as a disjunctive program: a binary for each pair whose order
// is open, and the smallest big-M that the windows allow.
module wakeseq.study;

import :lp;
import wakeseq.check;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

constexpr Index most_tasks = 5'000;

std::string variable(const char* stem, std::size_t flight) { return text::format("{}{}", stem, flight + 1); }

/// The model has no rows for the frozen flights, so they must keep the rules as they stand.
void refuse_broken_freeze(const Problem& problem, const Regime& regime, const CompiledProblem& compiled) {
  const std::vector<Violation> broken = check_settled(problem, regime, compiled.settled);
  if (broken.empty()) return;
  fail(code::contradiction, {.option = "freeze_until"},
       "the frozen plan breaks a rule, so there is no model to export: {}; freeze less of it",
       broken.front().message);
}

/// Times that some optimal plan keeps within, also where a window is open-ended.
std::vector<Seconds> horizons(const Instance& instance, const Plan& first_come) {
  Seconds horizon = instance.last_ready();
  for (const std::vector<Bar>& bars : *instance.calendars)
    horizon = std::max(horizon, bars.empty() ? 0 : bars.back().to);
  for (const Task& task : instance.tasks) {
    horizon = std::max(
        {horizon, task.release, task.target, task.releases.empty() ? 0 : std::ranges::max(task.releases)});
  }
  horizon += instance.size() * instance.longest_separation();
  const bool has_plan = is_valid(instance, first_come);
  const Cost known = has_plan ? value_of(instance, first_come) : Cost{};
  std::vector<Seconds> latest;
  for (const Task& task : instance.tasks) {
    Seconds& time = latest.emplace_back(std::min(task.deadline, horizon));
    if (has_plan && instance.objective == Objective::makespan) {
      time = std::min(time, known.makespan());
    } else if (has_plan && !task.late.is_zero()) {
      time = std::min(time, task.target + task.late.seconds_for(known));
    }
  }
  return latest;
}

/// Flights at one second need an order too. Times alone give one unless steps of no time can form a cycle.
bool needs_places(const Instance& instance) {
  for (Index runway = 0; runway < instance.runways; ++runway) {
    if (instance.is_dependent(runway)) return true;
  }
  std::vector<bool> leads_at_once(instance.kinds.size());
  std::vector<bool> follows_at_once(instance.kinds.size());
  bool has_ties = instance.runways > 1;
  for (Index i = 0; i < instance.kind_count(); ++i) {
    for (Index j = 0; j < instance.kind_count(); ++j) {
      if (instance.separation(i, j) > 0) continue;
      leads_at_once[i] = true;
      follows_at_once[j] = true;
      has_ties = true;
    }
  }
  return instance.limits_places ||
         std::any_of(instance.tasks.begin(), instance.tasks.end(), [&](const Task& task) {
           return (leads_at_once[task.kind] && follows_at_once[task.kind]) ||
                  (has_ties && !task.ahead.empty());
         });
}

/// Are all runways twins that nothing has used yet?
bool are_all_alike(const Instance& instance) {
  const std::vector<Seconds>& ready = instance.ready;
  return std::ranges::count(find_twins(instance), no_twin) == 1 &&
         std::equal(ready.begin() + instance.kind_count(), ready.end(), ready.begin());
}

class Model {
 public:
  Model(const Instance& instance, const Plan& first_come, LpFile& file)
      : instance_(instance),
        tasks_(instance.tasks),
        file_(file),
        latest_(horizons(instance, first_come)),
        exchange_(instance),
        has_places_(needs_places(instance)),
        are_alike_(are_all_alike(instance)) {}

  void write() {
    for (Index task = 0; task < instance_.size(); ++task) {
      add_window(task);
      add_runways(task);
      add_bars(task);
      for (const Index ahead : tasks_[task].ahead) add_gap(ahead, task, {});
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
  [[nodiscard]] Seconds first_time(Index task, Index runway) const {
    return std::max(tasks_[task].release_on(runway),
                    instance_.ready[instance_.lane(tasks_[task].kind, runway)]);
  }

  /// Where runways are all alike, their numbers are free to choose, so the nth task needs only the first n.
  [[nodiscard]] std::vector<Index> runways_of(Index task) const {
    std::vector<Index> runways =
        indices_below(are_alike_ ? std::min(task + 1, instance_.runways) : instance_.runways);
    std::erase_if(runways, [&](Index runway) { return !instance_.may_use(tasks_[task].kind, runway); });
    return runways;
  }

  void add_window(Index index) {
    const Task& task = tasks_[index];
    file_.bound(time(index), instance_.runways == 1 ? first_time(index, 0) : task.release, latest_[index]);
    if (has_places_)
      file_.bound(place(index), std::max(task.first_place, 0),
                  std::min(task.last_place, instance_.size() - 1));
  }

  void add_runways(Index task) {
    if (instance_.runways == 1) return;
    LpFile::Sum one;
    LpFile::Sum waits{{1, time(task)}};
    for (const Index runway : runways_of(task)) {
      one.push_back({1, file_.binary(on(task, runway))});
      if (first_time(task, runway) > tasks_[task].release)
        waits.push_back({-first_time(task, runway), on(task, runway)});
    }
    file_.require(one, "=", 1);
    if (waits.size() > 1) file_.require(waits, ">=", 0);
  }

  /// A task goes before or after each bar: of its runway, or of all its runways if those have the same.
  void add_bars(Index task) {
    const std::vector<Index> runways = runways_of(task);
    const auto bars = [&](Index runway) { return instance_.bars(tasks_[task].kind, runway); };
    const bool are_shared = std::ranges::all_of(
        runways, [&](Index runway) { return bars(runway).data() == bars(runways.front()).data(); });
    std::size_t number = 0;
    for (const Index runway : runways) {
      for (const Bar& bar : bars(runway)) add_bar(task, bar, ++number, are_shared ? "" : on(task, runway));
      if (are_shared) return;
    }
  }

  /// `only_if` names a binary, or is empty.
  void add_bar(Index index, const Bar& bar, std::size_t number, const std::string& only_if) {
    const Task& task = tasks_[index];
    if (bar.to <= task.release || bar.from > latest_[index]) return;
    const std::string past = file_.binary(text::format("past{}_{}", task.flight + 1, number));
    file_.require({{1, time(index)}, {task.release - bar.to, past}}, ">=", task.release);
    const Seconds big = latest_[index] - bar.from + 1;
    LpFile::Sum before{{1, time(index)}, {-big, past}};
    if (!only_if.empty()) before.push_back({big, only_if});
    file_.require(before, "<=", bar.from - 1 + (only_if.empty() ? 0 : big));
  }

  [[nodiscard]] bool cannot_lead(Index i, Index j) const {
    const Seconds least_gap =
        instance_.runways == 1 ? instance_.separation(tasks_[i].kind, tasks_[j].kind) : 0;
    return tasks_[i].release + least_gap > latest_[j] || tasks_[i].first_place >= tasks_[j].last_place;
  }

  [[nodiscard]] bool must_follow(Index task, Index ahead) const {
    const std::vector<Index>& aheads = tasks_[task].ahead;
    return std::find(aheads.begin(), aheads.end(), ahead) != aheads.end();
  }

  void add_pair(Index i, Index j) {
    if (must_follow(i, j) || must_follow(j, i)) return;
    if (cannot_lead(j, i) || exchange_.always_leads(i, j)) {
      add_gap(i, j, {});
    } else if (cannot_lead(i, j) || exchange_.always_leads(j, i)) {
      add_gap(j, i, {});
    } else {
      const std::string ahead = file_.binary(pair("ahead", i, j));
      add_gap(i, j, Switch{ahead, true});
      add_gap(j, i, Switch{ahead, false});
    }
  }

  /// A row holds only while this binary has this value.
  struct Switch {
    std::string binary;
    bool value = true;
  };

  void require_if(LpFile::Sum sum, Seconds least, const std::optional<Switch>& when, Seconds big) {
    if (when) sum.push_back({when->value ? -big : big, when->binary});
    file_.require(sum, ">=", when && when->value ? least - big : least);
  }

  void add_gap(Index i, Index j, const std::optional<Switch>& when) {
    if (i == j) {  // A flight that must go after itself.
      file_.require({{1, time(i)}}, "<=", -1);
      return;
    }
    if (has_places_) require_if({{1, place(j)}, {-1, place(i)}}, 1, when, instance_.size());
    for (const Index runway : runways_of(i)) add_gap_behind(i, runway, j, when);
  }

  /// With `i` on runway `from`, `j` keeps the separation of whichever runway it takes.
  void add_gap_behind(Index i, Index from, Index j, const std::optional<Switch>& when) {
    LpFile::Sum gap{{1, time(j)}, {-1, time(i)}};
    Seconds longest = 0;
    for (const Index to : runways_of(j)) {
      const Seconds separation = instance_.separation(Step{i, from}, Step{j, to});
      if (instance_.runways > 1 && separation > 0) gap.push_back({-separation, on(j, to)});
      longest = std::max(longest, separation);
    }
    // The most by which `j` can fall short.
    const Seconds big = std::max(latest_[i], tasks_[i].release) + longest - tasks_[j].release;
    if (big <= 0) return;
    if (instance_.runways > 1 && longest > 0) gap.push_back({-longest, on(i, from)});
    require_if(gap, instance_.runways == 1 ? longest : -longest, when, big);
  }

  const Instance& instance_;
  const std::vector<Task>& tasks_;
  LpFile& file_;
  std::vector<Seconds> latest_;
  ExchangeRule exchange_;
  bool has_places_;
  bool are_alike_;
};

void add_objective(const Problem& problem, LpFile& file) {
  if (problem.objective == Objective::makespan) file.charge(hundredths_per_unit, "makespan");
  for (std::size_t index = 0; index < problem.flights.size(); ++index) {
    const Flight& flight = problem.flights[index];
    const std::string time = variable("t", index);
    const Seconds target = target_of(flight) - problem.start;
    file.comment(time + ": " + label_of(problem, index));
    if (problem.objective == Objective::makespan) {
      file.require({{1, "makespan"}, {-1, time}}, ">=", 0);
      continue;
    }
    file.charge(to_hundredths(flight.weight), variable("late", index));
    file.require({{1, variable("late", index)}, {-1, time}}, ">=", -target);
    if (problem.objective != Objective::cost || flight.early_weight == 0) continue;
    // Not "early": a reader may take a leading e for an exponent.
    file.charge(to_hundredths(flight.early_weight), variable("soon", index));
    file.require({{1, variable("soon", index)}, {1, time}}, ">=", target);
  }
}

}  // namespace

std::string export_mip(const Problem& problem, const Regime& regime) {
  const CompiledProblem compiled = compile(problem, regime, Traffic(problem, regime));
  const Instance& instance = compiled.instance;
  if (instance.size() > most_tasks) {
    fail(code::too_large, {}, "a MIP of {} flights is too large; export at most {}", instance.size(),
         most_tasks);
  }
  const Plan first_come = time_in_order(instance, first_come_order(instance));
  refuse_broken_freeze(problem, regime, compiled);

  LpFile file;
  file.comment(text::format("Least {} under regime {}. Times are seconds from {}.",
                            name_of(problem.objective), regime.definition().name,
                            format_time(problem.start, problem.clock)));
  add_objective(problem, file);
  for (const Movement& movement : compiled.settled)
    file.bound(variable("t", movement.flight), movement.time - problem.start, movement.time - problem.start);
  Model(instance, first_come, file).write();
  return file.text();
}

}  // namespace wakeseq
