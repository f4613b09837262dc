// Measures Algorithms 1 and 2 against proved optima: alone, with annealing, and without their offline tables.
// No option of the program turns the tables off, so this calls the algorithms themselves.
//
// Usage: wakeseq_moves [CASES [FIRST_SEED]], for so many cases of each traffic.
// Seeds below 1000 are for tuning.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <exception>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

import wakeseq;
import wakeseq.instance;
import wakeseq.paper.algorithms;
import wakeseq.rules;
import wakeseq.study;

using namespace wakeseq;

namespace {

/// The rows of the paper's result tables for one traffic: windows of 30, 45 and 60 minutes, and four sizes.
struct Family {
  const char* name;
  const char* layout;
  std::optional<Operation> operation;
  std::size_t fewest_aircraft;
  std::array<Seconds, 12> spread_minutes;
};

constexpr std::array families{
    Family{"landings", "single", Operation::landing, 30, {30, 30, 40, 50, 20, 20, 30, 40, 30, 30, 30, 30}},
    Family{"takeoffs", "single", Operation::takeoff, 30, {30, 30, 40, 50, 20, 20, 30, 40, 30, 30, 30, 30}},
    Family{"mixed", "single", {}, 30, {20, 20, 30, 40, 20, 20, 30, 30, 20, 20, 20, 20}},
    Family{"dual", "dual", {}, 70, {30, 40, 45, 60, 20, 30, 40, 50, 20, 20, 20, 20}},
};

struct Case {
  Instance instance;
  double optimum = 0;
};

/// Seeds that give an infeasible problem, or one that is not proved in a minute, are passed over.
std::vector<Case> draw_cases(const Family& family, const Regime& regime, std::size_t count,
                             std::uint64_t seed) {
  std::vector<Case> cases;
  for (std::size_t row = 0; cases.size() < count; row = (row + 1) % family.spread_minutes.size()) {
    const Recipe recipe{.aircraft = family.fewest_aircraft + 10 * (row % 4),
                        .operation = family.operation,
                        .spread = 60 * family.spread_minutes[row],
                        .window = 1800 + 900 * static_cast<Seconds>(row / 4),
                        .seed = seed++};
    const Problem problem{.flights = generate(recipe, regime), .layout = family.layout};
    const Result result = solve(problem, regime, {.time_limit = std::chrono::minutes(1)});
    if (result.status == Status::optimal)
      cases.push_back({compile(problem, regime, Traffic(problem, regime)).instance, result.objective});
  }
  return cases;
}

struct Variant {
  bool anneals;
  bool uses_tables;
};

/// In the order of the columns.
constexpr std::array variants{Variant{false, true}, Variant{true, true}, Variant{false, false}};

struct Measures {
  std::vector<double> gaps;       ///< Per cent, for each case that got a schedule.
  double worst_milliseconds = 0;  ///< Of processor time.
};

Measures measure(const std::vector<Case>& cases, const Regime& regime, Variant variant) {
  Measures measures;
  for (const auto& [instance, optimum] : cases) {
    Effort effort = full_effort(instance);
    effort.use_tables = variant.uses_tables;
    if (!variant.anneals) effort.annealing_steps = 0;
    const std::clock_t began = std::clock();
    const std::optional<Plan> plan = blocks(instance, regime, {}, effort).plan;  // Algorithm 1 on one runway.
    const double milliseconds = 1000 * static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    measures.worst_milliseconds = std::max(measures.worst_milliseconds, milliseconds);
    if (plan) measures.gaps.push_back(100 * (static_cast<double>(plan->back().time) - optimum) / optimum);
  }
  return measures;
}

std::pair<double, double> mean_and_standard_error(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, std::sqrt(squares / (count - 1) / count)};
}

void print_row(const Family& family, const std::vector<Case>& cases, const Regime& regime) {
  std::printf("| %s |", family.name);
  for (const Variant variant : variants) {
    const auto [gaps, milliseconds] = measure(cases, regime, variant);
    const auto [mean, error] = mean_and_standard_error(gaps);
    std::printf(" %.2f ± %.2f%%, %td, %.0f ms", mean, error, std::ranges::count(gaps, 0.0), milliseconds);
    if (gaps.size() < cases.size()) std::printf(", %zu with no schedule", cases.size() - gaps.size());
    std::printf(" |");
  }
  std::puts("");
}

}  // namespace

int main(int argc, char** argv) try {
  const std::size_t count = std::max(argc > 1 ? std::stoi(argv[1]) : 24, 2);
  const std::uint64_t first_seed = argc > 2 ? std::stoull(argv[2]) : 1000;
  const Regime regime = load_regime("heathrow");
  std::puts("Each cell: the mean gap and its standard error, the cases at the optimum, the longest time.\n");
  std::puts("| Traffic | The paper's steps alone | With annealing | Alone, without the tables |");
  std::puts("|---|---|---|---|");
  for (const Family& family : families)
    print_row(family, draw_cases(family, regime, count, first_seed), regime);
} catch (const std::exception& error) {
  std::fprintf(stderr, "wakeseq_moves [CASES [FIRST_SEED]]: %s\n", error.what());
  return 2;
}
