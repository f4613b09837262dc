#include <chrono>
#include <iostream>

import wakeseq;

int main() {
  const wakeseq::Problem problem{
      .flights = {{.id = "UAE1", .type = "A388", .earliest = 0, .latest = 600},
                  {.id = "BAW2", .type = "A320", .earliest = 20, .latest = 600},
                  {.id = "EZY3", .operation = wakeseq::Operation::takeoff, .type = "A319", .earliest = 0}}};
  const wakeseq::Result result =
      solve(problem, wakeseq::load_regime("heathrow"), {.time_limit = std::chrono::seconds(1)});
  std::cout << name_of(result.status) << ", " << result.metrics.makespan << " s\n";
  for (const auto& move : result.schedule)
    std::cout << move.time << ' ' << problem.flights[move.flight].id << '\n';
}
