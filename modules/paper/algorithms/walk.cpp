module wakeseq.paper.algorithms;

import :job;
import :neighbourhood;
import :walk;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

enum class Shape { sets, drift, exchange, uneven_exchange };
constexpr std::array shapes{Shape::sets, Shape::drift, Shape::exchange, Shape::drift, Shape::uneven_exchange};

/// The lengths of the pieces that drift or are exchanged. Short ones pay most often.
constexpr Index whole_run = 0;
constexpr std::array lengths{1, 2, whole_run, 3, 5, 2, 4, whole_run, 6, 1, 8, 3, 11};

/// The two counts have no common factor, so in so many turns each shape meets each length.
constexpr auto turns = static_cast<Index>(shapes.size() * lengths.size());

}  // namespace

// Walks that follow one another begin on different laps, or short ones would all try the same moves.
Walk::Walk(const Job& job, Sequence& sequence, Neighbourhood& neighbourhood)
    : job_(job),
      sequence_(sequence),
      neighbourhood_(neighbourhood),
      lap_(static_cast<Index>(job.meter.used() % turns)) {}

std::span<const Rearrangement> Walk::moves_at(Index place, Index turn) {
  const Shape shape = shapes[turn % shapes.size()];
  if (shape == Shape::sets) return neighbourhood_.set_moves(place);
  const Index length = lengths[turn % lengths.size()];
  const Piece piece = length == whole_run ? neighbourhood_.run_from(place)
                                          : Piece{place, std::min(place + length, sequence_.size())};
  if (shape == Shape::drift)
    return piece.size() == 1 ? neighbourhood_.single_moves(piece.from) : neighbourhood_.drifts(piece);
  return neighbourhood_.exchanges(piece, shape == Shape::exchange ? piece.size() : piece.size() + 1);
}

/// Notes the sequence as seen. Two that share an FNV hash cost no more than a move left untried.
bool Walk::is_new() {
  constexpr std::uint64_t prime = 1099511628211U;
  std::uint64_t hash = 14695981039346656037U;
  for (Index place = 0; place < sequence_.size(); ++place) hash = (hash ^ sequence_.task(place)) * prime;
  job_.meter.spend(sequence_.size() / 2);
  return seen_.insert(hash).second;
}

bool Walk::make(const Rearrangement& move) {
  const Seconds before = sequence_.cost();
  sequence_.draft(move.exchange);
  if (!sequence_.adopt(before)) return false;
  if (sequence_.cost() < before) seen_.clear();
  if (!is_new()) {
    sequence_.revert();
    return false;
  }
  neighbourhood_.forget_gaps();
  if (move.tally != nullptr) ++(job_.use.*move.tally);
  return true;
}

// The moves that promise a gain go first. Each visit begins further down the list, or equal moves would all
// lead the same way.
bool Walk::make_one_of(std::span<const Rearrangement> moves) {
  for (const bool gains : {true, false}) {
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const Rearrangement& move = moves[(visits_ + i) % moves.size()];
      if ((move.rise < 0) == gains && make(move)) return true;
    }
  }
  return false;
}

void Walk::run(std::int64_t limit) {
  if (sequence_.size() < 2 || !job_.meter.before(limit)) return;
  neighbourhood_.forget_gaps();
  seen_ = {};
  is_new();
  const Index visits_to_try_all = (turns + 1) * sequence_.size();
  for (Index in_vain = 0; in_vain < visits_to_try_all && job_.meter.before(limit); ++visits_) {
    if (++place_ >= sequence_.size()) {
      place_ = 0;
      lap_ = (lap_ + 1) % turns;
    }
    job_.meter.spend(2);
    in_vain = make_one_of(moves_at(place_, lap_ + place_)) ? 0 : in_vain + 1;
  }
}

}  // namespace wakeseq
