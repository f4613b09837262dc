// Deadline bound. Leaving aircraft out of a plan keeps it valid, so the price bound holds for any subset of
// the tasks. Here the subsets are those that their windows confine to one span of time.
module;
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

module wakeseq.exact.bounds:deadlines;

import :automaton;
import :prices;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {

/// The least makespan that `price` allows; infinite if the tasks confined to some span cannot fit into it.
///
/// Think of each task as a job as long as its price over the runway count, with the deadline extended by the
/// longest head start that a walk can have. Any set of tasks confined to a span is then a set of jobs that
/// fits into it, so earliest deadline first, with interruptions, finishes every job on time, and as soon as
/// can be.
double bound_by_windows(const Instance& instance, const Price& price, std::int32_t scale) {
  __extension__ using Fine = __int128;  // Times run to 2^40, and the scale times the runways to 2^24.
  const Fine rate = Fine{scale} * instance.runways;
  const Fine head_start = -Fine{price.walk[Automaton::empty_runway]} * instance.runways;
  std::vector<std::pair<Seconds, Index>> arrivals;
  for (Index task = 0; task < instance.size(); ++task)
    arrivals.emplace_back(instance.tasks[task].release, task);
  std::sort(arrivals.begin(), arrivals.end());
  const Seconds last_release = arrivals.back().first;
  using Job = std::pair<Seconds, Fine>;  // Deadline, and length left.
  std::priority_queue<Job, std::vector<Job>, std::greater<>> jobs;
  Fine now = 0;
  const auto work_until = [&](Fine end) {
    while (!jobs.empty() && now < end) {
      const auto [deadline, length] = jobs.top();
      jobs.pop();
      if (now + length > deadline * rate + head_start) return false;
      if (now + length > end) jobs.emplace(deadline, now + length - end);
      now = std::min(now + length, end);
    }
    return true;
  };
  for (const auto& [release, task] : arrivals) {
    if (release > instance.tasks[task].deadline || !work_until(release * rate)) return infinity;
    now = release * rate;
    jobs.emplace(instance.tasks[task].deadline, price.of_kind[instance.tasks[task].kind]);
  }
  if (!work_until(never * rate)) return infinity;
  return static_cast<double>(
      std::max(last_release, static_cast<Seconds>((now - head_start + rate - 1) / rate)));
}

/// Lowers the last time of each move, so that the tasks due soonest can still be served after it.
class DeadlineBound {
 public:
  DeadlineBound(const SearchSpace& space, const Price& price, std::int32_t scale, Seconds target)
      : space_(space), price_(price), rate_(std::int64_t{scale} * space.instance.runways) {
    for (Index task = 0; task < space.instance.size(); ++task) {
      const Task& due = space.instance.tasks[task];
      if (due.deadline < std::min(target, never))
        due_.push_back({due.deadline, task, price.of_kind[due.kind]});
    }
    std::sort(due_.begin(), due_.end(), [](const Due& a, const Due& b) {
      return std::pair(a.deadline, a.task) < std::pair(b.deadline, b.task);
    });
  }

  void restrict(Frontier& frontier) const {
    constexpr std::ptrdiff_t most_scanned = 64;
    constexpr Seconds farthest = 1 << 24;
    Seconds first = never;
    for (const Frontier::Waiting& waiting : frontier.waiting) first = std::min(first, waiting.deadline);
    auto due =
        std::partition_point(due_.begin(), due_.end(), [&](const Due& d) { return d.deadline < first; });
    const auto end = due + std::min(due_.end() - due, most_scanned);
    // The tightest span, and the tightest that ends before it: a move of a task inside a span relieves that
    // span.
    Span tightest;
    Span earlier;
    for (std::int64_t load = 0; due != end && due->deadline - first < farthest; ++due) {
      if (space_.chains.is_placed(due->task, frontier.counts)) continue;
      load += due->price;
      const std::int64_t room = (due->deadline - first) * rate_ - load;
      if (room < tightest.room) earlier = std::exchange(tightest, {room, due->deadline});
    }
    if (tightest.deadline == never) return;
    const Index runways = space_.instance.runways;
    for (Move& move : frontier.moves) {
      const Seconds deadline = space_.instance.tasks[move.task].deadline;
      const auto room_in = [&](Span span) {
        return span.room + (deadline <= span.deadline ? price_.of_kind[move.kind] : 0);
      };
      const std::int64_t walks = price_.walk[Automaton::fresh(move.kind)] +
                                 std::int64_t{runways - 1} * price_.walk[Automaton::empty_runway];
      const std::int64_t room = std::min(room_in(tightest), room_in(earlier)) - walks;
      move.last = std::min(move.last, first + (room >= 0 ? room : room - rate_ + 1) / rate_);
    }
  }

 private:
  struct Due {
    Seconds deadline;
    Index task;
    std::int32_t price;
  };
  struct Span {
    std::int64_t room = never;
    Seconds deadline = never;
  };

  const SearchSpace& space_;
  const Price& price_;
  std::int64_t rate_;
  std::vector<Due> due_;
};

}  // namespace wakeseq
