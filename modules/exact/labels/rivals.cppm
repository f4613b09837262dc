// Dominance. Two labels have the same tasks left. If one is ready no later in every lane, and has cost no
// more, then every way to finish the other finishes it too, and no worse.
//
// The slide rule lets the winner be some seconds later, if it is cheap enough. Take any way to finish the
// loser, and put all of it off by that many seconds. It then finishes the winner, keeps every separation,
// release and order, and costs at most that many seconds of every waiting task more. It could break a
// deadline or meet a barred time, so the pass is told how far any plan that it wants can slide.
module wakeseq.exact.labels:rivals;

import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// Labels that have placed the same tasks, laid out so that a newcomer is quickly compared with them all.
class Rivals {
 public:
  /// `waiting` is the weight of the tasks that the labels have left.
  inline void reset(Weight waiting, Seconds most_slide) {
    // A little less than a second for each `waiting`, so that rounding never favours the winner.
    constexpr double short_of_one = 1 - 1e-9;
    seconds_per_unit_ = short_of_one / std::max(waiting.real(), 1.0);
    most_slide_ = static_cast<Wait>(std::min<Seconds>(most_slide, finished_wait));
    costs_.clear();
    slides_.clear();
    lanes_.clear();
  }

  [[nodiscard]] inline std::size_t bytes() const {
    return costs_.capacity() * sizeof(Cost) + (slides_.capacity() + lanes_.capacity()) * sizeof(Wait);
  }

  // All waits count from the time of the first rival. One that does not fit is overstated, so that it can
  // lose a dominance but never invent one.
  inline void add(Cost cost, Seconds time, std::span<const Wait> lanes) {
    if (costs_.empty()) std::tie(origin_, first_cost_) = std::pair(time, cost);
    const auto place = static_cast<std::ptrdiff_t>(count_up_to(cost));
    costs_.insert(costs_.begin() + place, cost);
    slides_.insert(slides_.begin() + place, static_cast<Wait>(whole_seconds_for(cost) + 1));
    Wait* added = &*lanes_.insert(lanes_.begin() + place * std::ssize(lanes), lanes.begin(), lanes.end());
    const auto shift = static_cast<int>(std::clamp<Seconds>(time - origin_, -finished_wait, finished_wait));
    for (Wait& wait : std::span(added, lanes.size()))
      wait = wait == finished_wait ? wait : static_cast<Wait>(std::min<int>(wait + shift, finished_wait));
  }

  /// Does one of them beat a label with that cost, time and waits?
  [[nodiscard]] inline bool beat(Cost cost, Seconds time, std::span<const Wait> lanes, const Kernels& kernels,
                                 std::int64_t& work) const {
    constexpr std::size_t most_compared = 2'048;  // Missing a dominance costs time, never a plan.
    constexpr std::size_t comparisons_per_work = 16;
    const std::size_t end = count_up_to(cost);
    if (end == 0 || time - origin_ < -finished_wait) return false;
    const std::size_t count = std::min(end, most_compared);
    work += static_cast<std::int64_t>(count / comparisons_per_work);
    const Candidate candidate{.lanes = lanes,
                              .shift = static_cast<Wait>(std::min<Seconds>(time - origin_, finished_wait)),
                              .slide = static_cast<Wait>(whole_seconds_for(cost)),
                              .most_slide = most_slide_};
    return kernels.any_dominates(&lanes_[(end - count) * lanes.size()], {&slides_[end - count], count},
                                 candidate);
  }

 private:
  [[nodiscard]] inline std::size_t count_up_to(Cost cost) const {
    if (costs_.empty() || costs_.back() <= cost) return costs_.size();
    if (cost < costs_.front()) return 0;
    return std::upper_bound(costs_.begin(), costs_.end(), cost) - costs_.begin();
  }

  /// A cost in seconds of sliding, rounded down. Only differences count, and the limits only shrink them.
  [[nodiscard]] inline int whole_seconds_for(Cost cost) const {
    constexpr double middle = 16'000;
    return static_cast<int>(
        std::clamp((cost - first_cost_).real() * seconds_per_unit_ + middle, 0.0, 2 * middle));
  }

  Seconds origin_ = 0;
  Cost first_cost_;
  double seconds_per_unit_ = 0;
  Wait most_slide_ = 0;
  std::vector<Cost> costs_;   ///< Ascending.
  std::vector<Wait> slides_;  ///< The same in seconds of sliding, rounded up.
  std::vector<Wait> lanes_;
};

}  // namespace wakeseq
