// Stream bound. Take the landings alone, or the takeoffs alone, and keep only the separations between
// neighbours: every plan of the whole is a plan of that. Working back from the target makespan, a table holds
// the latest time at which each chain can go next, for every count of the stream's chains. It is exact about
// windows.
module;
#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

module wakeseq.bounds:streams;

import wakeseq.engine;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {

class StreamTable {
 public:
  StreamTable(const Space& space, Operation operation) : space_(space), member_(space.chains.size(), absent) {
    for (Index chain = 0; chain < space.chains.size(); ++chain) {
      if (space.instance.kinds[task(chain, 0).kind].operation == operation) chains_.push_back(chain);
    }
    // Long chains go innermost, where they make the longest runs for the vector unit.
    std::stable_sort(chains_.begin(), chains_.end(), [&](Index a, Index b) { return length(a) > length(b); });
    for (const Index chain : chains_) {
      member_[chain] = static_cast<Index>(strides_.size());
      strides_.push_back(states_);
      states_ = std::min(states_ * (length(chain) + 1), std::size_t{1} << 36);
      origin_ = std::min(origin_, task(chain, 0).release);
    }
  }

  [[nodiscard]] std::size_t cells() const { return states_ * chains_.size(); }
  [[nodiscard]] std::size_t bytes() const { return latest_ ? cells() * sizeof(Lane) : 0; }
  [[nodiscard]] Seconds target() const { return target_; }
  [[nodiscard]] bool can_hold(Seconds target) const {
    return !chains_.empty() && target - origin_ < finished_lane;
  }

  void fill(Seconds target, const Budget& budget) {
    if (!latest_) latest_ = std::make_unique_for_overwrite<Lane[]>(cells());
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      for (const Index next : chains_) {
        gaps_.push_back(
            static_cast<Lane>(space_.instance.separation(task(chains_[i], 0).kind, task(next, 0).kind)));
      }
    }
    target_ = target;
    if (!fill(chains_.size() - 1, 0, budget)) target_ = never;
    gaps_.clear();
  }

  /// Lowers the last time of each move to what the stream allows.
  void restrict(Frontier& frontier) const {
    if (target_ == never) return;
    std::size_t state = 0;
    for (std::size_t i = 0; i < chains_.size(); ++i) state += frontier.counts[chains_[i]] * strides_[i];
    if (state == states_ - 1) return;
    const auto latest = [&](std::size_t member) {
      return column(member)[state] == too_late ? -never : origin_ + column(member)[state];
    };
    for (Move& move : frontier.moves) {
      Seconds last = -never;
      if (member_[move.chain] != absent) {
        last = latest(member_[move.chain]);
      } else {  // Some chain of the stream must still be able to follow.
        for (std::size_t i = 0; i < chains_.size(); ++i) {
          last = std::max(last, latest(i) - space_.instance.separation(move.kind, task(chains_[i], 0).kind));
        }
      }
      move.last = std::min(move.last, last);
    }
  }

 private:
  static constexpr Index absent = -1;
  static constexpr Lane too_late = -1;

  [[nodiscard]] std::size_t length(Index chain) const { return space_.chains.members(chain).size(); }
  [[nodiscard]] const Task& task(Index chain, std::size_t rank) const {
    return space_.instance.tasks[space_.chains.members(chain)[rank]];
  }
  [[nodiscard]] Lane* column(std::size_t member) const { return &latest_[member * states_]; }

  /// Fills the states in which the chains above `member` have the counts that `base` stands for.
  bool fill(std::size_t member, std::size_t base, const Budget& budget) {
    const Index chain = chains_[member];
    const std::size_t stride = strides_[member];
    if (stride > 2'000 && budget.spent()) return false;
    std::fill_n(column(member) + base + length(chain) * stride, stride, too_late);
    for (std::size_t count = length(chain) + 1; count-- > 0;) {
      if (count < length(chain)) fill_run(member, task(chain, count), base + count * stride);
      if (member > 0 && !fill(member - 1, base + count * stride, budget)) return false;
    }
    return true;
  }

  /// The states from `begin`, one stride of them, all of which have `next` at the head of this chain.
  void fill_run(std::size_t member, const Task& next, std::size_t begin) {
    const std::size_t stride = strides_[member];
    const auto release = static_cast<Lane>(std::min<Seconds>(next.release - origin_, finished_lane));
    const auto deadline =
        static_cast<Lane>(std::max<Seconds>(std::min(next.deadline, target_) - origin_, too_late));
    const Lane* gaps = &gaps_[member * chains_.size()];
    const Lane* after = &latest_[begin + stride];
    Lane* __restrict run = column(member) + begin;
    for (std::size_t i = 0; i < stride; ++i) run[i] = static_cast<Lane>(after[i] - gaps[0]);
    for (std::size_t follower = 1; follower < chains_.size(); ++follower) {
      after += states_;
      const Lane gap = gaps[follower];
      for (std::size_t i = 0; i < stride; ++i) run[i] = std::max(run[i], static_cast<Lane>(after[i] - gap));
    }
    if (begin + 2 * stride == states_) run[stride - 1] = deadline;  // Nothing follows the last task.
    for (std::size_t i = 0; i < stride; ++i) {
      const Lane latest = std::min(run[i], deadline);
      run[i] = latest < release ? too_late : latest;
    }
  }

  const Space& space_;
  std::vector<Index> chains_;
  std::vector<Index> member_;  ///< For each chain of the instance, its place in `chains_`.
  std::vector<std::size_t> strides_;
  std::size_t states_ = 1;
  Seconds origin_ = never;
  Seconds target_ = never;  ///< That the table was filled for.
  std::vector<Lane> gaps_;
  std::unique_ptr<Lane[]> latest_;  ///< Seconds after `origin_`; chain by chain, then state by state.
};

}  // namespace wakeseq
