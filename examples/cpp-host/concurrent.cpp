// Many threads solve on one regime at once, and each gets the answer that it would get alone.
#include <chrono>
#include <future>
#include <iostream>
#include <random>
#include <string>
#include <vector>

import wakeseq;

using namespace wakeseq;

namespace {

Problem traffic(unsigned seed) {
  std::mt19937 random(seed);
  Problem problem{.layout = seed % 2 == 0 ? "single" : "dual",
                  .objective = seed % 3 == 0 ? Objective::delay : Objective::makespan};
  for (int i = 0; i < 12; ++i) {
    problem.flights.push_back({.operation = i % 2 == 0 ? Operation::landing : Operation::takeoff,
                               .wake_class = std::string(1, "ABCDEF"[random() % 6]),
                               .earliest = static_cast<Seconds>(random() % 400)});
  }
  return problem;
}

Result solve_day(unsigned seed, const Regime& regime, unsigned threads) {
  return solve(traffic(seed), regime, {.time_limit = std::chrono::minutes(10), .threads = threads});
}

}  // namespace

int main() {
  constexpr unsigned days = 6;
  const Regime shared = load_regime("heathrow");
  std::vector<std::future<Result>> together;
  together.reserve(days);
  for (unsigned day = 0; day < days; ++day) {
    together.push_back(std::async(std::launch::async, solve_day, day, shared, 2));
  }
  unsigned agreed = 0;
  for (unsigned day = 0; day < days; ++day) {
    const Result alone = solve_day(day, load_regime("heathrow"), 1);
    if (alone.status == Status::optimal && together[day].get().schedule == alone.schedule) ++agreed;
  }
  std::cout << agreed << " of " << days << " agree\n";
  return agreed == days ? 0 : 1;
}
