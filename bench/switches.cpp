// Solves one list with one switch of the search turned the other way, and prints the result on one line:
// `wakeseq_switches SWITCH FLIGHTS LAYOUT OBJECTIVE RUNWAYS SECONDS`. The switch `none` changes nothing.
#include <cstdio>

import tunings;
import wakeseq;
import wakeseq.exact.labels;
import wakeseq.solve;
import wakeseq.std;

using namespace wakeseq;

namespace {

Tuning tuning_without(const std::string& name) {
  Tuning tuning;
  if (name == "none") return tuning;
  const auto* const which = std::ranges::find(switches, name, &Switch::name);
  if (which == switches.end()) throw std::runtime_error("no switch is called " + name);
  tuning.*which->member = !(tuning.*which->member);
  return tuning;
}

Objective objective_named(const std::string& name) {
  for (const Objective objective : {Objective::makespan, Objective::delay, Objective::cost}) {
    if (name_of(objective) == name) return objective;
  }
  throw std::runtime_error("no objective is called " + name);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 7) {
    std::fputs("usage: wakeseq_switches SWITCH FLIGHTS LAYOUT OBJECTIVE RUNWAYS SECONDS\n", stderr);
    return 2;
  }
  FlightList list = read_flights(argv[2], load_regime("heathrow"),
                                 {.bare_times = ReadOptions::BareTimes::seconds, .layout = argv[3]});
  list.problem.layout = argv[3];
  list.problem.objective = objective_named(argv[4]);
  list.problem.runways = std::stoi(argv[5]);
  const SolveOptions options{.time_limit = std::chrono::duration<double>(std::stod(argv[6])), .threads = 1};
  const Result result = solve_tuned(list.problem, list.regime, options, tuning_without(argv[1]));
  std::printf("%s %.2f %.2f %.4f\n", std::string(name_of(result.status)).c_str(), result.objective,
              result.bound, result.seconds);
}
