module wakeseq.exact.labels;

import :timing;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

using Set = std::uint32_t;

// Gains. A bar outweighs all missed deadlines, and one of those outweighs all costs.
constexpr std::int64_t missed_deadline = std::int64_t{1} << 48;
constexpr std::int64_t barred = -(std::int64_t{1} << 56);

constexpr Set only(std::size_t place) { return Set{1} << place; }
constexpr bool has(Set set, std::size_t place) { return (set & only(place)) != 0; }

/// Finds the set with the highest sum of gains, where each member brings along those that it pushes. It is
/// Picard's reduction to a flow: winners pay the losses of what they push, and those with something left win.
class BestClosure {
 public:
  /// `pushed` holds every member that the new one pushes, directly or not.
  void add(std::int64_t gain, Set pushed) {
    left_[size_] = gain;
    pushed_[size_] = pushed;
    payers_[size_] = 0;
    ++size_;
  }

  Set find() {
    Set best = 0;
    for (std::size_t winner = 0; winner < size_; ++winner) {
      while (left_[winner] > 0) {
        seen_ = best;  // Nothing in it has a loss left to pay.
        const std::int64_t paid = pay(winner, left_[winner]);
        left_[winner] -= paid;
        if (paid > 0) continue;
        best = seen_;
        break;
      }
    }
    return best;
  }

 private:
  /// Pays up to `most` to a member that `payer` pushes, which may pass an earlier payment on.
  /// Returns how much.
  std::int64_t pay(std::size_t payer, std::int64_t most) {
    seen_ |= only(payer);
    while (const Set unseen = pushed_[payer] & ~seen_) {
      const auto loser = static_cast<std::size_t>(std::countr_zero(unseen));
      const std::int64_t paid = take(loser, most);
      if (paid == 0) continue;
      paid_[loser][payer] = paid + (has(payers_[loser], payer) ? paid_[loser][payer] : 0);
      payers_[loser] |= only(payer);
      return paid;
    }
    return 0;
  }

  std::int64_t take(std::size_t loser, std::int64_t most) {
    if (left_[loser] < 0) {
      const std::int64_t taken = std::min(most, -left_[loser]);
      left_[loser] += taken;
      return taken;
    }
    seen_ |= only(loser);
    while (const Set unseen = payers_[loser] & ~seen_) {
      const auto payer = static_cast<std::size_t>(std::countr_zero(unseen));
      const std::int64_t moved = pay(payer, std::min(most, paid_[loser][payer]));
      if (moved == 0) continue;
      paid_[loser][payer] -= moved;
      if (paid_[loser][payer] == 0) payers_[loser] &= ~only(payer);
      return moved;
    }
    return 0;
  }

  template <class Item>
  using ForEach = std::array<Item, most_open_tasks>;

  std::size_t size_ = 0;
  Set seen_ = 0;
  ForEach<std::int64_t> left_;
  ForEach<Set> pushed_;
  ForEach<Set> payers_;
  ForEach<ForEach<std::int64_t>> paid_;  ///< Set only for the payers of each.
};

}  // namespace

void Timing::clear() {
  steps_.clear();
  soonest_.clear();
}

void Timing::append(const Step& soonest) {
  Step step = soonest;
  step.time = std::max(step.time, instance_->tasks[step.task].ideal_time());
  const Seconds alone = step.time;
  for (const Step& leader : steps_)
    step.time = std::max(step.time, leader.time + instance_->separation(leader, step));
  steps_.push_back(step);
  soonest_.push_back(soonest.time);
  if (step.time == alone) return;
  while (const Set moved = best_to_move()) move(moved, distance(moved));
}

Seconds Timing::hasten_last(Cost extra) {
  while (const Set moved = best_to_move(true)) {
    const Cost before = cost();
    const Seconds by = distance(moved);
    move(moved, by);
    const Cost rise = cost() - before;
    if (rise > extra) return steps_.back().time + by - Weight{rise.units / by}.seconds_for(extra);
    extra = extra - rise;
  }
  return steps_.back().time;
}

void Timing::move(Set moved, Seconds by) {
  for (std::size_t place = 0; place < steps_.size(); ++place) {
    if (has(moved, place)) steps_[place].time -= by;
  }
}

Cost Timing::cost() const {
  Cost total;
  for (const Step& step : steps_) total += instance_->tasks[step.task].cost(step.time);
  return total;
}

Cost Timing::cost_at_soonest() const {
  Cost total;
  for (std::size_t place = 0; place < steps_.size(); ++place)
    total += instance_->tasks[steps_[place].task].cost(soonest_[place]);
  return total;
}

/// How much sooner `follower` can go before it pushes `leader`.
inline Seconds Timing::room(std::size_t leader, std::size_t follower) const {
  return steps_[follower].time - steps_[leader].time -
         instance_->separation(steps_[leader], steps_[follower]);
}

// Of going a second sooner. Each step gains a little by that, and all together less than a hundredth.
std::int64_t Timing::gain(std::size_t place) const {
  constexpr std::int64_t hundredth = most_open_tasks + 1;
  const Step& step = steps_[place];
  const Task& task = instance_->tasks[step.task];
  if (step.time == soonest_[place]) return barred;
  if (step.time > task.deadline) return missed_deadline;
  return 1 + hundredth * (step.time > task.target ? task.late : -task.early).hundredths;
}

Timing::Set Timing::best_to_move(bool with_last) const {
  BestClosure closure;
  std::array<Set, most_open_tasks> pushed{};
  for (std::size_t place = 0; place < steps_.size(); ++place) {
    for (std::size_t leader = 0; leader < place; ++leader) {
      if (room(leader, place) == 0) pushed[place] |= only(leader) | pushed[leader];
    }
    const bool must_move = with_last && place + 1 == steps_.size();
    closure.add(gain(place) + (must_move ? missed_deadline : 0), pushed[place]);
  }
  return closure.find();
}

/// How far the set can move before a gain changes, or it meets another step.
Seconds Timing::distance(Set moved) const {
  Seconds most = never;
  for (std::size_t place = 0; place < steps_.size(); ++place) {
    if (!has(moved, place)) continue;
    const Seconds time = steps_[place].time;
    const Task& task = instance_->tasks[steps_[place].task];
    for (const Seconds turn : {soonest_[place], task.target, task.deadline}) {
      if (turn < time) most = std::min(most, time - turn);
    }
    for (std::size_t leader = 0; leader < place; ++leader) {
      if (!has(moved, leader)) most = std::min(most, room(leader, place));
    }
  }
  return most;
}

Plan cheapest_times(const Instance& instance, const Plan& soonest) {
  Timing timing(instance);
  for (const Step& step : soonest) timing.append(step);
  return timing.steps();
}

}  // namespace wakeseq
