#include "rule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "assumptions.hpp"

namespace wakeseq::plugin {

RoundedRule::RoundedRule(Setup& setup, const Classes& classes, Rule rule)
    : operation_(setup.operation()), rule_(std::move(rule)), class_count_(classes.size()) {
  for (const std::string& name : classes) setup.add_classes({name});
}

Seconds RoundedRule::separation(const Aircraft& leader, const Aircraft& follower) const {
  // A quotient that is whole on paper may come out a hair above it.
  constexpr double hair = 1e-9;
  return static_cast<Seconds>(std::ceil(rule_(leader, follower) - hair));
}

void RoundedRule::assess(const Table& table, Findings& findings) const {
  Seconds shortest = std::numeric_limits<Seconds>::max();
  for (std::size_t leader = 0; leader < class_count_; ++leader) {
    for (std::size_t follower = 0; follower < class_count_; ++follower) {
      shortest = std::min(shortest, separation({leader}, {follower}));
    }
  }
  if (operation_ == Operation::landing) {
    assess_landings(table, static_cast<double>(shortest), findings);
  } else {
    assess_takeoffs(table, static_cast<double>(shortest), findings);
  }
}

}  // namespace wakeseq::plugin
