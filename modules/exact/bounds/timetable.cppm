// Delay bound, after Tanaka and Fujikuma's Lagrangian dynamic programme for one machine. Pay each task a
// reward for going, and let a runway serve any tasks it likes, as often as it likes, within their windows and
// with only neighbours kept apart. A table holds the best profit from each time on. In a real plan, the tasks
// that go at a profit are one such choice. So the cost still to come is at least the rewards of the waiting
// tasks, less the best profit of each runway, plus whatever those tasks must already pay beyond their
// rewards.
module;
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

module wakeseq.exact.bounds:timetable;

import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {

class Timetable {
 public:
  /// Kinds that are kept apart from each other. A runway serves each line independently, which is what keeps
  /// the two streams of a dual layout from hiding in each other's zero separations.
  struct Line {
    std::vector<Index> kinds;
    Seconds shortest = never;              ///< Separation, in slots.
    std::vector<const double*> followers;  ///< For each pair, the follower's losses, moved up by the gap.
  };

  /// A slot lasts `ticks`, or longer if the table would not fit.
  Timetable(const Space& space, const Kernels& kernels, std::size_t bytes, Seconds ticks)
      : instance_(space.instance), kernels_(kernels), in_line_(instance_.kinds.size()) {
    for (const Task& task : instance_.tasks) origin_ = std::min(origin_, task.release);
    const Seconds span = std::max<Seconds>(horizon(space) - origin_, 0);
    const std::size_t cells = std::min(space.tuning.timetable_cells, bytes / cell_bytes);
    const auto most_slots = static_cast<Seconds>(cells / instance_.kinds.size() + 1);
    // Longer slots only shorten separations and cheapen tasks, so the bound stays true.
    unit_ = space.tick * std::max(ticks, (span + space.longest) / space.tick / most_slots + 1);
    slots_ = span / unit_ + 1;
    row_ = slots_ + space.longest / unit_ + 1;
    for (const Seconds separation : instance_.separations)
      gaps_.push_back(static_cast<Lane>(separation / unit_));
    if (space.tuning.delay_bound) form_lines();
    if (lines_.empty()) return;
    losses_.resize(row_ * instance_.kinds.size());
    gains_.resize(losses_.size());
    takers_.resize(losses_.size());
    for (Line& line : lines_) {
      for (const Index kind : line.kinds) {
        for (const Index next : line.kinds) line.followers.push_back(&losses_[next * row_ + gap(kind, next)]);
      }
    }
  }
  Timetable(const Timetable&) = delete;
  Timetable& operator=(const Timetable&) = delete;

  [[nodiscard]] inline const std::vector<Line>& lines() const { return lines_; }
  [[nodiscard]] Seconds unit() const { return unit_; }
  [[nodiscard]] std::size_t bytes() const { return losses_.size() * cell_bytes; }

  /// Minus the best profit of a line that starts with `kind`, no sooner than `time`.
  [[nodiscard]] inline double loss(Index kind, Seconds time) const {
    const Seconds from = slot(time);
    return from < used_ ? losses_[kind * row_ + from] : 0;
  }

  /// Fills the table for `rewards`. Returns their bound, and for each task by how many turns the runways fall
  /// short of serving it once.
  double evaluate(const std::vector<double>& rewards, std::vector<double>& shortfall) {
    fill(rewards);
    shortfall.assign(rewards.size(), 0);
    const double bound = std::accumulate(rewards.begin(), rewards.end(), follow(shortfall));
    for (Index task = 0; task < instance_.size(); ++task) {
      shortfall[task] = in_line_[instance_.tasks[task].kind] ? 1 - shortfall[task] : 0;
    }
    work += std::int64_t{instance_.size()} * (2 + instance_.kind_count() / 8);
    return bound;
  }

  std::int64_t work = 0;

 private:
  static constexpr std::size_t most_kinds = 64;  ///< In one line.
  static constexpr std::size_t cell_bytes = 2 * sizeof(double) + sizeof(Index);

  void fill(std::span<const double> rewards) {
    for (Index kind = 0; kind < instance_.kind_count() && !lines_.empty(); ++kind) {
      std::fill_n(&gains_[kind * row_], used_, 0.0);
      std::fill_n(&losses_[kind * row_], used_, 0.0);
    }
    used_ = 0;
    for (Index task = 0; task < instance_.size(); ++task) {
      if (in_line_[instance_.tasks[task].kind]) offer(task, rewards[task]);
    }
    for (const Closure& closure : instance_.closures) close(closure);
    for (const Line& line : lines_) {
      for (Seconds end = used_; end > 0; end -= line.shortest)
        fill(line, std::max<Seconds>(end - line.shortest, 0), end);
      work += used_ * std::ssize(line.kinds) * (std::ssize(line.kinds) + 10) / 50;
    }
  }

  /// Follows the best choices of every runway. Returns minus their profit, and counts each task's turns.
  double follow(std::span<double> turns) const {
    double total = 0;
    std::vector<Seconds> from(instance_.kinds.size());
    for (Index runway = 0; runway < instance_.runways; ++runway) {
      for (const Line& line : lines_) {
        for (const Index kind : line.kinds) from[kind] = slot(instance_.ready[runway * from.size() + kind]);
        total += follow(line, from, turns);
      }
    }
    return total;
  }

  [[nodiscard]] inline Seconds slot(Seconds time) const {
    const Seconds since = std::max<Seconds>(time - origin_, 0);
    return unit_ == 1 ? since : since / unit_;
  }
  [[nodiscard]] Seconds gap(Index leader, Index follower) const {
    return gaps_[leader * instance_.kinds.size() + follower];
  }

  /// Some best plan ends by this time, since past all targets it has no reason to leave a runway idle.
  [[nodiscard]] Seconds horizon(const Space& space) const {
    Seconds start = *std::max_element(instance_.ready.begin(), instance_.ready.end());
    Seconds busy = 0;
    Seconds last_deadline = 0;
    for (const Task& task : instance_.tasks) {
      start = std::max(start, task.wish());
      busy += space.reach(task.kind);
      last_deadline = std::max(last_deadline, task.deadline);
    }
    for (const Closure& closure : instance_.closures) {
      if (closure.from <= start + busy) start = std::max(start, closure.to);
    }
    return std::min(start + busy, last_deadline);
  }

  void form_lines() {
    for (Index kind = 0; kind < instance_.kind_count(); ++kind) {
      if (gap(kind, kind) == 0) continue;
      const auto shortest_with = [&](Index other) { return std::min(gap(kind, other), gap(other, kind)); };
      const auto suits = [&](const Line& line) {
        return line.kinds.size() < most_kinds &&
               std::all_of(
                   line.kinds.begin(), line.kinds.end(),
                   [&](Index other) {
                     const bool crosses = instance_.kinds[other].operation != instance_.kinds[kind].operation;
                     return shortest_with(other) > (crosses ? gap(kind, kind) / 4 : 0);
                   });
      };
      auto line = std::find_if(lines_.begin(), lines_.end(), suits);
      if (line == lines_.end()) line = lines_.insert(line, Line{});
      line->kinds.push_back(kind);
      for (const Index other : line->kinds) line->shortest = std::min(line->shortest, shortest_with(other));
      in_line_[kind] = true;
    }
  }

  /// Enters a task in the slots where it goes at a profit, at the cheapest time of each slot.
  void offer(Index index, double reward) {
    const Task& task = instance_.tasks[index];
    const auto within = [&](Cost weight) {
      return weight == 0 ? never
                         : static_cast<Seconds>(std::min(reward / static_cast<double>(weight), 1e15)) + 1;
    };
    const Seconds first = slot(std::max(task.release, task.target - within(task.early)));
    const Seconds last = std::min(slot(std::min(task.deadline, task.target + within(task.late))), slots_ - 1);
    const Seconds turn = std::clamp(slot(task.target), first - 1, std::max(last, first - 1));
    const auto enter = [&](Seconds from, Seconds to, Seconds distance, Cost weight, Seconds direction) {
      double* gains = &gains_[task.kind * row_];
      Index* takers = &takers_[task.kind * row_];
      const double base = static_cast<double>(weight) * static_cast<double>(distance) - reward;
      const double slope = static_cast<double>(weight) * static_cast<double>(direction * unit_);
      for (auto at = static_cast<Index>(from); at <= to; ++at) {
        const double gain = base + slope * (at - static_cast<Index>(from));
        if (gain < gains[at]) gains[at] = gain, takers[at] = index;
      }
    };
    if (first > last) return;
    enter(first, turn - 1, task.target - (origin_ + (first + 1) * unit_ - 1), task.early, -1);
    if (turn >= first) {
      const Seconds begin = origin_ + turn * unit_;
      enter(turn, turn, task.cost(std::clamp(task.target, begin, begin + unit_ - 1)), 1, 0);
    }
    enter(turn + 1, last, origin_ + (turn + 1) * unit_ - task.target, task.late, 1);
    used_ = std::max(used_, last + 1);
    work += (last - first) / 12 + 1;
  }

  void close(const Closure& closure) {
    const Seconds first = slot(closure.from + unit_ - 1);
    const Seconds end = std::min(slot(closure.to), used_);
    for (Index kind = 0; kind < instance_.kind_count() && first < end; ++kind) {
      std::fill_n(&gains_[kind * row_ + first], end - first, 0.0);
    }
  }

  // No separation of the line is shorter than these slots span, so they depend only on later ones.
  void fill(const Line& line, Seconds begin, Seconds end) {
    for (std::span followers = line.followers; const Index kind : line.kinds) {
      double* losses = &losses_[kind * row_];
      const double* gains = &gains_[kind * row_];
      kernels_.least(losses, followers.first(line.kinds.size()), begin, end);
      followers = followers.subspan(line.kinds.size());
      double best = losses[end];
      for (Seconds at = end; at-- > begin;)
        losses[at] = best = std::min(best, gains[at] < 0 ? gains[at] + losses[at] : 0);
    }
  }

  double follow(const Line& line, std::vector<Seconds>& from, std::span<double> turns) const {
    const auto value = [&](Index kind) { return from[kind] < used_ ? losses_[kind * row_ + from[kind]] : 0; };
    const auto best_kind = [&] {
      return *std::min_element(line.kinds.begin(), line.kinds.end(),
                               [&](Index a, Index b) { return value(a) < value(b); });
    };
    const double total = value(best_kind());
    for (Index kind = best_kind(); value(kind) < 0; kind = best_kind()) {
      const double* losses = &losses_[kind * row_];
      Seconds at = from[kind];
      while (losses[at + 1] == losses[at]) ++at;
      ++turns[takers_[kind * row_ + at]];
      for (const Index next : line.kinds) from[next] = at + gap(kind, next);
    }
    return total;
  }

  const Instance& instance_;
  const Kernels& kernels_;
  Seconds origin_ = never;
  Seconds unit_ = 1;  ///< Seconds a slot.
  Seconds slots_ = 0;
  Seconds row_ = 0;         ///< Slots, and room for one separation beyond them.
  Seconds used_ = 0;        ///< From this slot on there is no profit.
  std::vector<Lane> gaps_;  ///< The separations, in whole slots.
  std::vector<Line> lines_;
  std::vector<bool> in_line_;
  std::vector<double> losses_;  ///< Kind by kind, then slot by slot.
  std::vector<double> gains_;   ///< The least cost minus reward of a task of the kind in the slot.
  std::vector<Index> takers_;   ///< That task.
};

}  // namespace wakeseq
