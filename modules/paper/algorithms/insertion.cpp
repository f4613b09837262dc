// Algorithm 1: the aircraft enter one by one, each into a set of equally good sequences of those before it.
module wakeseq.paper.algorithms;

import :job;
import :neighbourhood;
import :steps;
import :walk;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.std;

namespace wakeseq {
namespace {

/// Step i.
class Inserter {
 public:
  Inserter(const Job& job, Sequence& sequence)
      : job_(job), sequence_(sequence), neighbourhood_(job, sequence), walk_(job, sequence, neighbourhood_) {}

  void enter(Index task, std::int64_t limit) {
    constexpr std::int64_t steps_an_equal = 2'000;
    constexpr std::int64_t most_equals = 4;
    constexpr int percent_to_rearrange = 50;
    const std::int64_t wanted =
        std::clamp<std::int64_t>((limit - job_.meter.used()) / steps_an_equal, 1, most_equals);
    before_ = sequence_.cost();
    sequence_.append(task);
    best_ = sequence_.open_tasks();
    f_inc_ = sequence_.cost();
    for_each_equal(limit, [&] { insert_in_place(limit); });
    const std::int64_t rearranged_by = job_.meter.share(limit, percent_to_rearrange);
    for_each_equal(rearranged_by, [&] { make_neighbourhoods(rearranged_by); });
    sequence_.restore(best_);
    gather_equals(wanted, limit);
  }

  /// After the last aircraft of a round, the search for equals goes on for the sake of what is shorter.
  void finish(std::int64_t limit) {
    walk_.run(limit);
    equals_.clear();
  }

 private:
  /// Visits each sequence of the set, with the new aircraft at its end.
  void for_each_equal(std::int64_t limit, const auto& visit) {
    if (equals_.size() < 2) {
      visit();
      return;
    }
    for (const Order& equal : equals_) {
      if (!job_.meter.before(limit)) return;
      sequence_.restore(equal);
      visit();
    }
  }

  [[nodiscard]] Index last() const { return sequence_.size() - 1; }

  /// Would the new aircraft, between the aircraft at these places, be in F_inc with `spare` seconds to spare?
  [[nodiscard]] bool in_f_inc(const std::array<Index, 4>& places, Seconds spare) const {
    constexpr std::int64_t steps_an_omega = 3;
    std::array<Index, 4> kinds{};
    for (std::size_t i = 0; i < kinds.size(); ++i)
      kinds[i] = sequence_.kind(std::clamp(places[i], 0, last() - 1));
    const auto separation = [&](Index leader, Index follower) {
      return sequence_.separation(leader, follower);
    };
    job_.meter.spend(steps_an_omega);
    return omega_min(separation, kinds, sequence_.kind(last())) + spare < f_inc_ - before_;
  }

  /// Keeps the draft as the best so far if it is, and leaves the sequence as it was.
  bool price_draft() {
    if (!sequence_.adopt(f_inc_ - 1)) return false;
    f_inc_ = sequence_.cost();
    best_ = sequence_.open_tasks();
    sequence_.revert();
    return true;
  }

  /// Step (i-1): f_inc, the least cost of an insertion that leaves the others in their order.
  void insert_in_place(std::int64_t limit) {
    for (Index gap = last() - 1; gap >= 0 && job_.meter.before(limit); --gap) {
      const Exchange insertion = drift({last(), last() + 1}, gap);
      if (sequence_.rise(insertion) >= f_inc_ - sequence_.makespan()) continue;
      sequence_.draft(insertion);
      price_draft();
    }
  }

  /// Steps (i-2) and (i-3): moves an aircraft or a run to where the new aircraft, put beside it, then has
  /// neighbours in F_inc.
  void make_neighbourhoods(std::int64_t limit) {
    neighbourhood_.forget_gaps();
    for (Index end = last(); end > 0 && job_.meter.before(limit);) {
      const Piece run{sequence_.run_at(end - 1).from, end};
      end = run.from;
      for (Index gap = last(); gap > 0; gap = sequence_.run_at(gap - 1).from) {
        const Exchange exchange = drift(run, gap);
        if (exchange.is_possible()) bring(run, {exchange, sequence_.rise(exchange)});
      }
      if (run.size() == 1) continue;
      for (const Rearrangement& move : neighbourhood_.single_moves(run.from))
        bring({run.from, run.from + 1}, move);
    }
  }

  /// Tries `move`, which is a drift of `piece`, with the new aircraft just ahead of the piece,
  /// and just behind.
  void bring(Piece piece, const Rearrangement& move) {
    const Piece first = move.exchange.first;
    const Piece second = move.exchange.second;
    const bool goes_earlier = first.from < piece.from;
    const Index gap = goes_earlier ? first.from : second.to;
    if (gap > last() || move.rise >= f_inc_ - before_) return;
    const auto try_at = [&](Index place) {
      const std::span<Index> tasks = sequence_.draft(Piece{first.from, last() + 1});
      std::rotate(tasks.begin(), tasks.begin() + first.size(), tasks.begin() + first.size() + second.size());
      std::rotate(tasks.begin() + place - first.from, tasks.end() - 1, tasks.end());
      if (price_draft() && move.tally != nullptr) ++(job_.use.*move.tally);
    };
    const Index arrives = goes_earlier ? gap : gap - piece.size();
    const bool is_run = piece.size() > 1;
    if (in_f_inc({gap - 2, gap - 1, piece.from, is_run ? piece.from + 1 : gap}, move.rise)) try_at(arrives);
    if (in_f_inc({is_run ? piece.to - 2 : gap - 1, piece.to - 1, gap, gap + 1}, move.rise))
      try_at(arrives + piece.size());
  }

  /// The set for the next step: breakpoint-drift equivalents, or whatever better turns up on the way.
  void gather_equals(std::int64_t wanted, std::int64_t limit) {
    equals_.clear();
    for (; wanted > 0; --wanted) {
      const Seconds cost = sequence_.cost();
      walk_.run(job_.meter.share(limit, 1, wanted));
      if (sequence_.cost() < cost) equals_.clear();
      Order tasks = sequence_.open_tasks();
      if (std::ranges::count(equals_, tasks) == 0) equals_.push_back(std::move(tasks));
    }
  }

  const Job& job_;
  Sequence& sequence_;
  Neighbourhood neighbourhood_;
  Walk walk_;
  std::vector<Order> equals_;
  Seconds before_ = 0;  // The cost without the new aircraft.
  Seconds f_inc_ = 0;   // The least cost with it so far, which `best_` has.
  Order best_;
};

}  // namespace

Order enter_in_turn(const Job& job, std::span<const Index> order, Index kept, std::int64_t limit) {
  constexpr int percent_to_enter = 30;
  Meter& meter = job.meter;
  if (!meter.before(limit)) return {order.begin(), order.end()};
  Sequence sequence(job.instance, meter);
  Inserter inserter(job, sequence);
  Index entered = 0;
  return sequence.sweep(order, limit, [&](std::span<const Index> entering, std::int64_t round_limit) {
    const std::int64_t entered_by = meter.share(round_limit, percent_to_enter);
    for (std::int64_t left = std::ssize(entering); const Index task : entering) {
      if (entered < kept) {
        sequence.append(task);
      } else {
        inserter.enter(task, meter.share(entered_by, 1, left));
      }
      ++entered;
      --left;
    }
    inserter.finish(round_limit);
  });
}

Order order_by_insertion(const Job& job, std::int64_t limit) {
  return enter_in_turn(job, entry_order(job.instance), 0, limit);
}

}  // namespace wakeseq
