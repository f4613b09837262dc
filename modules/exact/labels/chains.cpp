module;
#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>
#include <vector>

module wakeseq.exact.labels;

import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// Does each second from `from` up to the deadline of `first` cost it at least as much as it costs `second`?
bool is_steeper(const Task& first, const Task& second, Seconds from) {
  const auto slope = [](const Task& task, Seconds time) {
    return time >= task.target ? task.late : -task.early;
  };
  const auto holds_at = [&](Seconds time) {
    return time < from || time >= first.deadline || slope(first, time) >= slope(second, time);
  };
  return holds_at(from) && holds_at(first.target) &&
         holds_at(second.target);  // Slopes change only at targets.
}

std::vector<Index> sorted_tasks(const Instance& instance, const auto& key) {
  std::vector<Index> order(instance.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return key(a) < key(b); });
  return order;
}

std::vector<Index> priorities(const Instance& instance) {
  const bool weighed = instance.objective != Objective::makespan;
  const auto urgency = [&](Index index) {
    const Task& task = instance.tasks[index];
    return weighed ? std::tuple(task.deadline, -task.late, task.target, task.early, task.release, index)
                   : std::tuple(task.deadline, Cost{}, Seconds{}, Cost{}, task.release, index);
  };
  std::vector<Index> priority(instance.size());
  for (Index rank = 0; const Index task : sorted_tasks(instance, urgency)) priority[task] = rank++;
  return priority;
}

}  // namespace

// Exchange rule. Say that `second` goes at s, no sooner than the release of `first`, which goes later, at t.
// Let them trade places. They are of one kind, so every separation and closure still holds. `first` moves
// earlier and waits for no task; `second` moves later, but not past its deadline (which priority puts no
// sooner than that of `first`), and no task waits for it. Both stay within their places. The cost does not
// rise, since every second from s to t costs `first` at least as much. And one pair fewer is out of priority
// order.
bool Chains::outranks(Index first, Index second) const {
  if (!exchanges_ || priority_[first] >= priority_[second] || has_followers_[second]) return false;
  const Task& a = instance_.tasks[first];
  const Task& b = instance_.tasks[second];
  return a.kind == b.kind && a.ahead.empty() && a.first_place <= b.first_place &&
         a.last_place <= b.last_place &&
         (instance_.objective == Objective::makespan || is_steeper(a, b, std::max(a.release, b.release)));
}

// Tasks come in order of release, so one that outranks a later one may always go before it; and one whose
// window has closed must. Any split into chains is sound, so only the newest chains are tried.
void Chains::link(Index task, std::size_t first_of_kind) {
  constexpr std::size_t most_tried = 256;
  std::size_t best = members_.size();
  for (std::size_t chain = std::max(first_of_kind + most_tried, members_.size()) - most_tried;
       chain < members_.size(); ++chain) {
    const Index tail = members_[chain].back();
    if (best < members_.size() && priority_[tail] < priority_[members_[best].back()]) continue;
    if (outranks(tail, task) || instance_.tasks[tail].deadline < instance_.tasks[task].release) best = chain;
  }
  if (best == members_.size()) members_.emplace_back();
  chain_of_[task] = static_cast<Index>(best);
  rank_of_[task] = static_cast<Index>(members_[best].size());
  members_[best].push_back(task);
}

Chains::Chains(const Instance& instance, bool exchanges)
    : instance_(instance),
      exchanges_(exchanges),
      priority_(priorities(instance)),
      has_followers_(instance.size()),
      chain_of_(instance.size()),
      rank_of_(instance.size()) {
  for (const Task& task : instance.tasks) {
    for (const Index ahead : task.ahead) has_followers_[ahead] = true;
  }
  const auto by_release = [&](Index i) {
    return std::tuple(instance.tasks[i].kind, instance.tasks[i].release, priority_[i]);
  };
  Index kind = 0;
  std::size_t first_of_kind = 0;
  for (const Index task : sorted_tasks(instance, by_release)) {
    if (instance.tasks[task].kind != kind) first_of_kind = members_.size();
    kind = instance.tasks[task].kind;
    link(task, first_of_kind);
  }
  int used = 0;
  for (const std::vector<Index>& chain : members_) {
    const int bits = static_cast<int>(std::bit_width(chain.size()));
    if (used + bits > 64) ++key_words_, used = 0;
    fields_.push_back({key_words_ - 1, used, (Word{1} << bits) - 1});
    used += bits;
  }
}

}  // namespace wakeseq
