module;
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

module wakeseq.study:survey;

import :explanation;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

/// An explanation in progress. A place is an index into `Explanation::placements`.
struct Survey {
  const Problem& problem;
  const Regime& regime;
  const Traffic& traffic;
  std::vector<std::vector<Seconds>> separations;     ///< By profile.
  std::vector<std::optional<std::size_t>> place_of;  ///< By flight.
  Explanation explanation;

  [[nodiscard]] Seconds separation(std::size_t leader, std::size_t follower) const {
    return separations[traffic.profile_of[leader]][traffic.profile_of[follower]];
  }

  /// The part of `separation` that the two would need on no particular routes.
  [[nodiscard]] Seconds wake_separation(std::size_t leader, std::size_t follower) const {
    Aircraft first = traffic.aircraft(leader);
    Aircraft second = traffic.aircraft(follower);
    if (first.route.empty() && second.route.empty()) return separation(leader, follower);
    first.route = second.route = {};
    return regime.separation(first, second, traffic.layout);
  }
};

/// Says of each placement what holds it, whom it is relevant to, and how long it is resident.
void find_holds(Survey& survey);

/// Marks breakpoints, transitions and semi-resident points, and adds the blocks and the accounts.
void account_for_streams(Survey& survey);

}  // namespace wakeseq
