// Measures Algorithms 1 and 2 against proved optima, with and without the moves of the Ω and Λ sets. No
// option of the program turns those off, so this calls the algorithms themselves.
//
// Usage: wakeseq_moves [CASES [FIRST_SEED]], for so many cases of each traffic. Seeds below 1000 are for
// tuning.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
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

/// Each list is in rising order.
struct Measures {
  std::vector<double> gaps;          ///< Per cent, for each case that got a schedule.
  std::vector<double> milliseconds;  ///< Of processor time.
};

Measures measure(const std::vector<Case>& cases, const Regime& regime, bool is_quick, bool use_sets) {
  Measures measures;
  for (const auto& [instance, optimum] : cases) {
    Effort effort = is_quick ? quick_effort(instance) : full_effort(instance);
    effort.use_sets = use_sets;
    const std::clock_t began = std::clock();
    const std::optional<Plan> plan = blocks(instance, regime, {}, effort);  // Algorithm 1 on one runway.
    measures.milliseconds.push_back(1000 * static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC);
    if (plan) measures.gaps.push_back(100 * (static_cast<double>(plan->back().time) - optimum) / optimum);
  }
  std::ranges::sort(measures.gaps);
  std::ranges::sort(measures.milliseconds);
  return measures;
}

std::pair<double, double> mean_and_standard_error(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, std::sqrt(squares / (count - 1) / count)};
}

void print_rows(const Family& family, const std::vector<Case>& cases, const Regime& regime) {
  for (const bool is_quick : {false, true}) {
    for (const bool use_sets : {true, false}) {
      const auto [gaps, milliseconds] = measure(cases, regime, is_quick, use_sets);
      const auto [mean, error] = mean_and_standard_error(gaps);
      std::printf("| %s | %s | %s | %zu | %td | %.2f ± %.2f | %.2f | %.1f | %.1f |\n", family.name,
                  is_quick ? "quick" : "full", use_sets ? "on" : "off", gaps.size(),
                  std::ranges::count(gaps, 0.0), mean, error, gaps.empty() ? mean : gaps.back(),
                  milliseconds[cases.size() / 2], milliseconds.back());
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::size_t count = std::max(argc > 1 ? std::stoi(argv[1]) : 24, 2);
  const std::uint64_t first_seed = argc > 2 ? std::stoull(argv[2]) : 1000;
  const Regime regime = load_regime("heathrow");
  std::puts(
      "| traffic | effort | Ω/Λ moves | scheduled | optimal | mean gap % | worst gap % | median ms | worst "
      "ms |\n"
      "|---|---|---|---:|---:|---:|---:|---:|---:|");
  for (const Family& family : families)
    print_rows(family, draw_cases(family, regime, count, first_seed), regime);
} catch (const std::exception& error) {
  std::fprintf(stderr, "wakeseq_moves [CASES [FIRST_SEED]]: %s\n", error.what());
  return 2;
}
