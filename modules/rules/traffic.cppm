module;
#include <deque>
#include <string>
#include <vector>

export module wakeseq.rules:traffic;

import :regime;
import :standard;
import wakeseq.model;

export namespace wakeseq {

/// A problem whose values are in range and whose names are resolved against a regime.
class Traffic {
 public:
  /// Throws `Error` with every fault of `problem`.
  Traffic(const Problem& problem, const Regime& regime);
  Traffic(const Traffic&) = delete;  // The profiles view `names_`.
  Traffic& operator=(const Traffic&) = delete;

  Layout layout;
  std::vector<Aircraft> profiles;               ///< The distinct aircraft.
  std::vector<std::size_t> profile_of;          ///< For each flight.
  std::vector<std::vector<std::size_t>> ahead;  ///< For each flight, those that its `after` names.

  [[nodiscard]] const Aircraft& aircraft(std::size_t flight) const { return profiles[profile_of[flight]]; }

 private:
  void resolve_aircraft(const Problem& problem, const Regime& regime, std::vector<Fault>& faults);
  std::deque<std::string> names_;
};

}  // namespace wakeseq
