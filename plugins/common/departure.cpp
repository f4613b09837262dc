#include "departure.hpp"

#include <algorithm>
#include <utility>

namespace wakeseq::plugin {

Departures with_extra_minute(const Minima& full_length) {
  constexpr double minute = 60;
  Departures departures{full_length, full_length};
  for (auto& row : departures.intersection) {
    for (double& seconds : row) {
      if (seconds != none) seconds += minute;
    }
  }
  return departures;
}

Rule departure_rule(Setup& setup, Departures departures) {
  constexpr double usual_minimum_s = 60;
  const double minimum = setup.number("minimum_s", usual_minimum_s, 0, longest_parameter_s);
  return [minimum, departures = std::move(departures)](const Aircraft& leader, const Aircraft& follower) {
    // We do not know where the intersections lie, so a leader that also used one earns no relief.
    const Minima& wake = follower.intersection.empty() ? departures.full_length : departures.intersection;
    return std::max(wake.at(leader.wake_class).at(follower.wake_class), minimum);
  };
}

}  // namespace wakeseq::plugin
