module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.ranges;

namespace wakeseq {
namespace {

using ranges::views::cartesian_product;

void list_moves(const MoveIndex& index, std::size_t class_count, ClassSets& sets) {
  const auto classes = ranges::views::indices(class_count);
  for (const auto [before, moved, after] : cartesian_product(classes, classes, classes)) {
    for (const auto [leader, follower] : cartesian_product(classes, classes)) {
      if (const auto family = move_family(before, moved, after, {leader, follower}))
        ++sets.candidates[*family];
    }
    for (const ClassGap& gap : index.moves(before, moved, after)) {
      if (const auto family = move_family(before, moved, after, gap))
        sets.moves[*family].push_back({before, moved, after, gap.leader, gap.follower});
    }
  }
  for (auto& set : sets.moves) std::ranges::sort(set);
}

void list_splits(const MoveIndex& index, std::size_t class_count, ClassSets& sets) {
  const auto classes = ranges::views::indices(class_count);
  for (const auto [j, h] : cartesian_product(classes, classes)) {
    for (const ClassGap& gap : index.splits(j)) {
      if (const auto family = split_family(gap.leader, gap.follower, j, h))
        sets.splits[*family].push_back({gap.leader, gap.follower, j, h});
    }
  }
  for (auto& set : sets.splits) std::ranges::sort(set);
}

/// The members are those of the index that Algorithm 1 reads, written out.
template <Operation Of>
struct ListedSets : ClassSets {
  explicit ListedSets(const Regime& regime) {
    const std::size_t classes = regime.table(Of).names.size();
    list_moves(move_index(regime, Of), classes, *this);
    list_splits(move_index(regime, Of), classes, *this);
  }
};

}  // namespace

const ClassSets& class_sets(const Regime& regime, Operation operation) {
  if (const std::size_t classes = regime.table(operation).names.size(); classes > most_listed_classes) {
    fail(code::too_large, {.field = std::string(name_of(operation))},
         "the sets of {} classes are too large to list; give at most {} classes (solving has no such limit)",
         classes, most_listed_classes);
  }
  if (operation == Operation::landing) return Offline::get<ListedSets<Operation::landing>>(regime);
  return Offline::get<ListedSets<Operation::takeoff>>(regime);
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
  for (const Aircraft& added : all_classes(regime)) kinds.push_back({added, {{{most, most}, {most, most}}}});
  std::vector<Seconds> minima;
  for (const LeastOmega& leader : kinds) {
    for (const LeastOmega& follower : kinds)
      minima.push_back(regime.separation(leader.added, follower.added, layout));
  }
  const auto separation = [&](std::size_t i, std::size_t j) { return minima[i * kinds.size() + j]; };
  const auto side = [&](std::size_t kind) { return static_cast<std::size_t>(kinds[kind].added.operation); };
  const auto all = ranges::views::indices(kinds.size());
  for (const auto [a, b, c, d] : cartesian_product(all, all, all, all)) {
    const std::array around{a, b, c, d};
    for (std::size_t added = 0; added < kinds.size(); ++added) {
      Seconds& least = kinds[added].seconds[side(b)][side(c)];
      least = std::min(least, omega_min(separation, around, added));
    }
  }
  return kinds;
}

}  // namespace wakeseq
