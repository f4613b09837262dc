// Time-based landing minima at Heathrow, as Lin et al. print them (arXiv 2503.22124).
#include <stdexcept>

#include "rule.hpp"

namespace {

using namespace wakeseq::plugin;

Minima landings() {
  return {
      {90, 135, 158, 158, 158, 180},  // A
      {90, 90, 113, 113, 135, 158},   // B
      {60, 60, 68, 90, 90, 135},      // C
      {60, 60, 60, 60, 68, 113},      // D
      {60, 60, 60, 60, 68, 90},       // E
      {60, 60, 60, 60, 60, 60},       // F
  };
}

Rule rule() {
  return [seconds = landings()](const Aircraft& leader, const Aircraft& follower) {
    return seconds.at(leader.wake_class).at(follower.wake_class);
  };
}

struct Heathrow : RoundedRule {
  explicit Heathrow(Setup& setup) : RoundedRule(setup, {"A", "B", "C", "D", "E", "F"}, rule()) {
    if (setup.operation() == Operation::takeoff) {
      throw std::invalid_argument("it has landing minima only; for takeoffs use the plugin \"recat-eu\"");
    }
    setup.use_type_table("recat-eu");
  }
};

}  // namespace

WAKESEQ_PLUGIN(Heathrow, "heathrow")
