module;
#include <optional>
#include <string>
#include <vector>

module wakeseq.check:audit;

import wakeseq.check;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

/// A check in progress.
struct Audit {
  const Problem& problem;
  const Regime& regime;
  const Traffic& traffic;
  Schedule movements;  ///< In order of time; no flight twice.
  Verdict verdict;

  void report(Violation::Rule rule, std::vector<std::size_t> flights, std::string message) {
    constexpr std::size_t most_listed = 100'000;  // All flights at one time would make n^2 of them.
    verdict.truncated = verdict.violations.size() == most_listed;
    if (!verdict.truncated) verdict.violations.push_back({rule, std::move(flights), std::move(message)});
  }
  [[nodiscard]] std::string label(std::size_t flight) const { return label_of(problem, flight); }
  [[nodiscard]] std::string clock(Seconds time) const { return format_time(time, problem.clock); }
};

/// The rules that look at one flight: windows, slots, closures and the freeze.
void check_flights(Audit& audit);

/// The rules that compare flights: separation, precedence and position shift.
void check_pairs(Audit& audit);

}  // namespace wakeseq
