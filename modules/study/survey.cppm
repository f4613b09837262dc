module wakeseq.study:survey;

import :explanation;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// An explanation in progress. A place is an index into `Explanation::placements`.
struct Survey {
  const Problem& problem;
  const Regime& regime;
  const Traffic& traffic;
  Minima minima{traffic, regime};
  std::vector<std::optional<std::size_t>> place_of;  ///< By flight.
  Explanation explanation;

  /// On one runway.
  [[nodiscard]] Seconds separation(std::size_t leader, std::size_t follower) const {
    return minima.between(leader, 1, follower, 1).seconds;
  }

  /// A fact counts on every runway that it may have used.
  [[nodiscard]] Minimum minimum(const Movement& leader, const Movement& follower) const {
    Minimum largest = minima.between(leader.flight, leader.runway, follower.flight, follower.runway);
    if (traffic.standing[leader.flight] != Standing::fact) return largest;
    for (const Access& way : traffic.access(leader.flight)) {
      const Minimum other = minima.between(leader.flight, way.runway, follower.flight, follower.runway);
      if (other.seconds > largest.seconds) largest = other;
    }
    return largest;
  }

  /// The part of `separation` that the two would need with no route or other interval.
  [[nodiscard]] Seconds wake_separation(std::size_t leader, std::size_t follower) const {
    Aircraft first = traffic.aircraft(leader);
    Aircraft second = traffic.aircraft(follower);
    if (first.route.empty() && second.route.empty())
      return minima.wake(traffic.profile_of[leader], traffic.profile_of[follower]);
    first.route = {};
    second.route = {};
    return regime.separation(first, second, traffic.layout);
  }
};

/// Says of each placement what holds it, whom it is relevant to, and how long it is resident.
void find_holds(Survey& survey);

/// Marks breakpoints, transitions and semi-resident points, and adds the blocks and the accounts.
void account_for_streams(Survey& survey);

}  // namespace wakeseq
