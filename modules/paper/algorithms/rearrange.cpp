module;
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

module wakeseq.paper.algorithms;

import :sequence;
import :steps;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;

namespace wakeseq {

Rearranger::Rearranger(const Job& job, Sequence& sequence)
    : job_(job), sequence_(sequence), dual_(is_dual(job.instance)) {
  for (const Task& task : job.instance.tasks) typical_ += sequence.separation(task.kind, task.kind);
  typical_ /= std::max(job.instance.size(), 1);
}

// Knuth's MMIX generator: the standard distributions differ between libraries, and plans must not.
Index Rearranger::below(Index count) {
  random_ = random_ * 6364136223846793005U + 1442695040888963407U;
  return static_cast<Index>((random_ >> 32) * count >> 32);
}

/// A gap between aircraft, likelier near `place`.
Index Rearranger::near(Index place) {
  const Index reach = 48 >> below(4);
  const Index from = std::max(place - reach, 0);
  return from + below(std::min(place + reach, sequence_.size()) - from + 1);
}

/// The first place from `place` on, by `step`. On dual runways it is the first in the stream of `operation`.
Index Rearranger::neighbour(Index place, Index step, Operation operation) const {
  while (dual_ && place >= 0 && place < sequence_.size() && sequence_.operation(place) != operation)
    place += step;
  return place;
}

bool Rearranger::in_sets(Index place, Index gap) const {
  const Operation operation = sequence_.operation(place);
  const std::array places{neighbour(place - 1, -1, operation), place, neighbour(place + 1, 1, operation),
                          neighbour(gap - 1, -1, operation), neighbour(gap, 1, operation)};
  if (!job_.use_sets || places[3] == place || places[4] == place) return false;
  job_.meter.spend(3);
  ClassMove move;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (places[i] < 0 || places[i] == sequence_.size() || sequence_.operation(places[i]) != operation) {
      return (gap < place ? sequence_.rise({gap, place}, {place, place + 1})
                          : sequence_.rise({place, place + 1}, {place + 1, gap})) <= 0;
    }
    move[i] = job_.instance.kinds[sequence_.kind(places[i])].wake_class;
  }
  return in_move_sets(job_.regime.table(operation), move);
}

/// On dual runways the aircraft moves within its own stream, and those that it passes each take the next
/// place of that stream, so the blocks keep their shapes.
bool Rearranger::draft_set_move() {
  const Index place = below(sequence_.size());
  const Index gap = near(place);
  if (!in_sets(place, gap)) return false;
  const Piece piece = gap < place ? Piece{gap, place + 1} : Piece{place, gap};
  const std::span<Index> tasks = sequence_.draft(piece);
  const Index step = gap < place ? -1 : 1;
  const bool keeps_shapes = dual_ && below(2) == 0;
  for (Index at = place, next = place + step; next >= piece.from && next < piece.to; next += step) {
    if (keeps_shapes && sequence_.operation(next) != sequence_.operation(place)) continue;
    std::swap(tasks[at - piece.from], tasks[next - piece.from]);
    at = next;
  }
  return true;
}

/// A run of one class, or a few aircraft of any.
Piece Rearranger::piece_at(Index place) {
  if (!dual_ && below(2) == 0) return sequence_.run_at(place);
  return {place, std::min(place + 1 + below(3 << below(3)), sequence_.size())};
}

bool Rearranger::draft_if(Piece first, Piece second, Seconds allowed) {
  // On dual runways a stream with time in hand often absorbs more than the joints show.
  const Seconds absorbed = dual_ ? typical_ / 2 : 0;
  if (first.to > second.from || sequence_.rise(first, second) > allowed + absorbed) return false;
  sequence_.draft_exchange(first, second);
  return true;
}

bool Rearranger::draft_drift(Seconds allowed) {
  const Piece piece = piece_at(below(sequence_.size()));
  const Index gap = near(piece.from);
  if (gap < piece.from) return draft_if({gap, piece.from}, piece, allowed);
  return gap > piece.to && draft_if(piece, {piece.to, gap}, allowed);
}

bool Rearranger::draft_exchange(Seconds allowed) {
  const Index one = below(sequence_.size());
  const Index other = neighbour(near(one), 1, sequence_.operation(one));
  if (other == sequence_.size()) return false;
  const Piece first = piece_at(std::min(one, other));
  const Index from = std::max(one, other);
  const Piece alike{from, std::min(from + first.size(), sequence_.size())};
  return draft_if(first, below(2) == 0 ? alike : piece_at(from), allowed);
}

void Rearranger::try_move(Seconds tolerance) {
  job_.meter.spend(3);
  const Seconds most = sequence_.cost() + tolerance;
  const Seconds allowed = most - sequence_.makespan();
  const Index choice = below(job_.use_sets ? 9 : 8);
  if (choice == 8 ? draft_set_move() : choice < 4 ? draft_drift(allowed) : draft_exchange(allowed))
    sequence_.adopt(most);
}

void Rearranger::wander(std::int64_t limit) {
  while (sequence_.size() > 1 && job_.meter.before(limit)) try_move(0);
}

/// A random time, half as likely with each `heat` thousandths of a typical separation.
Seconds Rearranger::draw_tolerance(std::int64_t heat) {
  const int halvings = std::countr_zero(static_cast<unsigned>(below(1 << 20) | 1 << 20));
  return typical_ * heat * (16 * halvings + below(16)) / 16'000;
}

void Rearranger::anneal(std::int64_t limit) {
  // Dual runways offer many more small losses to drift into, and so must stay cooler.
  const std::int64_t hot = dual_ ? 25 : 60;
  const std::int64_t cold = dual_ ? 10 : 15;
  std::vector<Index> best = sequence_.open_tasks();
  Seconds least = sequence_.cost();
  const std::int64_t steps = limit - job_.meter.used();
  while (sequence_.size() > 1 && job_.meter.before(limit)) {
    try_move(draw_tolerance(cold + (limit - job_.meter.used()) / (steps / (hot - cold) + 1)));
    if (sequence_.cost() >= least) continue;
    least = sequence_.cost();
    best = sequence_.open_tasks();
  }
  sequence_.restore(best);
}

}  // namespace wakeseq
