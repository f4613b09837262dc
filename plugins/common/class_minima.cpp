#include "class_minima.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "assumptions.hpp"

namespace wakeseq::plugin {
namespace {

constexpr double seconds_an_hour = 3600;

// A quotient that is whole on paper may come out a hair above it.
double round_up(double seconds) { return std::ceil(seconds - 1e-9); }

double minimum_seconds(Setup& setup, double usual) { return setup.number("minimum_s", usual, 0, 3600); }

}  // namespace

Minima approach_seconds(Setup& setup, Minima miles, double usual_radar_minimum_nm) {
  // The ranges keep the ground speed above zero.
  const double speed = setup.number("approach_speed_kt", 160, 80, 300);
  const double headwind = setup.number("headwind_kt", 0, -30, 70);
  const double radar_minimum = setup.number("radar_minimum_nm", usual_radar_minimum_nm, 0, 20);
  const double minimum = minimum_seconds(setup, 50);
  for (auto& row : miles) {
    for (double& cell : row) {
      cell = std::max(std::max(cell, radar_minimum) * seconds_an_hour / (speed - headwind), minimum);
    }
  }
  return miles;
}

Minima departure_seconds(Setup& setup, Minima seconds) {
  const double minimum = minimum_seconds(setup, 60);
  for (auto& row : seconds) {
    for (double& cell : row) cell = std::max(cell, minimum);
  }
  return seconds;
}

ClassMinima::ClassMinima(const Setup& setup, Minima seconds)
    : operation_(setup.operation()), seconds_(std::move(seconds)), shortest_(HUGE_VAL) {
  for (auto& row : seconds_) {
    for (double& cell : row) {
      cell = round_up(cell);
      shortest_ = std::min(shortest_, cell);
    }
  }
}

Seconds ClassMinima::separation(const Aircraft& leader, const Aircraft& follower) const {
  return static_cast<Seconds>(seconds_.at(leader.wake_class).at(follower.wake_class));
}

void ClassMinima::assess(const Table& table, Findings& findings) const {
  if (operation_ == Operation::landing) {
    assess_landings(table, shortest_, findings);
  } else {
    assess_takeoffs(table, shortest_, findings);
  }
}

}  // namespace wakeseq::plugin
