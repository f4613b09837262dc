// First come, first served: the order, and the baseline that a saving is measured against.
module wakeseq.instance;

import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

/// Fits tasks into the gaps between those already placed.
class GapFinder {
 public:
  explicit GapFinder(const Instance& instance)
      : instance_(instance), longest_(instance.longest_separation()), time_of_(instance.size()) {}

  Step place(Index index) {
    const Task& task = instance_.tasks[index];
    Plan& queue = queues_[static_cast<std::size_t>(instance_.kinds[task.kind].operation)];
    Seconds floor = queue.empty() ? 0 : queue.back().time;
    for (const Index ahead : task.ahead) floor = std::max(floor, time_of_[ahead]);
    Plan tries;
    for (Index runway = 0; runway < instance_.runways; ++runway)
      tries.push_back({index, runway, empty_.earliest_from(floor, index, runway)});
    // The soonest try always moves next, so no runway is searched beyond the time that another offers.
    for (;;) {
      Step& step = *std::ranges::min_element(tries, {}, &Step::time);
      const Seconds next = next_chance(step);
      if (next == step.time) {
        time_of_[index] = step.time;
        return queue.emplace_back(step);
      }
      step.time = empty_.earliest_from(next, index, step.runway);
    }
  }

 private:
  /// The time of `step` if it fits there, or else a later time before which it cannot.
  [[nodiscard]] Seconds next_chance(const Step& step) const {
    const std::vector<Index>& ahead = instance_.tasks[step.task].ahead;
    Seconds next = step.time;
    bool must_lead = false;
    bool must_follow = std::ranges::any_of(ahead, [&](Index task) { return time_of_[task] == step.time; });
    for (const Plan& queue : queues_) {
      auto other = std::ranges::upper_bound(queue, step.time - longest_, {}, &Step::time);
      for (; other != queue.end() && other->time < step.time + longest_; ++other) {
        const Seconds clear = other->time + instance_.separation(*other, step);
        const bool can_follow = step.time >= clear;
        const bool can_lead = step.time + instance_.separation(step, *other) <= other->time;
        if (!can_follow && !can_lead) next = std::max(next, clear);
        must_lead |= other->time == step.time && !can_follow;
        must_follow |= other->time == step.time && !can_lead;
      }
    }
    // A flight that must lead one and follow another within a second could close a ring with no order.
    return must_lead && must_follow ? std::max(next, step.time + 1) : next;
  }

  const Instance& instance_;
  const Timeline empty_{instance_};
  Seconds longest_;
  std::array<Plan, 2> queues_;  ///< The landings and the takeoffs so far.
  std::vector<Seconds> time_of_;
};

}  // namespace

std::vector<Index> first_come_order(const Instance& instance) {
  std::vector<std::vector<Index>> behind(instance.size());
  std::vector<std::size_t> waits_for(instance.size());
  std::priority_queue<Index, std::vector<Index>, std::greater<>> free;
  for (Index task = 0; task < instance.size(); ++task) {
    for (const Index ahead : instance.tasks[task].ahead) behind[ahead].push_back(task);
    waits_for[task] = instance.tasks[task].ahead.size();
    if (waits_for[task] == 0) free.push(task);
  }
  std::vector<Index> order;
  while (!free.empty()) {
    order.push_back(free.top());
    free.pop();
    for (const Index task : behind[order.back()]) {
      if (--waits_for[task] == 0) free.push(task);
    }
  }
  return order;
}

Plan first_come_in_gaps(const Instance& instance) {
  GapFinder finder(instance);
  Plan steps;
  for (const Index task : first_come_order(instance)) steps.push_back(finder.place(task));
  return steps;
}

}  // namespace wakeseq
