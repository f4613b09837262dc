// Solves lists whose busy periods and pieces run side by side, on one thread and on three.
// It is a program of its own so that CI can also build it under ThreadSanitizer.
#include <cstdio>

import wakeseq;
import wakeseq.exact.labels;
import wakeseq.solve;
import wakeseq.std;

using namespace wakeseq;

namespace {

/// Bursts of traffic on a close pair, an hour apart.
Problem bursts(unsigned count, unsigned flights_in_each) {
  Problem problem{.layout = "dual", .objective = Objective::delay};
  for (unsigned i = 0; i < count * flights_in_each; ++i) {
    const unsigned scattered = i * 2'654'435'761U >> 8;
    problem.flights.push_back({.operation = i % 2 == 0 ? Operation::landing : Operation::takeoff,
                               .wake_class = std::string(1, "BDDEF"[scattered % 5]),
                               .earliest = i / flights_in_each * 3600 + scattered % (30 * flights_in_each)});
  }
  return problem;
}

bool agrees(const char* name, const Problem& problem, Tuning tuning, Tally::Event wanted) {
  const Regime regime = load_regime("heathrow");
  SolveOptions options{.time_limit = std::chrono::hours(1), .threads = 1};
  const Result alone = solve_tuned(problem, regime, options, tuning);
  Tally tally;
  tuning.tally = &tally;
  options.threads = 3;
  const Result together = solve_tuned(problem, regime, options, tuning);
  const bool is_same = alone.status == Status::optimal && together.status == Status::optimal &&
                       alone.schedule == together.schedule;
  const bool was_reached = tally.count(wanted) > 0;
  std::printf("%s: %s\n", name, !was_reached ? "never ran side by side" : is_same ? "agree" : "differ");
  return is_same && was_reached;
}

}  // namespace

int main() {
  const bool periods = agrees("periods", bursts(4, 10), {}, Tally::periods_side_by_side);
  const bool pieces = agrees("pieces", bursts(1, 16),
                             {.delay_bound = false, .first_beam = 1, .patience = 0, .smallest_part = 2},
                             Tally::pieces_side_by_side);
  return periods && pieces ? 0 : 1;
}
