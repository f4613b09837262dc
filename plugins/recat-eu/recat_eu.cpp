// The six European wake categories. rules/recat-eu.toml gives the sources and what is assumed.
#include "approach.hpp"
#include "departure.hpp"

namespace {

using namespace wakeseq::plugin;

Minima approach_miles() {
  return {
      {3, 4, 5, 5, 6, 8},                 // A
      {none, 3, 4, 4, 5, 7},              // B
      {none, none, 3, 3, 4, 6},           // C
      {none, none, none, none, none, 5},  // D
      {none, none, none, none, none, 4},  // E
      {none, none, none, none, none, 3},  // F
  };
}

Minima full_length_departures() {
  return {
      {none, 100, 120, 140, 160, 180},      // A
      {none, none, none, 100, 120, 140},    // B
      {none, none, none, 80, 100, 120},     // C
      {none, none, none, none, none, 120},  // D
      {none, none, none, none, none, 100},  // E
      {none, none, none, none, none, 80},   // F
  };
}

// Lin et al. print five minima that RECAT-EU lacks. They are no wake minima of the standard, so an
// intersection adds nothing to them.
void add_paper_minima(Minima& seconds) {
  enum Class { a, b, c };
  seconds[a][a] = 80;
  seconds[b][a] = 80;
  seconds[b][b] = 80;
  seconds[b][c] = 100;
  seconds[c][c] = 80;
}

Departures departures(Setup& setup) {
  Departures minima = with_extra_minute(full_length_departures());
  if (setup.flag("paper_minima", true)) {
    add_paper_minima(minima.full_length);
    add_paper_minima(minima.intersection);
  }
  return minima;
}

Classes classes() { return {"A", "B", "C", "D", "E", "F"}; }

Rule rule(Setup& setup) {
  if (setup.operation() == Operation::takeoff) return departure_rule(setup, departures(setup));
  return approach_rule(setup, classes(), approach_miles(), {.radar_minimum_nm = 2.5});
}

struct RecatEu : RoundedRule {
  explicit RecatEu(Setup& setup) : RoundedRule(setup, classes(), rule(setup)) {
    setup.use_type_table("recat-eu");
  }
};

}  // namespace

WAKESEQ_PLUGIN(RecatEu, "recat-eu")
