// Distance minima on final approach, as times at the threshold. docs/regimes.md lists the parameters.
#pragma once

#include "rule.hpp"

namespace wakeseq::plugin {

/// The most that a distance minimum or a common path may be.
inline constexpr double longest_distance_nm = 30;

/// What a plugin assumes where the regime says nothing.
struct ApproachDefaults {
  double radar_minimum_nm = 0;
  double occupancy_s = 50;
  bool fills_missing_classes = true;  ///< Otherwise a parameter by class must name every class.
};

/// The time that keeps a pair `miles` apart along the common path, and lets the leader leave the runway.
Rule approach_rule(Setup& setup, const Classes& classes, Minima miles, const ApproachDefaults& defaults);

}  // namespace wakeseq::plugin
