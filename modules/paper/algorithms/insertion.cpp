// Algorithm 1: the aircraft enter one by one, each into a set of equally good sequences of those before it.
module;
#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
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
namespace {

/// The most tasks open to rearrangement. Older ones are settled, which keeps the work linear.
constexpr Index horizon = 128;

/// Step i.
class Inserter {
 public:
  Inserter(const Job& job, Sequence& sequence, Rearranger& rearranger)
      : job_(job), sequence_(sequence), rearranger_(rearranger) {}

  void enter(Index task, std::int64_t limit) {
    constexpr std::int64_t steps_an_equal = 2'000;
    constexpr std::int64_t most_equals = 4;
    const std::int64_t wanted =
        std::clamp<std::int64_t>((limit - job_.meter.used()) / steps_an_equal, 1, most_equals);
    before_ = sequence_.cost();
    sequence_.append(task);
    best_ = sequence_.open_tasks();
    f_inc_ = sequence_.cost();
    for_each_equal(limit, [&] { insert_in_place(limit); });
    const std::int64_t rearranged_by = job_.meter.share(limit, 50);
    for_each_equal(rearranged_by, [&] { make_neighbourhoods(rearranged_by); });
    sequence_.restore(best_);
    gather_equals(wanted, limit);
  }

  /// Call after any other change to the sequence.
  void forget_equals() { equals_.clear(); }

 private:
  /// Visits each sequence of the set, with the new aircraft at its end.
  void for_each_equal(std::int64_t limit, const auto& visit) {
    if (equals_.size() < 2) return visit();
    for (const std::vector<Index>& equal : equals_) {
      if (!job_.meter.before(limit)) return;
      sequence_.restore(equal);
      visit();
    }
  }

  [[nodiscard]] Index last() const { return sequence_.size() - 1; }

  /// Would the new aircraft, between the aircraft at these places, be in F_inc with `spare` seconds to spare?
  [[nodiscard]] bool in_f_inc(const std::array<Index, 4>& places, Seconds spare) const {
    std::array<Index, 4> kinds{};
    for (std::size_t i = 0; i < kinds.size(); ++i)
      kinds[i] = sequence_.kind(std::clamp(places[i], 0, last() - 1));
    const auto separation = [&](Index leader, Index follower) {
      return sequence_.separation(leader, follower);
    };
    job_.meter.spend(3);
    return omega_min(separation, kinds, sequence_.kind(last())) + spare < f_inc_ - before_;
  }

  void price_draft() {
    if (!sequence_.adopt(f_inc_ - 1)) return;
    f_inc_ = sequence_.cost();
    best_ = sequence_.open_tasks();
    sequence_.revert();
  }

  /// Step (i-1): f_inc, the least cost of an insertion that leaves the others in their order.
  void insert_in_place(std::int64_t limit) {
    for (Index gap = last() - 1; gap >= 0 && job_.meter.before(limit); --gap) {
      const Piece passed{gap, last()};
      const Piece added{last(), last() + 1};
      if (sequence_.rise(passed, added) >= f_inc_ - sequence_.makespan()) continue;
      sequence_.draft_exchange(passed, added);
      price_draft();
    }
  }

  /// Steps (i-2) and (i-3): brings an aircraft or a run to a gap, where the new aircraft would then have
  /// neighbours in F_inc.
  void make_neighbourhoods(std::int64_t limit) {
    for (Index gap = last(); gap > 0; gap = sequence_.run_at(gap - 1).from) {
      for (Index end = last(); end > 0 && job_.meter.before(limit);) {
        const Piece run{sequence_.run_at(end - 1).from, end};
        end = run.from;
        if (gap >= run.from && gap <= run.to) continue;
        bring(run, gap);
        if (run.size() > 1 && rearranger_.in_sets(run.from, gap)) bring({run.from, run.from + 1}, gap);
      }
    }
  }

  void bring(Piece piece, Index gap) {
    const bool forwards = gap < piece.from;
    const Piece first = forwards ? Piece{gap, piece.from} : piece;
    const Piece second = forwards ? piece : Piece{piece.to, gap};
    const Seconds rise = sequence_.rise(first, second);
    if (rise >= f_inc_ - before_) return;
    const Index arrives = forwards ? gap : gap - piece.size();
    const auto try_at = [&](Index place) {
      const std::span<Index> tasks = sequence_.draft({first.from, last() + 1});
      std::rotate(tasks.begin(), tasks.begin() + first.size(), tasks.begin() + first.size() + second.size());
      std::rotate(tasks.begin() + place - first.from, tasks.end() - 1, tasks.end());
      price_draft();
    };
    if (in_f_inc({gap - 2, gap - 1, piece.from, piece.size() > 1 ? piece.from + 1 : gap}, rise))
      try_at(arrives);
    if (in_f_inc({piece.size() > 1 ? piece.to - 2 : gap - 1, piece.to - 1, gap, gap + 1}, rise))
      try_at(arrives + piece.size());
  }

  /// The set for the next step: breakpoint-drift equivalents, or whatever better turns up on the way.
  void gather_equals(std::int64_t wanted, std::int64_t limit) {
    equals_.clear();
    for (Seconds cost = sequence_.cost(); wanted > 0; --wanted, cost = sequence_.cost()) {
      rearranger_.wander(job_.meter.used() + (limit - job_.meter.used()) / wanted);
      if (sequence_.cost() < cost) equals_.clear();
      std::vector<Index> tasks = sequence_.open_tasks();
      if (std::find(equals_.begin(), equals_.end(), tasks) == equals_.end())
        equals_.push_back(std::move(tasks));
    }
  }

  const Job& job_;
  Sequence& sequence_;
  Rearranger& rearranger_;
  std::vector<std::vector<Index>> equals_;
  Seconds before_ = 0;  // The cost without the new aircraft.
  Seconds f_inc_ = 0;   // The least cost with it so far, which `best_` has.
  std::vector<Index> best_;
};

}  // namespace

std::vector<Index> sweep(const Job& job, std::span<const Index> order, Index kept, int entry_percent,
                         std::int64_t limit) {
  Meter& meter = job.meter;
  if (!meter.before(limit)) return {order.begin(), order.end()};
  Sequence sequence(job.instance, meter);
  Rearranger rearranger(job, sequence);
  Inserter inserter(job, sequence, rearranger);
  const auto count = static_cast<Index>(order.size());
  Index next = 0;
  while (next < count && meter.before(limit)) {
    const Index end = std::min(count, next + horizon - sequence.size());
    const std::int64_t round_limit = meter.used() + (limit - meter.used()) / (count - next) * (end - next);
    const std::int64_t entry_limit = meter.share(round_limit, entry_percent);
    for (; next < std::min(end, kept); ++next) sequence.append(order[next]);
    for (; next < end && meter.before(limit); ++next)
      inserter.enter(order[next], meter.used() + (entry_limit - meter.used()) / (end - next));
    rearranger.anneal(round_limit);
    inserter.forget_equals();
    sequence.settle(sequence.size() / 2);
  }
  return sequence.completed_by(order.subspan(next));
}

std::vector<Index> order_by_insertion(const Job& job, std::int64_t limit) {
  return sweep(job, entry_order(job.instance), 0, 25, limit);
}

void BestPlan::offer(std::span<const Index> order) {
  Plan offered = time_in_order(instance_, order);
  if (!is_valid(instance_, offered)) return;
  if (!plan || (!offered.empty() && offered.back().time < plan->back().time)) plan = std::move(offered);
}

Effort quick_effort(const Instance& instance) { return {.steps = std::int64_t{instance.size()} * 600}; }

Effort full_effort(const Instance& instance) {
  const std::int64_t size = std::min(instance.size(), 100);
  return {.steps = quick_effort(instance).steps + size * size * 2'000};
}

std::optional<Plan> insertion(const Instance& instance, const Regime& regime, const Budget& budget,
                              Effort effort) {
  Meter meter(budget);
  BestPlan best(instance);
  best.offer(order_by_insertion({instance, regime, meter, effort.use_sets}, effort.steps));
  best.offer(first_come_order(instance));
  return std::move(best.plan);
}

}  // namespace wakeseq
