#include <string>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;

using namespace wakeseq;
using namespace fixtures;

namespace {

/// The names of the rules broken, when flight `i` goes at `times[i]`.
std::string broken(const Problem& problem, const std::vector<Seconds>& times,
                   const Regime& regime = two_classes()) {
  Schedule schedule;
  for (const Seconds time : times) schedule.push_back({schedule.size(), time});
  std::string names;
  for (const Violation& violation : check(problem, regime, schedule).violations) {
    names.append(names.empty() ? "" : " ").append(name_of(violation.rule));
  }
  return names;
}

}  // namespace

TEST_CASE("a separation holds to the second, and the message gives both figures") {
  const Problem problem{.flights = {landing("BAW12", "H", 0), landing("DLH4", "M", 0)}};
  CHECK(broken(problem, {0, 157}).empty());
  CHECK(broken(problem, {60, 0}).empty());
  const Verdict verdict = check(problem, two_classes(), {{0, 0}, {1, 156}});
  REQUIRE(verdict.violations.size() == 1);
  CHECK(verdict.violations[0].message == "DLH4 follows BAW12 by 156 s; the rules need 157 s");
}

TEST_CASE("a separation holds across the aircraft in between") {
  const Problem problem{.flights = {landing("a", "H", 0), takeoff("b", "M", 0), landing("c", "M", 0)}};
  CHECK(broken(problem, {0, 75, 135}) == "separation");  // 75 + 60 < 157
  CHECK(broken(problem, {0, 75, 157}).empty());
}

TEST_CASE("flights may share a second where some order of them keeps every rule") {
  Problem problem{.flights = {takeoff("t", "M", 0), landing("l", "M", 0)}, .layout = "dual"};
  CHECK(broken(problem, {0, 0}).empty());
  SECTION("the landing leads, so it is not after the takeoff") {
    problem.flights[1].after = {"t"};
    CHECK(broken(problem, {0, 0}) == "after");
  }
  SECTION("and it has moved one place") {
    problem.max_shift = 0;
    CHECK(broken(problem, {0, 0}) == "max_shift max_shift");
  }
  SECTION("zeros that go round in a circle give no order") {
    const Regime circle(
        {.landing = {table_standard("circle", {{"A", "B", "C"}, {{9, 0, 9}, {9, 9, 0}, {0, 9, 9}}})}});
    problem = {.flights = {landing("a", "A", 0), landing("b", "B", 0), landing("c", "C", 0)}};
    CHECK(broken(problem, {0, 0, 0}, circle) == "separation");
  }
}

TEST_CASE("each limit on one flight is inclusive, and a closure is open at its end") {
  Problem problem{.flights = {takeoff("a", "M", 100, 2000)}};
  const auto allows = [&](Seconds from, Seconds to, const std::string& rule) {
    CHECK(broken(problem, {from}).empty());
    CHECK(broken(problem, {to}).empty());
    CHECK(broken(problem, {to + 1}) == rule);
    CHECK_FALSE(broken(problem, {from - 1}).empty());
  };
  SECTION("window") { allows(100, 2000, "window"); }
  SECTION("slot") { problem.flights[0].ctot = 1000, allows(700, 1600, "slot"); }
  SECTION("fixed") { problem.flights[0].fixed = 500, allows(500, 500, "fixed"); }
  SECTION("max delay") { problem.max_delay = 50, allows(100, 150, "max_delay"); }
  SECTION("closures") { problem.closures = {{0, 300}, {400, 500}}, allows(300, 399, "closure"); }
  SECTION("start") { problem.start = 200, allows(200, 2000, "window"); }
  SECTION("nothing new enters the freeze") { problem.freeze_until = 300, allows(300, 2000, "window"); }
  SECTION("frozen") { problem.previous = {{0, 200}}, problem.freeze_until = 300, allows(200, 200, "freeze"); }
}

TEST_CASE("every flight needs one time on a runway that exists") {
  Problem problem{.flights = {landing("a", "M", 0), landing("b", "M", 0)}, .runways = 2};
  const auto rules = [&](const Schedule& schedule) {
    return check(problem, two_classes(), schedule).violations.size();
  };
  CHECK(rules({{0, 0, 1}, {1, 0, 2}}) == 0);
  CHECK(rules({{0, 0, 1}, {1, 0, 3}}) == 1);
  CHECK(rules({{0, 0}}) == 1);
  CHECK(rules({{0, 0}, {0, 100}, {1, 200}, {7, 300}}) == 2);
}

TEST_CASE("weights are summed exactly") {
  Problem problem{.flights = {landing("a", "M", 0), landing("b", "M", 0)}, .objective = Objective::cost};
  problem.flights[0].target = 10;
  problem.flights[0].early_weight = 0.07;
  problem.flights[1].weight = 0.1;
  const Verdict verdict = check(problem, two_classes(), {{0, 0}, {1, 69}});
  CHECK(verdict.metrics.makespan == 69);
  CHECK(verdict.metrics.total_delay == 69);
  CHECK(verdict.metrics.weighted_delay == 6.9);
  CHECK(verdict.objective == 7.6);  // 10 x 0.07 + 69 x 0.1
}
