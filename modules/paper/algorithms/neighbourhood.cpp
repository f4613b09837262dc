module wakeseq.paper.algorithms;

import :job;
import :neighbourhood;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

Neighbourhood::Neighbourhood(const Job& job, const Sequence& sequence)
    : job_(job),
      sequence_(sequence),
      is_dual_(has_two_streams(job.instance)),
      kinds_(job.instance.kinds.size()) {
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    // The sets are about one stream. On dual runways the other runs beside it, and changes every increment.
    const MoveIndex* sets = is_dual_ ? nullptr : sets_for(job, operation);
    for (std::size_t index = 0; index < kinds_.size(); ++index) {
      const Kind& kind = job.instance.kinds[index];
      if (kind.operation != operation) continue;
      const std::vector<std::size_t>& spread = premises(job.regime, operation).spread_classes.value;
      kinds_[index] = {.sets = sets,
                       .wake_class = kind.wake_class,
                       .number = classes_ + kind.wake_class,
                       .is_spread = std::ranges::count(spread, kind.wake_class) > 0};
    }
    if (sets != nullptr) classes_ += job.regime.table(operation).names.size();
  }
}

/// While a deadline or a place is missed, a longer sequence may still cost less.
Seconds Neighbourhood::allowed_rise() const {
  return sequence_.cost() - sequence_.makespan() + (is_dual_ ? sequence_.absorbed_on_dual_runways() : 0);
}

bool Neighbourhood::is_regular(Index gap) const {
  if (gap == 0 || gap == sequence_.size()) return false;
  const Seconds minimum = sequence_.separation(sequence_.kind(gap - 1), sequence_.kind(gap));
  return at(gap).sets != nullptr && at(gap).sets == at(gap - 1).sets &&
         sequence_.time(gap) - sequence_.time(gap - 1) == minimum;
}

void Neighbourhood::index_gaps() {
  if (is_indexed_) return;
  is_indexed_ = true;
  first_gaps_.assign(classes_ * classes_, no_gap);
  next_gaps_.resize(sequence_.size());
  other_gaps_.clear();
  for (Index gap = sequence_.size(); gap >= 0; --gap) {
    if (!is_regular(gap)) {
      other_gaps_.push_back(gap);
      continue;
    }
    Index& first = first_gaps_[at(gap - 1).number * classes_ + at(gap).number];
    next_gaps_[gap] = first;
    first = gap;
  }
  job_.meter.spend(sequence_.size() / 2);
}

/// The first regular gap with these classes, in the operation of the aircraft at `place`.
Index Neighbourhood::first_gap(Index place, const ClassGap& classes) const {
  const std::size_t offset = at(place).number - at(place).wake_class;
  return first_gaps_[(offset + classes.leader) * classes_ + offset + classes.follower];
}

void Neighbourhood::add_if_free(const Exchange& exchange, std::int64_t TableUse::* tally) {
  if (!exchange.is_possible()) return;
  const Seconds rise = sequence_.rise(exchange);
  if (rise <= allowed_rise()) moves_.push_back({exchange, rise, tally});
}

void Neighbourhood::add_drifts(Piece piece, std::int64_t TableUse::* tally) {
  const Index last = std::min(piece.to + reach, sequence_.size());
  for (Index gap = std::max(piece.from - reach, 0); gap <= last; ++gap) add_if_free(drift(piece, gap), tally);
}

std::span<const Rearrangement> Neighbourhood::drifts(Piece piece) {
  moves_.clear();
  add_drifts(piece);
  return moves_;
}

std::span<const Rearrangement> Neighbourhood::exchanges(Piece piece, Index length) {
  moves_.clear();
  const Index last = std::min(piece.to + reach, sequence_.size() - length);
  for (Index from = std::max(piece.from - reach, 0); from <= last; ++from) {
    // On dual runways both pieces begin in the same stream, which keeps the other stream in step.
    if (is_dual_ && sequence_.operation(from) != sequence_.operation(piece.from)) continue;
    const Piece other{from, from + length};
    add_if_free(from < piece.from ? Exchange{other, piece} : Exchange{piece, other});
  }
  return moves_;
}

std::span<const Rearrangement> Neighbourhood::single_moves(Index place) {
  const Piece aircraft{place, place + 1};
  if (!is_regular(place) || !is_regular(place + 1) || allowed_rise() > 0) return drifts(aircraft);
  index_gaps();
  moves_.clear();
  const auto separation = [&](Index a, Index b) {
    return sequence_.separation(sequence_.kind(a), sequence_.kind(b));
  };
  const Seconds saved =
      separation(place - 1, place) + separation(place, place + 1) - separation(place - 1, place + 1);
  const auto listed =
      at(place).sets->moves(at(place - 1).wake_class, at(place).wake_class, at(place + 1).wake_class);
  for (const ClassGap& classes : listed) {
    for (Index gap = first_gap(place, classes); gap != no_gap; gap = next_gaps_[gap]) {
      const Exchange exchange = drift(aircraft, gap);
      if (exchange.is_possible()) moves_.push_back({exchange, classes.increment - saved, &TableUse::moves});
    }
  }
  job_.meter.spend((std::ssize(listed) + std::ssize(moves_)) / 2);
  for (const Index gap : other_gaps_) add_if_free(drift(aircraft, gap));
  return moves_;
}

// Θ weighs only the breakpoint ahead of the stretch, so the whole of each such move is measured.
void Neighbourhood::add_splits_and_merges(Piece stretch) {
  const MoveIndex& sets = *at(stretch.from).sets;
  const std::size_t j = at(stretch.from).wake_class;
  const std::size_t h = at(stretch.to - 1).wake_class;
  if (is_regular(stretch.from) && is_regular(stretch.to) &&
      sets.merges(at(stretch.from - 1).wake_class, at(stretch.to).wake_class, j, h)) {
    add_drifts(stretch, &TableUse::merges);
    return;
  }
  for (const ClassGap& classes : sets.splits(j)) {
    if (!split_family(classes.leader, classes.follower, j, h)) continue;
    for (Index gap = first_gap(stretch.from, classes); gap != no_gap; gap = next_gaps_[gap])
      add_if_free(drift(stretch, gap), &TableUse::splits);
  }
  job_.meter.spend(1 + std::ssize(sets.splits(j)) / 2);
}

std::span<const Rearrangement> Neighbourhood::set_moves(Index place) {
  single_moves(place);
  if (at(place).sets == nullptr || run_from(place).from != place) return moves_;
  index_gaps();
  Piece stretch = run_from(place);
  add_splits_and_merges(stretch);
  while (is_regular(stretch.to) && at(stretch.to).wake_class <= at(stretch.to - 1).wake_class) {
    stretch.to = sequence_.run_at(stretch.to).to;
    add_splits_and_merges(stretch);
  }
  return moves_;
}

Piece Neighbourhood::run_from(Index place) const {
  const Piece run = sequence_.run_at(place);
  return at(place).is_spread ? Piece{place, run.to} : run;
}

}  // namespace wakeseq
