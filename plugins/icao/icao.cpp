// The four wake categories of ICAO Doc 4444. rules/icao.toml gives the sources and what is assumed.
#include "approach.hpp"
#include "departure.hpp"

namespace {

using namespace wakeseq::plugin;

Minima approach_miles() {
  return {
      {none, 6, 7, 8},           // J
      {none, 4, 5, 6},           // H
      {none, none, none, 5},     // M
      {none, none, none, none},  // L
  };
}

Minima full_length_departures() {
  return {
      {none, 120, 180, 180},     // J
      {none, none, 120, 120},    // H
      {none, none, none, 120},   // M
      {none, none, none, none},  // L
  };
}

Classes classes() { return {"J", "H", "M", "L"}; }

Rule rule(Setup& setup) {
  if (setup.operation() == Operation::takeoff)
    return departure_rule(setup, with_extra_minute(full_length_departures()));
  return approach_rule(setup, classes(), approach_miles(), {.radar_minimum_nm = 3});
}

struct Icao : RoundedRule {
  explicit Icao(Setup& setup) : RoundedRule(setup, classes(), rule(setup)) { setup.use_type_table("icao"); }
};

}  // namespace

WAKESEQ_PLUGIN(Icao, "icao")
