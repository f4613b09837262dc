// Step 2 of Algorithm 2: enumerates the blocks of a layout, and sorts them and their pairs into sets.
module;
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {
namespace {

/// The longest blocks whose class sequences can be enumerated in about a second.
std::size_t most_aircraft(const Regime& regime) {
  const auto classes = static_cast<double>(regime.table(Operation::landing).names.size() +
                                           regime.table(Operation::takeoff).names.size());
  std::size_t aircraft = 6;
  while (std::pow(classes, aircraft) > 2e7) --aircraft;
  return aircraft;
}

class Enumeration {
 public:
  Enumeration(const Regime& regime, const Layout& layout)
      : regime_(regime), layout_(layout), most_aircraft_(most_aircraft(regime)) {
    for (const Operation operation : {Operation::landing, Operation::takeoff}) {
      for (std::size_t c = 0; c < regime.table(operation).names.size(); ++c) kinds_.push_back({operation, c});
    }
    if (most_aircraft_ < 3) return;
    for (const Aircraft& first : kinds_) {
      for (const Aircraft& second : kinds_) {
        if (first.operation == second.operation) continue;
        stretch_ = {{first, 0}, {second, regime.separation(first, second, layout)}};
        extend();
      }
    }
  }

  [[nodiscard]] BlockCatalogue catalogue() const {
    BlockCatalogue catalogue{.most_aircraft = most_aircraft_, .pairs = pairs()};
    for (const auto& entry : sets_) catalogue.blocks.push_back(entry.second);
    return catalogue;
  }

 private:
  using Key = std::array<Seconds, 8>;
  struct Tally {
    Block shortest;
    std::int64_t count = 0;
  };
  /// The blocks that one pair of aircraft ends or begins, by type, increment and breakpoints.
  struct Joint {
    std::map<Key, Tally> ending;
    std::map<Key, Tally> beginning;
  };

  /// When the last aircraft of `operation` so far lets `next` go.
  [[nodiscard]] Seconds allowed_by(Operation operation, const Aircraft& next) const {
    auto last = stretch_.rbegin();
    while (last->aircraft.operation != operation) ++last;
    if (operation == next.operation)
      return last->time + regime_.table(operation).seconds[last->aircraft.wake_class][next.wake_class];
    return last->time + regime_.separation(last->aircraft, next, layout_);
  }

  void extend() {
    for (const Aircraft& next : kinds_) {
      const Operation other = next.operation == Operation::landing ? Operation::takeoff : Operation::landing;
      const Seconds own_time = allowed_by(next.operation, next);
      const Seconds wait = allowed_by(other, next) - own_time;
      // With so long a wait it could have gone ahead of the other aircraft, and not delayed it.
      if (wait > 0 && wait >= layout_.landing_then_takeoff + layout_.takeoff_then_landing) continue;
      stretch_.push_back({next, own_time + std::max<Seconds>(wait, 0)});
      if (const auto block = wait >= 0 ? block_of(regime_, layout_, stretch_) : std::nullopt) {
        record(*block);
      } else if (wait <= 0 && stretch_.size() < most_aircraft_) {
        extend();
      }
      stretch_.pop_back();
    }
  }

  Joint& joint_at(std::size_t place) {
    const Aircraft& first = stretch_[place].aircraft;
    return joints_[{static_cast<Seconds>(first.operation), static_cast<Seconds>(first.wake_class),
                    static_cast<Seconds>(stretch_[place + 1].aircraft.wake_class)}];
  }

  void record(const Block& block) {
    const auto type = static_cast<Seconds>(block.type);
    BlockSet& set =
        sets_[{type, block.increment, block.breakpoints, static_cast<Seconds>(stretch_[0].aircraft.operation),
               block.takeoffs, block.landings, block.length, block.redundant}];
    if (set.count == 0) set = {.block = block, .example = stretch_};
    ++set.count;
    for (auto* tallies : {&joint_at(0).beginning, &joint_at(stretch_.size() - 2).ending}) {
      Tally& tally = (*tallies)[{type, block.increment, block.breakpoints}];
      if (tally.count == 0 || block.length < tally.shortest.length) tally.shortest = block;
      ++tally.count;
    }
  }

  static void add_pairs(const Tally& first, const Tally& second, std::map<Key, BlockPairSet>& sets) {
    const Block& a = first.shortest;
    const Block& b = second.shortest;
    BlockPairSet& set = sets[{static_cast<Seconds>(a.type), static_cast<Seconds>(b.type), a.increment,
                              b.increment, a.breakpoints + b.breakpoints}];
    if (set.count == 0 || a.length + b.length < set.shortest[0].length + set.shortest[1].length)
      set.shortest = {a, b};
    set.count += first.count * second.count;
  }

  [[nodiscard]] std::vector<BlockPairSet> pairs() const {
    std::map<Key, BlockPairSet> sets;
    for (const auto& [aircraft, joint] : joints_) {
      for (const auto& first : joint.ending) {
        for (const auto& second : joint.beginning) add_pairs(first.second, second.second, sets);
      }
    }
    std::vector<BlockPairSet> listed;
    listed.reserve(sets.size());
    for (const auto& entry : sets) listed.push_back(entry.second);
    return listed;
  }

  const Regime& regime_;
  const Layout& layout_;
  std::size_t most_aircraft_;
  std::vector<Aircraft> kinds_;
  std::vector<TimedAircraft> stretch_;
  std::map<Key, BlockSet> sets_;
  std::map<Key, Joint> joints_;
};

struct Catalogues {
  explicit Catalogues(const Regime& regime) {
    for (const Layout& layout : regime.definition().layouts) {
      const bool has_blocks = is_dual(regime, layout);
      by_layout[layout.name] = has_blocks ? Enumeration(regime, layout).catalogue() : BlockCatalogue{};
    }
  }
  std::map<std::string, BlockCatalogue> by_layout;
};

}  // namespace

const BlockCatalogue& block_catalogue(const Regime& regime, const Layout& layout) {
  return Offline::get<Catalogues>(regime).by_layout.at(layout.name);
}

}  // namespace wakeseq
