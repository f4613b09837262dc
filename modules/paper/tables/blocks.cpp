module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.arguments;

namespace wakeseq {
namespace {

/// The first time from `time` on that keeps its distance from the other stream's aircraft at `held`.
Seconds first_clear_time(Seconds time, std::span<const Seconds> held, Seconds before, Seconds behind) {
  for (const Seconds other : held) {
    if (time + before > other) time = std::max(time, other + behind);
  }
  return time;
}

BlockTable block_table(const Regime& regime, const Layout& layout, Block::Type type, Operation opens_with) {
  const bool holds_landings = type == Block::Type::t;
  const Operation held = holds_landings ? Operation::landing : Operation::takeoff;
  const Operation free = holds_landings ? Operation::takeoff : Operation::landing;
  const Seconds behind = holds_landings ? layout.landing_then_takeoff : layout.takeoff_then_landing;
  const Seconds before = holds_landings ? layout.takeoff_then_landing : layout.landing_then_takeoff;
  const Seconds first = opens_with == held ? behind : -before;

  // The paper's rows: a class-decreasing stream that passes from its shortest gap
  // to that of the strongest wake.
  const Seconds low = premises(regime, held).base_separation.value;
  const Seconds high = regime.table(held).seconds[0][0];
  BlockTable table{
      type, opens_with, {{low, low, low}, {low, low, high}, {low, high, high}, {high, high, high}}};
  table.held_gaps.erase(std::ranges::unique(table.held_gaps).begin(), table.held_gaps.end());
  std::set<Seconds> minima;
  for (const std::vector<Seconds>& row : regime.table(free).seconds) minima.insert(row.begin(), row.end());
  table.minima.assign(minima.begin(), minima.end());

  for (const auto& [a, b, c] : table.held_gaps) {
    const std::array<Seconds, 4> times{0, a, a + b, a + b + c};
    std::vector<Seconds>& row = table.gaps.emplace_back();
    for (const Seconds minimum : minima)
      row.push_back(first_clear_time(first + minimum, times, before, behind) - first);
  }
  return table;
}

}  // namespace

std::string_view name_of(Block::Type type) { return name_in(std::array{"T", "D", "TD"}, type, "type"); }

std::optional<Block> block_of(const Regime& regime, const Layout& layout,
                              std::span<const TimedAircraft> stretch) {
  const auto slack = [&](const TimedAircraft& leader, const TimedAircraft& follower) {
    return follower.time - leader.time - regime.separation(leader.aircraft, follower.aircraft, layout);
  };
  const TimedAircraft& last = stretch.back();
  const TimedAircraft& other = stretch[stretch.size() - 2];
  const Operation closing = last.aircraft.operation;
  if (other.aircraft.operation == closing || slack(other, last) != 0) return {};

  Block block{.length = last.time - stretch.front().time, .redundant = limits::separation};
  const TimedAircraft* own = nullptr;  // The latest aircraft so far of the closing stream, and of the other.
  const TimedAircraft* opposite = nullptr;
  for (const TimedAircraft& next : stretch) {
    const bool is_own = next.aircraft.operation == closing;
    const TimedAircraft*& before = is_own ? own : opposite;
    if (own && (!is_own || &next == &last)) block.redundant = std::min(block.redundant, slack(*own, next));
    if (&next == &last) block.increment = slack(*own, last);
    if (before) ++(next.aircraft.operation == Operation::landing ? block.landings : block.takeoffs);
    if (before && before->aircraft.wake_class < next.aircraft.wake_class) ++block.breakpoints;
    before = &next;
  }
  if (block.increment > 0) block.type = closing == Operation::takeoff ? Block::Type::t : Block::Type::d;
  // Where nobody waits, the paper reads on until both streams have moved (Proposition 4).
  const bool closes =
      block.increment > 0 || (block.increment == 0 && block.landings > 0 && block.takeoffs > 0);
  return closes ? std::optional(block) : std::nullopt;
}

std::vector<std::vector<Seconds>> BlockTable::increments() const {
  std::vector<std::vector<Seconds>> excess = gaps;
  for (std::vector<Seconds>& row : excess) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] -= minima[i];
  }
  return excess;
}

std::vector<BlockTable> block_tables(const Regime& regime, const Layout& layout) {
  std::vector<BlockTable> tables;
  for (const Block::Type type : {Block::Type::t, Block::Type::d}) {
    for (const Operation opens_with : {Operation::landing, Operation::takeoff})
      tables.push_back(block_table(regime, layout, type, opens_with));
  }
  return tables;
}

}  // namespace wakeseq
