module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

std::vector<ClassGap> gaps_by_increment(const SeparationTable& table, std::size_t between) {
  std::vector<ClassGap> gaps;
  for (std::size_t leader = 0; leader < table.names.size(); ++leader) {
    for (std::size_t follower = 0; follower < table.names.size(); ++follower)
      gaps.push_back({leader, follower, increment(table, leader, between, follower)});
  }
  std::ranges::stable_sort(gaps, {}, &ClassGap::increment);
  return gaps;
}

bool is_between_breakpoints(std::size_t before, std::size_t moved, std::size_t after) {
  return before < moved && moved < after;
}

template <Operation Of>
struct StoredIndex : MoveIndex {
  explicit StoredIndex(const Regime& regime)
      : MoveIndex(regime.table(Of), premises(regime, Of).base_separation.value) {}
};

}  // namespace

std::optional<std::size_t> move_family(std::size_t before, std::size_t moved, std::size_t after,
                                       const ClassGap& gap) {
  if (is_between_breakpoints(before, moved, after)) return {};
  const bool splits_breakpoint = gap.leader < gap.follower;
  if (moved < after) return splits_breakpoint ? 3 : 1;
  if (before < moved) return splits_breakpoint ? 4 : 2;
  return splits_breakpoint ? 5 : 0;
}

std::optional<std::size_t> split_family(std::size_t i, std::size_t k, std::size_t j, std::size_t h) {
  if (i < j && j < k && i < h && h < k) return 0;
  if (k < i && i < j && k < h && h < j) return 1;
  return {};
}

MoveIndex::MoveIndex(const SeparationTable& table, Seconds base_separation)
    : classes_(table.names.size()),
      splits_(classes_),
      move_counts_(classes_ * classes_ * classes_),
      merges_(move_counts_.size()) {
  for (std::size_t between = 0; between < classes_; ++between) {
    const std::vector<ClassGap>& gaps = gaps_.emplace_back(gaps_by_increment(table, between));
    for (const ClassGap& gap : gaps) {
      const std::size_t at = cell(gap.leader, between, gap.follower);
      // Γ is the increment of the gap that an aircraft leaves, less that of the gap that it enters.
      const auto first_loss = std::ranges::upper_bound(gaps, gap.increment, {}, &ClassGap::increment);
      if (!is_between_breakpoints(gap.leader, between, gap.follower))
        move_counts_[at] = first_loss - gaps.begin();
      if (gap.leader >= between) continue;  // Θ is about new breakpoints.
      merges_[at] = gap.increment > base_separation;
      if (!merges_[at]) splits_[between].push_back(gap);
    }
  }
}

std::size_t MoveIndex::cell(std::size_t leader, std::size_t between, std::size_t follower) const {
  return (leader * classes_ + between) * classes_ + follower;
}

std::span<const ClassGap> MoveIndex::moves(std::size_t before, std::size_t moved, std::size_t after) const {
  return std::span(gaps_[moved]).first(move_counts_[cell(before, moved, after)]);
}

std::span<const ClassGap> MoveIndex::splits(std::size_t j) const { return splits_[j]; }

bool MoveIndex::merges(std::size_t i, std::size_t k, std::size_t j, std::size_t h) const {
  return merges_[cell(i, j, k)] && split_family(i, k, j, h).has_value();
}

const MoveIndex& move_index(const Regime& regime, Operation operation) {
  if (operation == Operation::landing) return Offline::get<StoredIndex<Operation::landing>>(regime);
  return Offline::get<StoredIndex<Operation::takeoff>>(regime);
}

}  // namespace wakeseq
