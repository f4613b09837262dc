// Open timing. A task that pays for going early may be best at any second up to its target, and which one
// depends on the tasks that follow. In place of a label for each second, one open label stands for all the
// timings of its order. It shows the soonest times of any of them and the least cost of any, so every bound
// and deadline that rules it out rules them all out. Later tasks can only push its tasks sooner than their
// cheapest times. Once those times hold no waiting task for longer than the soonest ones do, no other timing
// can do better, and the label is settled like any other.
module wakeseq.exact.labels;

import :layer;
import :timing;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

// The soonest time of each step already counts the wake of the settled tasks before them.
void Expander::recall_open_steps(std::uint32_t label) {
  std::array<Step, most_open_tasks> steps;
  std::size_t count = 0;
  while (pass_.history[label].is_open) {
    const Trace& trace = pass_.history[label];
    steps[count++] = {trace.task, static_cast<Index>(trace.runway), trace.time};
    label = trace.parent;
  }
  parent_timing_.clear();
  while (count > 0) {
    parent_timing_.append(steps[--count]);
    work += std::ssize(parent_timing_.steps());
  }
}

// Gives `child` its least cost. False if it cannot meet the target.
// The target leaves only so much to spend on going early, which puts off the child's soonest time. That
// raises its bound, which leaves less to spend, and so on.
bool Expander::leave_open(const Parent& parent, const Move& move, Label& child) {
  constexpr int most_rounds = 4;
  child_timing_ = parent_timing_;
  child_timing_.append({child.task, child.runway, child.time});
  child.cost = parent.label.cost + child_timing_.cost() - parent_timing_.cost();
  for (int round = 0;; ++round) {
    work += 2 * std::ssize(child_timing_.steps());
    estimator_->estimate(parent.label, parent.lanes, move, child);
    if (child.bound > pass_.target || child.time > move.last) return false;
    if (round == most_rounds || child.time == child_timing_.steps().back().time) return true;
    spare_timing_ = child_timing_;
    const Seconds soonest = spare_timing_.hasten_last({static_cast<std::int64_t>(pass_.target - child.bound) + 1});
    if (soonest == child.time) return true;
    child.time = soonest;
    child_timing_.hold_last(soonest);
  }
}

bool Expander::is_settled(const Label& child, const Wait* lanes) const {
  const Plan& steps = child_timing_.steps();
  for (std::size_t place = steps.size(); place-- > 0;) {
    const Step& step = steps[place];
    if (step.time == child_timing_.soonest(place)) continue;
    const Index leader = instance_.tasks[step.task].kind;
    for (Index runway = 0; runway < instance_.runways; ++runway) {
      for (Index kind = 0; kind < kinds_; ++kind) {
        const Wait wait = lanes[instance_.lane(kind, runway)];
        const Seconds held_until = step.time + instance_.separation(leader, step.runway, kind, runway);
        if (wait != finished_wait && held_until > child.time + wait) return false;
      }
    }
  }
  return true;
}

}  // namespace wakeseq
