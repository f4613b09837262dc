// The six European wake categories. rules/recat-eu.toml gives the sources and what is assumed.
#include "class_minima.hpp"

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

// As Lin et al. print it. RECAT-EU itself has no minimum for A-A, B-A, B-B, B-C and C-C.
Minima departures() {
  return {
      {80, 100, 120, 140, 160, 180},        // A
      {80, 80, 100, 100, 120, 140},         // B
      {none, none, 80, 80, 100, 120},       // C
      {none, none, none, none, none, 120},  // D
      {none, none, none, none, none, 100},  // E
      {none, none, none, none, none, 80},   // F
  };
}

struct RecatEu : ClassMinima {
  explicit RecatEu(Setup& setup)
      : ClassMinima(setup, setup.operation() == Operation::landing
                               ? approach_seconds(setup, approach_miles(), 2.5)
                               : departure_seconds(setup, departures())) {
    setup.add_classes({"A", "B", "C", "D", "E", "F"});
    setup.use_type_table("recat-eu");
  }
};

}  // namespace

WAKESEQ_PLUGIN(RecatEu, "recat-eu")
