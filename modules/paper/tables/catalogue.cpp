// Lists the catalogue for people: follows every path of the index, and sorts the blocks and their pairs into
// the sets of step 2 of Algorithm 2.
module wakeseq.paper.tables;

import :per_layout;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

class Enumeration {
 public:
  Enumeration(const Regime& regime, const Layout& layout)
      : regime_(regime), layout_(layout), index_(block_index(regime, layout)), classes_(all_classes(regime)) {
    for (const Aircraft& first : classes_) {
      for (const Aircraft& second : classes_) {
        const BlockIndex::Node node = index_.opening(first, second);
        if (node == BlockIndex::unlisted) continue;
        stretch_ = {{first, 0}, {second, regime.separation(first, second, layout)}};
        extend(node);
      }
    }
  }

  [[nodiscard]] BlockCatalogue catalogue() const {
    BlockCatalogue catalogue{.most_aircraft = index_.most_aircraft(), .pairs = pairs()};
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

  void extend(BlockIndex::Node node) {
    for (const Aircraft& next : classes_) {
      const BlockIndex::Entry& entry = index_.entry(node, next);
      if (entry.is_needless) continue;
      stretch_.push_back({next, stretch_.back().time + entry.gap});
      if (const auto block = entry.is_held ? block_of(regime_, layout_, stretch_) : std::nullopt) {
        record(*block);
      } else if (entry.increment == 0 && stretch_.size() < index_.most_aircraft()) {
        extend(entry.next);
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
  const BlockIndex& index_;
  std::vector<Aircraft> classes_;
  std::vector<TimedAircraft> stretch_;
  std::map<Key, BlockSet> sets_;
  std::map<Key, Joint> joints_;
};

struct ListedCatalogue : BlockCatalogue {
  ListedCatalogue(const Regime& regime, const Layout& layout)
      : BlockCatalogue(is_dual(regime, layout) ? Enumeration(regime, layout).catalogue() : BlockCatalogue{}) {
  }
};

}  // namespace

const BlockCatalogue& block_catalogue(const Regime& regime, const Layout& layout) {
  return PerLayout<ListedCatalogue>::get(regime, layout);
}

}  // namespace wakeseq
