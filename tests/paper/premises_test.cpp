// The assumption set supplies the premises of the offline tables, and the standard's table verifies them.
#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.paper.tables;

using namespace wakeseq;
using namespace fixtures;

namespace {

using Classes = std::vector<std::size_t>;
enum Class : std::size_t { A, B, C, D, E, F };
constexpr Operation lands = Operation::landing;

Regime heathrow_landings(std::shared_ptr<const AssumptionSet> assumptions) {
  return Regime({.name = "own", .landing = {heathrow().rules(lands).standard, std::move(assumptions)}});
}

}  // namespace

TEST_CASE("the paper's regime takes every premise from its assumption sets") {
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    const Premises& given = premises(heathrow(), operation);
    CHECK(given.base_separation.value == 60);
    CHECK(given.base_separation.source == Provenance::assumption_set);
    CHECK(given.spread_classes.value == Classes{C, operation == lands ? E : F});
    CHECK(given.spread_classes.source == Provenance::assumption_set);
    CHECK(only_neighbours_bind(heathrow(), operation));
  }
}

TEST_CASE("with no assumption set, the table gives the premises") {
  const Regime regime = heathrow_landings(nullptr);
  const Premises& given = premises(regime, lands);
  CHECK(given.base_separation.value == 60);
  CHECK(given.base_separation.source == Provenance::table);
  CHECK(given.spread_classes.value == Classes{C, E});
  CHECK(given.spread_classes.source == Provenance::table);
  CHECK(only_neighbours_bind(regime, lands));
}

TEST_CASE("the stated T0 decides what is in theta, and is the T0 of an explanation") {
  const Regime regime = heathrow_landings(stating({{"T0", {45}}}, {}));
  const auto has = [](const Regime& in, const std::array<std::size_t, 4>& split) {
    return std::ranges::binary_search(class_sets(in, lands).splits[0], split);
  };
  // D adds 46 s between B and E, and E adds 45 s between C and F.
  CHECK(has(heathrow(), {B, E, D, C}));
  CHECK(!has(regime, {B, E, D, C}));
  CHECK(move_index(regime, lands).merges(B, E, D, C));
  CHECK(has(regime, {C, F, E, D}));
  CHECK(explain({.flights = {landing("a", "A", 0)}}, regime, {{0, 0}}).base_separation == 45);
}

TEST_CASE("a T0 that the table does not bear out gives way to the least minimum") {
  const double stated = GENERATE(61.0, 59.5, -1.0, 1e300, std::numeric_limits<double>::quiet_NaN());
  const Regime regime = heathrow_landings(stating({{"T0", {stated}}}, {}));
  const Premise<Seconds>& t0 = premises(regime, lands).base_separation;
  CHECK(t0.value == 60);
  CHECK(t0.source == Provenance::table);
  CHECK(t0.verification.value().breaches.size() == 1);
}

TEST_CASE("the stated class groups stand if the table bears them out") {
  const auto spread = [](double rho1) {
    return premises(heathrow_landings(stating({{"rho1", {rho1}}}, {})), lands).spread_classes.value;
  };
  CHECK(spread(5) == Classes{E});
  CHECK(spread(4) == Classes{C, E});  // D needs 60 s ahead of D, as ahead of A.
  CHECK(spread(7) == Classes{C, E});
}

TEST_CASE("that only neighbours bind must be both claimed and true") {
  const auto claiming = stating({}, {Claim::triangle_inequality});
  CHECK(only_neighbours_bind(heathrow_landings(claiming), lands));
  CHECK(!only_neighbours_bind(heathrow_landings(stating({}, {})), lands));
  const auto bridged = table_standard("own", {{"H", "M", "L"}, {{60, 60, 150}, {60, 60, 60}, {60, 60, 60}}});
  CHECK(!only_neighbours_bind(Regime({.name = "false", .landing = {bridged, claiming}}), lands));
  CHECK(!only_neighbours_bind(Regime({.name = "bare", .landing = {bridged}}), lands));
}
