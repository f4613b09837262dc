// The four wake categories of ICAO Doc 4444. rules/icao.toml gives the sources and what is assumed.
#include "class_minima.hpp"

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

Minima departures() {
  return {
      {none, 120, 180, 180},     // J
      {none, none, 120, 120},    // H
      {none, none, none, 120},   // M
      {none, none, none, none},  // L
  };
}

struct Icao : ClassMinima {
  explicit Icao(Setup& setup)
      : ClassMinima(setup, setup.operation() == Operation::landing
                               ? approach_seconds(setup, approach_miles(), 3)
                               : departure_seconds(setup, departures())) {
    setup.add_classes({"J", "H", "M", "L"});
    setup.use_type_table("icao");
  }
};

}  // namespace

WAKESEQ_PLUGIN(Icao, "icao")
