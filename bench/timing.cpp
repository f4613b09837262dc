// Measures what the paper's algorithms pay for in processor time: timing a move with `Sequence` beside the
// plain `Timeline`, and building the offline tables of each shipped regime.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <exception>
#include <span>
#include <string>
#include <vector>

import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.algorithms;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.rules.load;
import wakeseq.study;

using namespace wakeseq;

namespace {

double microseconds(const auto& work) {
  const std::clock_t began = std::clock();
  work();
  return 1e6 * static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
}

/// The drifts of up to eight aircraft whose joints lose nothing, which are the ones that get timed.
std::vector<Exchange> promising_moves(const Sequence& sequence) {
  constexpr Index longest = 8;
  std::vector<Exchange> moves;
  for (Index from = 0; from < sequence.size(); ++from) {
    for (Index to = from + 1; to <= std::min(from + longest, sequence.size()); ++to) {
      for (Index gap = 0; gap <= sequence.size(); ++gap) {
        const Exchange move = drift({from, to}, gap);
        if (move.is_possible() && sequence.rise(move) <= 0) moves.push_back(move);
      }
    }
  }
  return moves;
}

/// `Timeline` at its best: it starts from a copy kept for the first place that changes, and stops at the
/// first task that is too late.
bool fits_by_timeline(const Instance& instance, const Plan& plan, Timeline timeline, const Exchange& move) {
  const auto [first, second] = move;
  for (const Piece piece : {second, Piece{first.to, second.from}, first, Piece{second.to, instance.size()}}) {
    for (Index place = piece.from; place < piece.to; ++place) {
      const Step step = timeline.soonest({plan[place].task});
      if (step.time > std::min(plan.back().time, instance.tasks[step.task].deadline)) return false;
      timeline.place(step);
    }
  }
  return true;
}

void compare_timing(const Regime& regime, const char* layout, std::size_t aircraft) {
  constexpr int repeats = 20;
  const Problem problem{.flights = generate({.aircraft = aircraft, .window = 5400}, regime),
                        .layout = layout};
  const Instance instance = compile(problem, regime, Traffic(problem, regime)).instance;
  const Plan plan = blocks(instance, regime, {}, quick_effort(instance)).plan.value();
  const Budget budget;
  Meter meter(budget);
  Sequence sequence(instance, meter);
  std::vector<Timeline> before{Timeline(instance)};  // By place.
  for (const Step& step : plan) {
    sequence.append(step.task);
    before.push_back(before.back());
    before.back().place(step);
  }
  const std::vector<Exchange> moves = promising_moves(sequence);
  std::size_t fitting = 0;  // Printed, so that the compiler keeps the work.
  const auto a_move = [&](const auto& fits) {
    const double total = microseconds([&] {
      for (int repeat = 0; repeat < repeats; ++repeat) fitting += std::ranges::count_if(moves, fits);
    });
    return 1000 * total / repeats / static_cast<double>(moves.size());
  };
  const double own = a_move([&](const Exchange& move) {
    sequence.draft(move);
    const bool fits = sequence.adopt(sequence.cost());
    if (fits) sequence.revert();
    return fits;
  });
  const double plain = a_move(
      [&](const Exchange& move) { return fits_by_timeline(instance, plan, before[move.first.from], move); });
  std::printf("%s, %zu aircraft: Sequence %.0f ns a move, Timeline %.0f ns (%zu moves, %zu fits in all)\n",
              layout, aircraft, own, plain, moves.size(), fitting);
}

void time_tables(const std::string& name) {
  const Regime regime = load_regime(name);
  const double sets = microseconds([&] {
    for (const Operation operation : {Operation::landing, Operation::takeoff}) {
      if (only_neighbours_bind(regime, operation)) move_index(regime, operation);
    }
  });
  const double catalogue = microseconds([&] { block_index(regime, regime.definition().layouts.back()); });
  std::printf("%s: premises and sets %.0f us, catalogue %.0f us\n", name.c_str(), sets, catalogue);
}

}  // namespace

int main() try {
  const Regime regime = load_regime("heathrow");
  compare_timing(regime, "single", 60);
  compare_timing(regime, "dual", 100);
  for (const std::string& name : shipped_regimes()) time_tables(name);
} catch (const std::exception& error) {
  std::fprintf(stderr, "wakeseq_timing: %s\n", error.what());
  return 2;
}
