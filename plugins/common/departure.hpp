// Time minima between takeoffs, from the full length of the runway or from an intersection.
#pragma once

#include "rule.hpp"

namespace wakeseq::plugin {

/// Wake minima in seconds, by where the follower enters the runway. One that starts part of the way down
/// lifts off further on, where the leader was already flying and leaving a wake.
struct Departures {
  Minima full_length;
  Minima intersection;
};

/// The usual rule: from an intersection, each wake minimum is a minute longer.
Departures with_extra_minute(const Minima& full_length);

/// The wake minimum, and at least the parameter `minimum_s`.
Rule departure_rule(Setup& setup, Departures departures);

}  // namespace wakeseq::plugin
