// Open timing. A task that pays for going early may be best at any second up to its target, and which one
// depends on the tasks that follow. In place of a label for each second, one open label stands for all the
// timings of its order. It shows the soonest times of any of them and the least cost of any, so every bound
// and deadline that rules it out rules them all out. Later tasks can only push its tasks sooner than their
// cheapest times. Once those times hold no waiting task for longer than the soonest ones do, no other timing
// can do better, and the label is settled like any other. That is found when labels are merged, in
// open_rivals.cppm. Twins keep their names throughout, since the open steps in the history use those.
module wakeseq.exact.labels;

import :layer;
import :timing;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

// The soonest time of each step already counts the wake of the settled tasks before them.
std::int64_t PassState::recall_open_steps(std::uint32_t label, Timing& timing) const {
  std::array<Step, most_open_tasks> steps;
  std::size_t open = 0;
  for (; history[label].is_open; label = history[label].parent)
    steps[open++] = {history[label].task, static_cast<Index>(history[label].runway), history[label].time};
  timing.clear();
  // No step of a settled label goes after that label's time.
  for (Seconds latest = never; label > 0; label = history[label].parent) {
    const Trace& trace = history[label];
    if (!trace.is_open) latest = trace.time;
    timing.add_settled({trace.task, static_cast<Index>(trace.runway), latest});
  }
  for (std::size_t left = open; left-- > 0;)
    timing.append(steps[left], timing.last_worth_trying(steps[left]));
  return static_cast<std::int64_t>(open * (open + 1) / 2);
}

// An open label stands only for the timings that keep each step in one stretch between bars, so a move has a
// child for each stretch. Some best plan has no step of the parent after its cheapest time. There the task
// loses nothing by taking the first free second from its unhurried time on, so later stretches are not tried.
void Expander::try_later_stretches(const Parent& parent, const Move& move, Step step) {
  if (!instance_.has_closures()) return;
  const Seconds unhurried = parent_timing_.unhurried(step);
  for (Seconds end = end_of_stretch(instance_, step); end < unhurried;
       end = end_of_stretch(instance_, step)) {
    step.time = instance_.open_from(move.kind, step.runway, end + 1);
    if (step.time > move.last) return;
    try_child(parent, move, step.runway, step.time);
  }
}

// Going sooner adds to the cost, and so to the child's own bound. It does not add to the parent's bound,
// which may count the same cost already, so the child must not have taken that over yet.
Cost Expander::spare_for(const Label& child) const {
  return {static_cast<std::int64_t>(pass_.target - child.bound) + 1};
}

// Gives `child` its least cost. False if it cannot meet the target, or could only by idling.
// The target leaves only so much to spend on going early, which puts off the child's soonest time. That
// raises its bound, which leaves less to spend, and so on.
bool Expander::leave_open(const Parent& parent, const Move& move, Label& child, Seconds latest) {
  constexpr int most_rounds = 8;
  const Cost alone = child.cost;  // What the estimate at hand assumes.
  child_timing_ = parent_timing_;
  child_timing_.append({child.task, child.runway, child.time}, latest);
  const std::size_t last = parent_timing_.steps().size();
  const Seconds cheapest = child_timing_.steps().back().time;
  child.cost = parent.label.cost + child_timing_.cost() - parent_timing_.cost();
  work += 2 * std::ssize(child_timing_.steps());
  for (int round = 0;; ++round) {
    ++work;
    if (round > 0 || child.cost > alone) estimator_->estimate(parent.label, parent.lanes, move, child);
    if (child.bound > pass_.target || child.time > move.last) return false;
    if (round == most_rounds || child.time == cheapest) break;
    if (round == 0) {
      spare_timing_ = child_timing_;
      spare_timing_.hasten(last, spare_for(child), haste_);
    }
    const Seconds soonest = haste_.soonest_for(spare_for(child));
    if (soonest == child.time) break;
    child.time = soonest;
  }
  child_timing_.hold_last(child.time);
  if (idles(parent, move, child.runway, child.time)) return false;
  if (child.time == cheapest) return true;
  // The bound joins the least cost to the soonest time, which would flatter the child in a beam.
  Label unhurried = child;
  unhurried.time = cheapest;
  estimator_->estimate(parent.label, parent.lanes, move, unhurried);
  child.rank = unhurried.rank;
  return true;
}

}  // namespace wakeseq
