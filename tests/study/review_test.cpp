#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.study;

using namespace wakeseq;
using namespace fixtures;

namespace {

using Names = std::vector<std::string>;

Names failures(const Regime& regime) {
  Names names;
  for (const auto& [topic, subject, clause] : review(regime)) {
    if (!clause.breaches.empty())
      names.push_back(subject + " " + std::string(name_of(topic)) + ": " + clause.name);
  }
  return names;
}

/// Never gives the same answer twice, and has a class for any designator.
class Careless : public SeparationStandard {
  [[nodiscard]] std::string name() const override { return "careless"; }
  [[nodiscard]] Names classes() const override { return {"M"}; }
  [[nodiscard]] Seconds separation(const Aircraft& /*leader*/, const Aircraft& /*follower*/) const override {
    return ++last_;
  }
  [[nodiscard]] std::optional<std::string> class_of(std::string_view /*type*/) const override { return "M"; }

  mutable std::atomic<Seconds> last_ = 60;
};

}  // namespace

TEST_CASE("the paper's regime meets every clause, claim and condition", "[long]") {
  CHECK(failures(heathrow()).empty());
  // Four clauses of conformance, two premises and three claims an operation, 12 + 11 assumptions,
  // and three on layouts.
  CHECK(review(heathrow()).size() == 2 * (4 + 2 + 3) + 23 + 3);
}

TEST_CASE("a claim is judged against the table that the regime really has") {
  RegimeDefinition definition = heathrow().definition();
  SeparationTable table = heathrow().table(Operation::landing);
  table.seconds[5][4] = 100;
  definition.landing.standard = table_standard("altered", table);
  CHECK(failures(Regime(definition)) == Names{"landing assumption: Assumption 3(2)",
                                              "landing claim: decreasing order",
                                              "landing claim: makespan formula"});
}

TEST_CASE("a standard that changes its answers or guesses at types fails conformance") {
  const Regime regime({.name = "careless", .landing = {std::make_shared<Careless>()}});
  CHECK(failures(regime) == Names{"landing conformance: repeatability", "landing conformance: threads",
                                  "landing conformance: unknown types"});
}
