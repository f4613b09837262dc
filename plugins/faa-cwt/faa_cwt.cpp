// The FAA's nine Consolidated Wake Turbulence categories.
// rules/faa-cwt.toml gives the sources and what is assumed.
#include "approach.hpp"
#include "departure.hpp"

namespace {

using namespace wakeseq::plugin;

Minima approach_miles() {
  return {
      {none, 5, 6, 6, 7, 7, 7, 8, 8},                          // A
      {none, 3, 4, 4, 5, 5, 5, 5, 6},                          // B
      {none, none, none, none, 3.5, 3.5, 3.5, 5, 6},           // C
      {none, 3, 4, 4, 5, 5, 5, 6, 6},                          // D
      {none, none, none, none, none, none, none, none, 4},     // E
      {none, none, none, none, none, none, none, none, 4},     // F
      {none, none, none, none, none, none, none, none, none},  // G
      {none, none, none, none, none, none, none, none, none},  // H
      {none, none, none, none, none, none, none, none, none},  // I
  };
}

Minima full_length_departures() {
  return {
      {none, 180, 180, 180, 180, 180, 180, 180, 180},          // A
      {none, 120, 120, 120, 120, 120, 120, 120, 120},          // B
      {none, none, none, none, 120, 120, 120, 120, 120},       // C
      {none, 120, 120, 120, 120, 120, 120, 120, 120},          // D
      {none, none, none, none, none, none, none, none, 120},   // E
      {none, none, none, none, none, none, none, none, none},  // F
      {none, none, none, none, none, none, none, none, none},  // G
      {none, none, none, none, none, none, none, none, none},  // H
      {none, none, none, none, none, none, none, none, none},  // I
  };
}

// From an intersection, a lower small aircraft also waits behind F, G and H, which otherwise impose nothing.
Departures departures() {
  enum Class { a, b, c, d, e, f, g, h, i };
  constexpr double three_minutes = 180;
  Departures minima = with_extra_minute(full_length_departures());
  for (const Class leader : {f, g, h}) minima.intersection[leader][i] = three_minutes;
  return minima;
}

Classes classes() { return {"A", "B", "C", "D", "E", "F", "G", "H", "I"}; }

Rule rule(Setup& setup) {
  if (setup.operation() == Operation::takeoff) return departure_rule(setup, departures());
  return approach_rule(setup, classes(), approach_miles(), {.radar_minimum_nm = 2.5});
}

struct FaaCwt : RoundedRule {
  explicit FaaCwt(Setup& setup) : RoundedRule(setup, classes(), rule(setup)) {
    setup.use_type_table("faa-cwt");
  }
};

}  // namespace

WAKESEQ_PLUGIN(FaaCwt, "faa-cwt")
