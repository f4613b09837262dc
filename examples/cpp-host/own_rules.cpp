// Rules that live in the host's own process, with no plugin and no file.
#include <iostream>
#include <memory>
#include <string>
#include <vector>

import wakeseq;

using namespace wakeseq;

class DronePort : public SeparationStandard {
 public:
  std::string name() const override { return "drone-port"; }
  std::vector<std::string> classes() const override { return {"cargo", "parcel"}; }
  Seconds separation(const Aircraft& leader, const Aircraft& follower) const override {
    return leader.wake_class < follower.wake_class ? 45 : 20;
  }
};

class PadClearsFirst : public AssumptionSet {
 public:
  std::vector<Parameter> parameters() const override { return {{"T0", {20}}}; }
  std::vector<Claim> claims() const override { return {Claim::triangle_inequality}; }
  std::vector<Clause> clauses(const SeparationTable& table) const override {
    Clause clause{"Pad", "a class follows itself after at least T0", {}};
    for (std::size_t i = 0; i < table.names.size(); ++i) {
      if (table.seconds[i][i] < 20) clause.breaches.push_back(table.names[i]);
    }
    return {clause};
  }
};

int main() {
  const Regime regime({.name = "drone-port",
                       .landing = {.standard = std::make_shared<DronePort>(),
                                   .assumptions = std::make_shared<PadClearsFirst>()}});
  const Problem problem{.flights = {{.id = "C1", .wake_class = "cargo"},
                                    {.id = "P1", .wake_class = "parcel"},
                                    {.id = "P2", .wake_class = "parcel"}}};
  const Result result = solve(problem, regime);
  std::cout << name_of(result.status) << ", " << result.metrics.makespan << " s\n";
}
