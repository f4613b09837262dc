// Solves to the end, with any of the search's rules and bounds switched off.
module;
#include <array>
#include <chrono>
#include <optional>

export module tunings;

import random_problems;
import wakeseq.exact.labels;
import wakeseq.model;
import wakeseq.solve;

export namespace wakeseq {

inline constexpr std::array switches{&Tuning::exchanges,    &Tuning::idle_rule,      &Tuning::dominance,
                                     &Tuning::price_bound,  &Tuning::price_pool,     &Tuning::visit_bound,
                                     &Tuning::stream_bound, &Tuning::deadline_bound, &Tuning::delay_bound,
                                     &Tuning::splitting,    &Tuning::vectors,        &Tuning::grouping,
                                     &Tuning::symmetry,     &Tuning::joint_table,    &Tuning::packing_bound,
                                     &Tuning::open_timing,  &Tuning::pieces,         &Tuning::tails};

/// Eager, so that small problems meet every table; and often with caps that coarsen them.
Tuning random_tuning(Dice& dice) {
  Tuning tuning{.eager = true};
  for (const auto which : switches) tuning.*which = !dice.one_in(4);
  if (dice.one_in(3)) tuning.automaton_arcs = dice.between(1, 120);
  if (dice.one_in(3)) tuning.tracked_kinds = dice.between(1, 3);
  if (dice.one_in(2)) tuning.timetable_cells = dice.between(20, 400);
  return tuning;
}

Result solve_fully(const RandomCase& made, const Tuning& tuning, Method method = Method::exact,
                   unsigned threads = 1) {
  return solve_tuned(made.problem, made.regime,
                     {.method = method, .time_limit = std::chrono::hours(1), .threads = threads}, tuning);
}

/// None if the problem is infeasible.
std::optional<double> optimum_of(const Result& proved) {
  return proved.status == Status::optimal ? std::optional(proved.objective) : std::nullopt;
}

}  // namespace wakeseq
