module;
#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

module wakeseq.exact.labels;

import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

// With the order fixed, the best times solve a linear programme of differences, and each is a release, a
// ready time, an end of a closure or (where earliness costs) a target or a deadline, plus or minus
// separations.
Seconds common_tick(const Instance& instance) {
  Seconds tick = 0;
  const auto take = [&](Seconds value) { tick = value == never || tick == 1 ? tick : std::gcd(tick, value); };
  for (const Seconds separation : instance.separations) take(separation);
  for (const Seconds ready : instance.ready) take(ready);
  for (const Closure& closure : instance.closures) take(closure.to);
  for (const Task& task : instance.tasks) {
    take(task.release);
    if (instance.objective != Objective::makespan) take(task.target);
    if (instance.objective == Objective::cost) take(instance.closures.empty() ? task.deadline : 1);
  }
  return std::max<Seconds>(tick, 1);
}

Seconds longest_wait(const Instance& instance) {
  const auto [first, last] = std::minmax_element(instance.ready.begin(), instance.ready.end());
  return std::max(instance.longest_separation(), *last - *first);
}

Cost common_weight(const Instance& instance) {
  if (instance.objective == Objective::makespan) return 1;
  Cost weight = 0;
  for (const Task& task : instance.tasks) weight = std::gcd(weight, std::gcd(task.late, task.early));
  return std::max<Cost>(weight, 1);
}

}  // namespace

Space::Space(const Instance& source, const Tuning& switches)
    : instance(source),
      tuning(switches),
      chains(source, switches.exchanges),
      longest(longest_wait(source)),
      tick(common_tick(source)),
      grain(tick * common_weight(source)),
      width((source.ready.size() + lane_block - 1) / lane_block * lane_block),
      idle_rule(switches.idle_rule && !source.limits_places) {
  constexpr Index most_compared =
      64;  // Beyond it the cubic loop is not worth its time; `reach` always suffices.
  const Index kinds = instance.kind_count();
  for (Index filler = 0; filler < kinds; ++filler) {
    Seconds& reach = reaches_.emplace_back(1);
    for (Index kind = 0; kind < kinds; ++kind) reach = std::max(reach, instance.separation(filler, kind));
    for (Index next = 0; next < kinds; ++next) {
      Seconds& gap = clearances_.emplace_back(kinds > most_compared ? reach : 1);
      gap = std::max(gap, instance.separation(filler, next));
      for (Index kind = 0; kind < kinds && gap < reach; ++kind) {
        gap = std::max(gap, instance.separation(filler, kind) - instance.separation(next, kind));
      }
    }
  }
}

Frontier::Frontier(const Space& space)
    : counts(space.chains.size()), waiting(space.instance.kinds.size()), space_(space) {
  first_chain_.assign(waiting.size() + 1, 0);
  for (Index chain = 0; chain < space.chains.size(); ++chain) {
    ++first_chain_[space.instance.tasks[space.chains.members(chain).front()].kind + 1];
  }
  std::partial_sum(first_chain_.begin(), first_chain_.end(), first_chain_.begin());
}

// Along a chain neither releases nor deadlines fall, so its head speaks for it.
void Frontier::add_waiting(Waiting& sum, Index chain, Index count) const {
  const std::vector<Index>& members = space_.chains.members(chain);
  if (count == std::ssize(members)) return;
  const Task& head = space_.instance.tasks[members[count]];
  sum.count += static_cast<Index>(members.size()) - count;
  sum.release = std::min(sum.release, head.release);
  sum.deadline = std::min(sum.deadline, head.deadline);
}

Frontier::Waiting Frontier::waiting_after(const Move& move) const {
  Waiting sum;
  for (Index chain = first_chain_[move.kind]; chain < first_chain_[move.kind + 1]; ++chain) {
    add_waiting(sum, chain, counts[chain] + (chain == move.chain));
  }
  return sum;
}

void Frontier::enter(const Word* key, Index depth, Seconds latest_label) {
  const Instance& instance = space_.instance;
  const Chains& chains = space_.chains;
  latest = latest_label;
  std::fill(waiting.begin(), waiting.end(), Waiting{});
  moves.clear();
  for (Index chain = 0; chain < chains.size(); ++chain) counts[chain] = chains.count(key, chain);

  Seconds last = never;  // Times never fall, so no move may pass the deadline of any waiting task.
  Index due_place = std::numeric_limits<Index>::max();
  for (Index chain = 0; chain < chains.size(); ++chain) {
    if (counts[chain] == std::ssize(chains.members(chain))) continue;
    const Index index = chains.members(chain)[counts[chain]];
    const Task& task = instance.tasks[index];
    add_waiting(waiting[task.kind], chain, counts[chain]);
    last = std::min(last, task.deadline);
    due_place = std::min(due_place, task.last_place);
    const auto is_placed = [&](Index ahead) { return chains.is_placed(ahead, counts); };
    if (task.first_place > depth || !std::all_of(task.ahead.begin(), task.ahead.end(), is_placed)) continue;
    const Seconds wish = task.wish();
    moves.emplace_back() = {index, chain, task.kind, task.release, wish, task.deadline};
    // The idle rule of expand.cpp in its crudest form, to keep far-off tasks out of the list.
    if (space_.idle_rule) {
      const Seconds free = instance.open_from(std::max(wish, latest + space_.longest));
      last = std::min(last, free + space_.reach(task.kind) - 1);
    }
  }
  std::erase_if(moves, [&](const Move& move) {
    return move.release > last || (due_place <= depth && instance.tasks[move.task].last_place != depth) ||
           due_place < depth;
  });
  for (Move& move : moves) move.last = last;
  if (chains.size() > instance.kind_count()) apply_exchanges();
}

// By the exchange rule, a task goes next only while no waiting task that outranks it is released.
void Frontier::apply_exchanges() {
  constexpr std::ptrdiff_t most_rivals = 32;
  for (auto begin = moves.begin(); begin != moves.end();) {
    const auto end =
        std::find_if(begin, moves.end(), [&](const Move& move) { return move.kind != begin->kind; });
    const auto rivals_end = begin + std::min(end - begin, most_rivals);
    for (auto move = begin; move != end; ++move) {
      for (auto rival = begin; rival != rivals_end; ++rival) {
        if (rival->release <= move->last && space_.chains.outranks(rival->task, move->task)) {
          move->last = rival->release - 1;
        }
      }
    }
    begin = end;
  }
}

}  // namespace wakeseq
