// The FAA's nine Consolidated Wake Turbulence categories. rules/faa-cwt.toml gives the sources and what is
// assumed.
#include "class_minima.hpp"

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

Minima departures() {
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

struct FaaCwt : ClassMinima {
  explicit FaaCwt(Setup& setup)
      : ClassMinima(setup, setup.operation() == Operation::landing
                               ? approach_seconds(setup, approach_miles(), 2.5)
                               : departure_seconds(setup, departures())) {
    setup.add_classes({"A", "B", "C", "D", "E", "F", "G", "H", "I"});
    setup.use_type_table("faa-cwt");
  }
};

}  // namespace

WAKESEQ_PLUGIN(FaaCwt, "faa-cwt")
