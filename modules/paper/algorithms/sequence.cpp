module;
#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

module wakeseq.paper.algorithms;

import :sequence;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

bool goes_no_later(const Task& a, const Task& b) {
  return a.release <= b.release && a.deadline <= b.deadline && a.first_place <= b.first_place &&
         a.last_place <= b.last_place;
}

}  // namespace

std::vector<Index> entry_order(const Instance& instance) {
  std::vector<Index> order = first_come_order(instance);
  if (instance.limits_places) return order;
  // A slot, a fixed time or a precedence may put a release far behind the flight's own earliest time.
  std::vector<Seconds> release(instance.tasks.size());
  for (const Index task : order) {
    release[task] = instance.tasks[task].release;
    for (const Index ahead : instance.tasks[task].ahead)
      release[task] = std::max(release[task], release[ahead]);
  }
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return release[a] < release[b]; });
  return order;
}

Sequence::Sequence(const Instance& instance, Meter& meter)
    : instance_(instance),
      meter_(meter),
      separations_(instance.separations.data()),
      kinds_(instance.kind_count()),
      longest_before_(kinds_),
      longest_behind_(kinds_),
      entries_(instance.size()),
      settled_timeline_(instance),
      pending_(instance.size()) {
  for (Index leader = 0; leader < kinds_; ++leader) {
    for (Index follower = 0; follower < kinds_; ++follower) {
      longest_before_[follower] = std::max(longest_before_[follower], separation(leader, follower));
      longest_behind_[leader] = std::max(longest_behind_[leader], separation(leader, follower));
    }
  }
  link_chains();
}

void Sequence::link_chains() {
  constexpr std::size_t most_chains_tried = 8;
  std::vector<bool> ordered(entries_.size());
  for (Index task = 0; task < instance_.size(); ++task) {
    for (const Index ahead : instance_.tasks[task].ahead)
      ordered[task] = ordered[ahead] = has_precedences_ = true;
  }
  std::vector<std::vector<Index>> ends(kinds_);  // The last tasks of each kind's chains.
  for (const Index index : entry_order(instance_)) {
    const Task& task = instance_.tasks[index];
    Entry& entry =
        entries_[index] = {task.release, task.deadline, task.kind, static_cast<Index>(unplaced_.size())};
    std::vector<Index>& open = ends[task.kind];
    const auto end = std::find_if(open.begin(), open.end(),
                                  [&](Index last) { return goes_no_later(instance_.tasks[last], task); });
    if (!ordered[index] && end != open.end()) {
      entry.chain = entries_[*end].chain;
      entries_[*end].next = index;
      *end = index;
      continue;
    }
    unplaced_.push_back(index);
    if (!ordered[index] && open.size() < most_chains_tried) open.push_back(index);
  }
  heads_.resize(unplaced_.size());
}

Piece Sequence::run_at(Index place) const {
  Piece run{place, place + 1};
  while (run.from > 0 && kind(run.from - 1) == kind(place)) --run.from;
  while (run.to < size() && kind(run.to) == kind(place)) ++run.to;
  return run;
}

Seconds Sequence::rise(Piece first, Piece second) const {
  const auto gap_at = [&](Index place) {
    return place > 0 && place < size() ? time(place) - time(place - 1) : 0;
  };
  const Piece middle{first.to, second.from};
  const Seconds inner = middle.size() == 0
                            ? joint(second, first)
                            : joint(second, middle) + joint(middle, first) - gap_at(second.from);
  meter_.spend(4);
  return joint({0, first.from}, second) + inner + joint(first, {second.to, size()}) - gap_at(first.from) -
         gap_at(first.to) - gap_at(second.to);
}

Index Sequence::take_from_chain(Index task) {
  Index& unplaced = unplaced_[entries_[task].chain];
  return std::exchange(unplaced, entries_[unplaced].next);
}

void Sequence::append(Index task) {
  const Index next = take_from_chain(task);
  entries_[next].release = settled_timeline_.earliest(next);
  slots_.emplace_back();
  saved_.resize(slots_.size());
  draft_.resize(slots_.size());
  tails_.assign(slots_.size() + 1, 0);
  put(size() - 1, next);
  stale_tails_ = size();
  meter_.spend(2);
}

void Sequence::settle(Index places) {
  for (const Slot& slot : std::span(slots_).first(places)) {
    settled_timeline_.place({slot.task, 0, slot.time});
    settled_.push_back(slot.task);
  }
  slots_.erase(slots_.begin(), slots_.begin() + places);
  for (const Slot& slot : slots_) entries_[slot.task].release = settled_timeline_.earliest(slot.task);
  tails_.assign(slots_.size() + 1, 0);
  meter_.spend(std::int64_t{places} * (1 + kinds_ / 8));
  restore({});
}

std::vector<Index> Sequence::open_tasks() const {
  std::vector<Index> tasks(slots_.size());
  std::transform(slots_.begin(), slots_.end(), tasks.begin(), [](const Slot& slot) { return slot.task; });
  return tasks;
}

std::vector<Index> Sequence::completed_by(std::span<const Index> rest) {
  std::vector<Index> tasks = settled_;
  for (const Slot& slot : slots_) tasks.push_back(slot.task);
  for (const Index task : rest) tasks.push_back(take_from_chain(task));
  return tasks;
}

void Sequence::restore(std::span<const Index> tasks) {
  for (Index place = 0; place < size(); ++place)
    put(place, place < std::ssize(tasks) ? tasks[place] : slots_[place].task);
  stale_tails_ = size();
  meter_.spend(size());
}

void Sequence::update_tails(Index from) {
  meter_.spend(std::max(stale_tails_ - from, 0));
  for (; stale_tails_ > from; --stale_tails_) {
    const Index leader = kind(stale_tails_ - 1);
    Seconds tail = 0;
    for (Index next = stale_tails_; next < size() && tails_[next] + longest_behind_[leader] > tail; ++next)
      tail = std::max(tail, separation(leader, kind(next)) + tails_[next]);
    tails_[stale_tails_ - 1] = tail;
  }
}

std::span<Index> Sequence::draft(Piece piece) {
  drafted_ = piece;
  for (Index place = piece.from; place < piece.to; ++place) draft_[place] = slots_[place].task;
  return std::span(draft_).subspan(piece.from, piece.size());
}

void Sequence::draft_exchange(Piece first, Piece second) {
  drafted_ = {first.from, second.to};
  Index next = first.from;
  for (const Piece piece : {second, Piece{first.to, second.from}, first}) {
    for (Index place = piece.from; place < piece.to; ++place) draft_[next++] = slots_[place].task;
  }
}

bool Sequence::trim_draft() {
  const auto same = [&](Index place) {
    return entries_[draft_[place]].chain == entries_[slots_[place].task].chain;
  };
  meter_.spend(2 + drafted_.size() / 4);
  while (drafted_.size() > 0 && same(drafted_.from)) ++drafted_.from;
  while (drafted_.size() > 0 && same(drafted_.to - 1)) --drafted_.to;
  return drafted_.size() > 0;
}

bool Sequence::draft_keeps_precedences() {
  bool keeps = true;
  for (Index place = drafted_.from; place < drafted_.to; ++place) pending_[draft_[place]] = true;
  for (Index place = drafted_.from; place < drafted_.to; ++place) {
    const std::vector<Index>& aheads = instance_.tasks[draft_[place]].ahead;
    for (const Index ahead : aheads) keeps = keeps && !pending_[ahead];
    pending_[draft_[place]] = false;
    meter_.spend(std::ssize(aheads));
  }
  return keeps;
}

// Most drafts fail, and the tails of the tasks behind the draft show it within a task or two.
bool Sequence::adopt(Seconds most) {
  if (!trim_draft() || (has_precedences_ && !draft_keeps_precedences())) return false;
  update_tails(drafted_.to);
  const auto [from, to] = drafted_;
  for (Index place = to - 1; place >= from; --place)
    heads_[entries_[slots_[place].task].chain] = slots_[place].task;
  for (Index place = from; place < size(); ++place) {
    saved_[place] = slots_[place];
    Index task = slots_[place].task;
    if (place < to) {
      Index& head = heads_[entries_[draft_[place]].chain];
      task = head;
      head = entries_[task].next;
    }
    put(place, task);
    if (slots_[place].time + slots_[place].charge + tails_[std::max(place, to)] > most) {
      meter_.spend(place + 1 - from);
      undo(place + 1);
      return false;
    }
  }
  meter_.spend(size() - from);
  stale_tails_ = to;
  return true;
}

void Sequence::undo(Index to) {
  std::copy(saved_.begin() + drafted_.from, saved_.begin() + to, slots_.begin() + drafted_.from);
}

}  // namespace wakeseq
