module;
#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

constexpr std::size_t most_listed_classes = 24;  // Eight million moves.

/// Which of Ψ0-Ψ5 holds `move`. The paper gives none to an aircraft taken from between two breakpoints.
std::optional<std::size_t> family_of(const ClassMove& move) {
  const bool rises_to = move[0] < move[1];
  const bool rises_from = move[1] < move[2];
  const bool splits_breakpoint = move[3] < move[4];
  if (rises_to && rises_from) return {};
  if (rises_from) return splits_breakpoint ? 3 : 1;
  if (rises_to) return splits_breakpoint ? 4 : 2;
  return splits_breakpoint ? 5 : 0;
}

/// Calls `visit` with every sequence of `Length` classes, in lexicographic order.
template <std::size_t Length>
void for_each_sequence(std::size_t classes, const auto& visit) {
  std::array<std::size_t, Length> sequence{};
  for (bool more = classes > 0; more;) {
    visit(sequence);
    std::size_t place = Length;
    while (place > 0 && ++sequence[place - 1] == classes) sequence[--place] = 0;
    more = place > 0;
  }
}

ClassSets list_sets(const SeparationTable& table) {
  ClassSets sets;
  for_each_sequence<5>(table.names.size(), [&](const ClassMove& move) {
    const auto family = family_of(move);
    if (!family) return;
    ++sets.candidates[*family];
    if (gamma(table, move) >= 0) sets.moves[*family].push_back(move);
  });
  const Seconds base = base_separation(table);
  for_each_sequence<4>(table.names.size(), [&](const std::array<std::size_t, 4>& split) {
    const auto [i, k, j, h] = split;
    if (increment(table, i, j, k) > base) return;
    if (i < j && j < k && i < h && h < k) sets.splits[0].push_back(split);
    if (k < i && i < j && k < h && h < j) sets.splits[1].push_back(split);
  });
  return sets;
}

template <Operation Of>
struct ListedSets : ClassSets {
  explicit ListedSets(const Regime& regime) : ClassSets(list_sets(regime.table(Of))) {}
};

}  // namespace

const ClassSets& class_sets(const Regime& regime, Operation operation) {
  if (const std::size_t classes = regime.table(operation).names.size(); classes > most_listed_classes) {
    throw Error(Fault{.field = std::string(name_of(operation)),
                      .message = text::format("the sets of {} classes are too large to list; give at most {} "
                                              "classes (solving has no such limit)",
                                              classes, most_listed_classes)});
  }
  if (operation == Operation::landing) return Offline::get<ListedSets<Operation::landing>>(regime);
  return Offline::get<ListedSets<Operation::takeoff>>(regime);
}

Seconds base_separation(const SeparationTable& table) {
  Seconds least = limits::separation;
  for (const std::vector<Seconds>& row : table.seconds) least = std::min(least, std::ranges::min(row));
  return least;
}

Seconds increment(const SeparationTable& table, std::size_t leader, std::size_t between,
                  std::size_t follower) {
  return table.seconds[leader][between] + table.seconds[between][follower] - table.seconds[leader][follower];
}

Seconds gamma(const SeparationTable& table, const ClassMove& move) {
  return increment(table, move[0], move[1], move[2]) - increment(table, move[3], move[1], move[4]);
}

std::vector<LeastOmega> least_omegas(const Regime& regime, const Layout& layout) {
  constexpr Seconds most = 2 * limits::separation;
  std::vector<LeastOmega> kinds;
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    for (std::size_t c = 0; c < regime.table(operation).names.size(); ++c)
      kinds.push_back({{operation, c}, {{{most, most}, {most, most}}}});
  }
  std::vector<Seconds> minima;
  for (const LeastOmega& leader : kinds) {
    for (const LeastOmega& follower : kinds)
      minima.push_back(regime.separation(leader.added, follower.added, layout));
  }
  const auto separation = [&](std::size_t i, std::size_t j) { return minima[i * kinds.size() + j]; };
  const auto side = [&](std::size_t kind) { return static_cast<std::size_t>(kinds[kind].added.operation); };
  for_each_sequence<4>(kinds.size(), [&](const std::array<std::size_t, 4>& around) {
    for (std::size_t added = 0; added < kinds.size(); ++added) {
      Seconds& least = kinds[added].seconds[side(around[1])][side(around[2])];
      least = std::min(least, omega_min(separation, around, added));
    }
  });
  return kinds;
}

bool in_move_sets(const SeparationTable& table, const ClassMove& move) {
  return gamma(table, move) >= 0 && family_of(move).has_value();
}

}  // namespace wakeseq
