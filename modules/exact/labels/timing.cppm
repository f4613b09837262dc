// The cheapest times for steps whose order and runways are given, where going early costs too.
//
// The costs are convex and the constraints are differences of two times. So the cheapest times can be reached
// from any later ones by moving, again and again, the set of steps that gains most by going sooner (Murota's
// steepest descent for L-natural convex functions). Of equally cheap times it finds the soonest.
module wakeseq.exact.labels:timing;

import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// Knows nothing of barred times.
class Timing {
 public:
  explicit Timing(const Instance& instance) : instance_(&instance) {}

  void clear();

  /// Appends a step, and times all of them again. Its `time` is its soonest, which must be clear of the
  /// soonest times of the others, and within its deadline.
  void append(const Step& soonest);

  /// The soonest that the last step can go, if that may raise the cost by `extra`.
  /// It leaves the times spoilt.
  Seconds hasten_last(Cost extra);

  /// The last step shall not go before `time`, which is no later than its cheapest.
  void hold_last(Seconds time) { soonest_.back() = time; }

  /// With their cheapest times.
  [[nodiscard]] inline const Plan& steps() const { return steps_; }
  [[nodiscard]] inline Seconds soonest(std::size_t place) const { return soonest_[place]; }

  [[nodiscard]] Cost cost() const;
  [[nodiscard]] Cost cost_at_soonest() const;

 private:
  using Set = std::uint32_t;  ///< Of places.
  static_assert(most_open_tasks <= 32);

  [[nodiscard]] Seconds room(std::size_t leader, std::size_t follower) const;
  [[nodiscard]] std::int64_t gain(std::size_t place) const;
  [[nodiscard]] Set best_to_move(bool with_last = false) const;
  void move(Set moved, Seconds by);
  [[nodiscard]] Seconds distance(Set moved) const;

  const Instance* instance_;
  Plan steps_;
  std::vector<Seconds> soonest_;
};

/// The cheapest times that are no sooner than those of the valid plan `soonest`.
Plan cheapest_times(const Instance& instance, const Plan& soonest);

}  // namespace wakeseq
