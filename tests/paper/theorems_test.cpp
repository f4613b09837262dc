// The paper's theorems on its own two tables, by enumeration. docs/paper.md lists where print is wrong.
#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "sequences.hpp"
#include "support/catch.hpp"

import fixtures;
import wakeseq;
import wakeseq.paper.tables;

using namespace wakeseq;
using fixtures::heathrow;

namespace {

using Order = std::vector<Aircraft>;
using enum Operation;
enum Class : std::size_t { A, B, C, D, E, F };

const Layout& single() { return heathrow().definition().layouts[0]; }
const Layout& dual() { return heathrow().definition().layouts[1]; }

Seconds makespan(const Order& order) { return TimedOrder(heathrow(), single(), order).times.back(); }

/// Landings, then takeoffs, each class-decreasing.
Order decreasing(Order order) {
  std::ranges::sort(order, {}, [](const Aircraft& a) { return std::pair(a.operation, F - a.wake_class); });
  return order;
}

bool breaks(const Aircraft& leader, const Aircraft& follower) {
  return leader.operation != follower.operation || leader.wake_class < follower.wake_class;
}

/// The formula of Theorems 2, 5 and 10, term by term. A takeoff of class C or `spread` saves T0/3 in each
/// further subsequence that holds it, as a landing of class C or E saves δ.
Seconds by_the_paper(const Order& order, Class spread = F) {
  const auto ahead_of_a = [](const Aircraft& a) {
    return heathrow().table(a.operation).seconds[a.wake_class][A];
  };
  const auto joints = [&](const Order& some) {
    Seconds sum = -ahead_of_a(some.back());
    for (std::size_t i = 1; i < some.size(); ++i) {
      if (breaks(some[i - 1], some[i]))
        sum += heathrow().separation(some[i - 1], some[i], single()) - ahead_of_a(some[i - 1]);
    }
    return sum;
  };
  const auto further_subsequences = [&](Operation operation, Class wanted) {
    Seconds count = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const bool begins = i == 0 || breaks(order[i - 1], order[i]) || order[i - 1].wake_class != wanted;
      count += begins && order[i].operation == operation && order[i].wake_class == wanted ? 1 : 0;
    }
    return std::max<Seconds>(count - 1, 0);
  };
  const Order merged = decreasing(order);
  return makespan(merged) + joints(order) - joints(merged) -
         8 * (further_subsequences(landing, C) + further_subsequences(landing, E)) -
         20 * (further_subsequences(takeoff, C) + further_subsequences(takeoff, spread));
}

/// How many sequences of `kinds`, of up to `longest` aircraft, `holds` is false for.
int exceptions(const Layout& layout, const Order& kinds, std::size_t longest, const auto& holds) {
  int count = 0;
  TimedOrder(heathrow(), layout).enumerate(kinds, longest, [&](const TimedOrder& s) {
    count += holds(s) ? 0 : 1;
  });
  return count;
}

/// The places by which the last aircraft is furthest behind one that it is relevant to.
std::size_t reach(const TimedOrder& sequence) {
  const std::size_t last = sequence.order.size() - 1;
  std::size_t leader = 0;
  while (leader < last && !sequence.is_relevant(leader, last)) ++leader;
  return last - leader;
}

/// The last aircraft is relevant to some other,
/// and only to its neighbour or to the nearest of its own operation.
bool only_the_nearest_bind(const TimedOrder& sequence) {
  const std::size_t last = sequence.order.size() - 1;
  const auto is_alike = [&](const Aircraft& a) { return a.operation == sequence.order[last].operation; };
  if (reach(sequence) <= 1) return last == 0 || reach(sequence) == 1;
  const auto passed = std::span(sequence.order).subspan(last - reach(sequence), reach(sequence));
  return is_alike(passed[0]) && std::ranges::count_if(passed, is_alike) == 1 &&
         (passed.size() < 3 || !sequence.is_relevant(last - 2, last));
}

bool follows_neighbours(const TimedOrder& sequence) {
  for (std::size_t i = 1; i < sequence.order.size(); ++i) {
    if (!sequence.is_relevant(i - 1, i)) return false;
  }
  return true;
}

/// The least sum of separations between neighbours over all orders of `counts`,
/// for each class that may end one.
using Counts = std::array<int, 6>;
Seconds shortest_ending_in(const SeparationTable& table, Counts counts, std::size_t last,
                           std::map<std::pair<Counts, std::size_t>, Seconds>& known) {
  const auto [entry, is_new] = known.try_emplace({counts, last}, 0);
  if (!is_new) return entry->second;
  --counts[last];
  Seconds least = counts == Counts{} ? 0 : 1'000'000;
  for (std::size_t c = A; c <= F; ++c) {
    if (counts[c] > 0)
      least = std::min(least, shortest_ending_in(table, counts, c, known) + table.seconds[c][last]);
  }
  return entry->second = least;
}

}  // namespace

TEST_CASE("Theorems 1 and 4: with one operation, an aircraft is relevant to its neighbour alone") {
  const Order kinds = kinds_of("ABCDEF", {GENERATE(landing, takeoff)});
  CHECK(exceptions(single(), kinds, 4, [](const TimedOrder& s) {
          return reach(s) == std::min<std::size_t>(s.order.size() - 1, 1);
        }) == 0);
}

TEST_CASE("Theorems 7 and 12: only the nearest landing and the nearest takeoff can bind", "[long]") {
  for (const Layout& layout : {single(), dual()}) {
    CHECK(exceptions(layout, kinds_of("ABCDEF", {landing, takeoff}), 4, only_the_nearest_bind) == 0);
    CHECK(exceptions(layout, kinds_of("ADF", {landing, takeoff}), 6, only_the_nearest_bind) == 0);
  }
}

TEST_CASE("Theorems 7(4) and 12(5): relevance reaches back two places on one runway, and four on dual ones",
          "[long]") {
  const auto furthest = [](const Layout& layout) {
    std::size_t places = 0;
    TimedOrder(heathrow(), layout)
        .enumerate(kinds_of("ADF", {landing, takeoff}), 6,
                   [&](const TimedOrder& s) { places = std::max(places, reach(s)); });
    return places;
  };
  CHECK(furthest(single()) == 2);  // Theorem 7 allows three, but 75 + 60 + 60 s is more than any minimum.
  CHECK(furthest(dual()) == 4);
}

TEST_CASE("Theorems 2 and 5: the formula gives the makespan of every sequence of one operation") {
  const Order kinds = kinds_of("ABCDEF", {GENERATE(landing, takeoff)});
  CHECK(exceptions(single(), kinds, 5, [](const TimedOrder& s) {
          return by_the_paper(s.order) == s.times.back() &&
                 makespan_by_formula(heathrow(), single(), s.order) == s.times.back();
        }) == 0);
}

TEST_CASE("Theorem 5 needs classes C and F, where C and E are printed") {
  const Order order{{takeoff, E}, {takeoff, A}, {takeoff, E}};
  CHECK(makespan(order) == 60 + 160);
  CHECK(by_the_paper(order) == 220);
  CHECK(by_the_paper(order, E) == 200);
}

TEST_CASE("Theorem 10: the formula gives the makespan of a mixed sequence just where neighbours bind") {
  CHECK(exceptions(single(), kinds_of("ABCDEF", {landing, takeoff}), 4, [](const TimedOrder& s) {
          const Seconds formula = makespan_by_formula(heathrow(), single(), s.order);
          return formula == by_the_paper(s.order) && formula <= s.times.back() &&
                 (formula == s.times.back()) == follows_neighbours(s);
        }) == 0);

  const Order bridged{{landing, A}, {takeoff, D}, {landing, F}};
  CHECK(by_the_paper(bridged) == 75 + 60);
  CHECK(makespan(bridged) == 180);
}

TEST_CASE("Theorems 3 and 6: no order of up to three aircraft a class beats the class-decreasing one",
          "[long]") {
  const Operation operation = GENERATE(landing, takeoff);
  std::map<std::pair<Counts, std::size_t>, Seconds> known;
  int beaten = 0;
  for (int mix = 1; mix < 1 << 12; ++mix) {
    Counts counts{};
    Order order;
    for (std::size_t c = A; c <= F; ++c) {
      counts[c] = mix >> 2 * c & 3;
      order.insert(order.begin(), counts[c], {operation, c});
    }
    const Seconds claimed = makespan_by_formula(heathrow(), single(), order);
    for (const Aircraft& last : order)
      beaten += shortest_ending_in(heathrow().table(operation), counts, last.wake_class, known) < claimed;
  }
  CHECK(beaten == 0);
}

TEST_CASE("Theorem 19: omega_min is the smaller delay of the two aircraft behind an insertion") {
  const auto separation = [](const Aircraft& a, const Aircraft& b) {
    return heathrow().separation(a, b, single());
  };
  CHECK(exceptions(single(), kinds_of("ACF", {landing, takeoff}), 5, [&](const TimedOrder& with) {
          const Order& o = with.order;
          if (o.size() < 5) return true;
          const std::array around{o[0], o[1], o[3], o[4]};
          const TimedOrder without(heathrow(), single(), around);
          return omega_min(separation, around, o[2]) ==
                 std::min(with.times[3] - without.times[2], with.times[4] - without.times[3]);
        }) == 0);
}
