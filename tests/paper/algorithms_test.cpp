// Algorithms 1 and 2. Their effort is counted in steps, so every figure here is the same on any machine.
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "support/catch.hpp"

import brute_force;
import fixtures;
import random_problems;
import wakeseq;
import wakeseq.instance;
import wakeseq.paper.algorithms;
import wakeseq.read;
import wakeseq.rules;
import wakeseq.study;

using namespace wakeseq;
using namespace fixtures;

namespace {

Problem drawn(const Recipe& recipe, const std::string& layout = "single") {
  return {.flights = generate(recipe, heathrow()), .layout = layout};
}

Seconds first_come_makespan(const Instance& instance) {
  return time_in_order(instance, first_come_order(instance)).back().time;
}

}  // namespace

TEST_CASE("both algorithms keep every constraint, and nearly always find the optimum of a small problem") {
  const auto algorithm = GENERATE(&insertion, &blocks);
  const Effort effort = GENERATE(Effort{10'000, 0}, Effort{2'000, 8'000});
  int feasible = 0;
  int optimal = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    RandomCase made = random_case(dice, {.flights = dice.between(1, 7), .constrained = !dice.one_in(3)});
    made.problem.previous.clear();
    const Instance instance = instance_of(made.problem, made.regime);
    const std::optional<Plan> plan = algorithm(instance, made.regime, {}, effort).plan;
    const std::optional<double> optimum = brute_force(made.problem, made.regime);
    feasible += optimum.has_value();
    if (!plan) continue;
    Schedule schedule;
    for (const Step& step : *plan)
      schedule.push_back({instance.tasks[step.task].flight, step.time + made.problem.start});
    const Verdict verdict = check(made.problem, made.regime, schedule);
    REQUIRE(verdict.violations.empty());
    REQUIRE(verdict.objective >= optimum.value());
    optimal += verdict.objective == *optimum;
  }
  CHECK(feasible > 200);
  CHECK(optimal >= feasible * 97 / 100);
}

TEST_CASE("a method without the exact search says optimal or infeasible only where that is true") {
  const Method method = GENERATE(Method::insertion, Method::blocks);
  int unproved = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const RandomCase made = random_case(dice, {.flights = 5, .constrained = dice.one_in(2)});
    const Result result = solve(made.problem, made.regime, {.method = method, .time_limit = ample_time});
    const std::optional<double> optimum = brute_force(made.problem, made.regime);
    REQUIRE((!optimum || (result.status != Status::infeasible && result.bound <= *optimum)));
    REQUIRE((result.status != Status::optimal || result.objective == optimum));
    unproved += result.status == Status::feasible;
  }
  CHECK(unproved > 0);
}

TEST_CASE("equal input gives equal plans") {
  const Instance instance = instance_of(drawn({.aircraft = 40}, GENERATE("single", "dual")));
  const auto plan = [&] { return blocks(instance, heathrow(), {}, {50'000, 50'000}).plan.value(); };
  CHECK(plan() == plan());
}

TEST_CASE("annealing is a last stage, which shortens what the paper's steps leave") {
  const Instance instance = instance_of(drawn({.aircraft = 60, .window = 3600}, "dual"));
  const Attempt alone = blocks(instance, heathrow(), {}, {30'000, 0});
  const Attempt annealed = blocks(instance, heathrow(), {}, {30'000, 200'000});
  CHECK(annealed.plan.value().back().time < alone.plan.value().back().time);
  CHECK(annealed.use.moves == alone.use.moves);
  CHECK(annealed.use.blocks == alone.use.blocks);
}

TEST_CASE("paper_only leaves annealing out, and is refused with a method that is not the paper's") {
  const Problem problem = drawn({.aircraft = 50, .window = 3600}, "dual");
  const Instance instance = instance_of(problem);
  const Plan alone = blocks(instance, heathrow(), {}, {full_effort(instance).paper_steps, 0}).plan.value();
  const Result result =
      solve(problem, heathrow(), {.method = Method::blocks, .time_limit = ample_time, .paper_only = true});
  CHECK(result.objective == static_cast<double>(alone.back().time));
  CHECK(solve(problem, heathrow(), {.method = Method::blocks, .time_limit = ample_time}).objective <
        result.objective);
  for (const Method method : {Method::automatic, Method::exact, Method::fcfs}) {
    CHECK_THROWS_WITH(solve(problem, heathrow(), {.method = method, .paper_only = true}),
                      has_text("use 'insertion' or 'blocks'"));
  }
}

TEST_CASE("a list far longer than the horizon is planned whole, and beats first come, first served") {
  const Instance instance =
      instance_of(drawn({.aircraft = 500, .spread = 15'000, .window = 100'000}, GENERATE("single", "dual")));
  const std::optional<Plan> plan = blocks(instance, heathrow(), {}, quick_effort(instance)).plan;
  REQUIRE(plan);
  CHECK(is_valid(instance, *plan));
  CHECK(plan->back().time < first_come_makespan(instance) * 95 / 100);
}

TEST_CASE("with the budget spent, the plan is first come, first served") {
  const auto algorithm = GENERATE(&insertion, &blocks);
  const Instance instance = instance_of(drawn({.aircraft = 30, .window = 7200}, "dual"));
  std::stop_source source;
  source.request_stop();
  const Budget spent(Budget::WallClock::time_point::max(), 1, source.get_token());
  CHECK(algorithm(instance, heathrow(), spent, full_effort(instance)).plan ==
        time_in_order(instance, first_come_order(instance)));
}

TEST_CASE("the paper's steps alone come within 0.3% on one runway and 1.5% on dual ones, on average",
          "[data]") {
  const bool wants_dual = GENERATE(false, true);
  double gaps = 0;
  int cases = 0;
  for (const Row& row : optima("paper")) {
    if (row[0].starts_with("dual") != wants_dual) continue;
    CAPTURE(row[0]);
    Problem problem = read_flights(data_file("paper/" + row[0] + ".csv"), heathrow()).problem;
    problem.layout = wants_dual ? "dual" : "single";
    const Instance instance = instance_of(problem);
    const Effort alone{.paper_steps = full_effort(instance).paper_steps};
    const std::optional<Plan> plan = blocks(instance, heathrow(), {}, alone).plan;
    REQUIRE(plan);
    gaps += 100 * (static_cast<double>(plan->back().time) / std::stod(row[1]) - 1);
    ++cases;
  }
  CHECK(cases == (wants_dual ? 12 : 36));
  CHECK(gaps / cases <= (wants_dual ? 1.5 : 0.3));
}
