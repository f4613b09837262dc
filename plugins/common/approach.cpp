#include "approach.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace wakeseq::plugin {
namespace {

constexpr double seconds_per_hour = 3600;

struct Range {
  double low;
  double high;
};

constexpr double usual_speed_kt = 160;
constexpr Range speed_range_kt{40, 300};
constexpr Range headwind_range_kt{-30, 70};
constexpr double widest_radar_minimum_nm = 20;
constexpr double usual_band_kt = 5;
constexpr Range band_range_kt{1, 30};

/// At this speed the longest distances still take less than the longest separation that wakeseq allows.
constexpr double least_ground_speed_kt = 10;

/// A parameter that is one number, or a table by class. A table may also amend an inherited number.
std::vector<double> by_class(Setup& setup, const std::string& name, const Classes& classes, Range range,
                             double usual, const ApproachDefaults& defaults) {
  const std::optional<double> for_all = setup.find_number(name, range.low, range.high);
  std::vector<double> values;
  Classes missing;
  for (const std::string& wake_class : classes) {
    const std::optional<double> own = setup.find_number(name + "." + wake_class, range.low, range.high);
    if (!own && !for_all) missing.push_back(wake_class);
    values.push_back(own.value_or(for_all.value_or(usual)));
  }
  if (!defaults.fills_missing_classes && !missing.empty() && missing.size() < classes.size()) {
    setup.refuse(name, "class " + missing.front() + " has no value; give one for each class, or one number");
  }
  return values;
}

/// The speeds over the ground that an aircraft may have, in knots.
class Speeds {
 public:
  Speeds(Setup& setup, const Classes& classes, const ApproachDefaults& defaults)
      : of_class_(by_class(setup, "approach_speed_kt", classes, speed_range_kt, usual_speed_kt, defaults)),
        headwind_(setup.number("headwind_kt", 0, headwind_range_kt.low, headwind_range_kt.high)),
        by_type_(setup.flag("speed_by_type", false)) {
    const auto band = setup.find_number("speed_band_kt", band_range_kt.low, band_range_kt.high);
    // A regime may turn off the speeds by type that it inherits, and cannot remove their band.
    const bool turned_off = !by_type_ && !setup.flag("speed_by_type", true);
    if (band && !by_type_ && !turned_off) {
      setup.refuse("speed_band_kt", "only speeds by type have bands; set speed_by_type = true");
    }
    if (band && *band != std::floor(*band)) setup.refuse("speed_band_kt", "give a whole number of knots");
    band_ = static_cast<std::int64_t>(band.value_or(usual_band_kt));
  }

  /// A type stands for its whole band of speeds, so that the search has few kinds of aircraft to tell apart.
  [[nodiscard]] Range of(const Aircraft& aircraft) const {
    if (!by_type_ || aircraft.approach_kt == 0) {
      const double speed = of_class_.at(aircraft.wake_class);
      return over_ground({speed, speed});
    }
    const std::int64_t slowest = aircraft.approach_kt / band_ * band_;
    return over_ground({static_cast<double>(slowest), static_cast<double>(slowest + band_ - 1)});
  }

 private:
  [[nodiscard]] Range over_ground(Range airspeed) const {
    if (airspeed.low - headwind_ < least_ground_speed_kt) {
      throw std::invalid_argument("an approach at " + std::to_string(std::lround(airspeed.low)) +
                                  " kt makes too little way against the wind; lower headwind_kt");
    }
    return {airspeed.low - headwind_, airspeed.high - headwind_};
  }

  std::vector<double> of_class_;
  double headwind_;
  bool by_type_;
  std::int64_t band_ = 0;
};

/// The least time behind a leader of each class, whatever the distance. `minimum_s` holds for every pair, and
/// stands in for the occupancy of a class that has none of its own.
std::vector<double> least_seconds(Setup& setup, const Classes& classes, const ApproachDefaults& defaults) {
  const std::optional<double> minimum = setup.find_number("minimum_s", 0, longest_parameter_s);
  std::vector<double> seconds = by_class(setup, "occupancy_s", classes, {0, longest_parameter_s},
                                         minimum.value_or(defaults.occupancy_s), defaults);
  for (double& occupancy : seconds) occupancy = std::max(occupancy, minimum.value_or(0));
  return seconds;
}

class Approach {
 public:
  Approach(Setup& setup, const Classes& classes, Minima miles, const ApproachDefaults& defaults)
      : miles_(std::move(miles)),
        speeds_(setup, classes, defaults),
        least_seconds_(least_seconds(setup, classes, defaults)),
        radar_minimum_nm_(
            setup.number("radar_minimum_nm", defaults.radar_minimum_nm, 0, widest_radar_minimum_nm)),
        common_path_nm_(setup.number("common_path_nm", 0, 0, longest_distance_nm)),
        buffer_s_(setup.number("buffer_s", 0, 0, longest_parameter_s)) {}

  /// A follower that is no slower is nearest as the leader lands. A slower one is nearest as the leader joins
  /// the common path, and drops back from there on. The time grows with the leader's speed and shrinks with
  /// the follower's, so the fastest leader and the slowest follower are safe for all of their bands.
  double operator()(const Aircraft& leader, const Aircraft& follower) const {
    const double miles = std::max(miles_.at(leader.wake_class).at(follower.wake_class), radar_minimum_nm_);
    const double leader_kt = speeds_.of(leader).high;
    const double follower_kt = speeds_.of(follower).low;
    const double dropping_back =
        seconds_for(common_path_nm_, follower_kt) - seconds_for(common_path_nm_, leader_kt);
    const double in_the_air = seconds_for(miles, follower_kt) + std::max(dropping_back, 0.0);
    return std::max(in_the_air, least_seconds_.at(leader.wake_class)) + buffer_s_;
  }

 private:
  static double seconds_for(double miles, double knots) { return miles * seconds_per_hour / knots; }

  Minima miles_;
  Speeds speeds_;
  std::vector<double> least_seconds_;
  double radar_minimum_nm_;
  double common_path_nm_;
  double buffer_s_;
};

}  // namespace

Rule approach_rule(Setup& setup, const Classes& classes, Minima miles, const ApproachDefaults& defaults) {
  return Approach(setup, classes, std::move(miles), defaults);
}

}  // namespace wakeseq::plugin
