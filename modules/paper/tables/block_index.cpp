module wakeseq.paper.tables;

import :per_layout;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

constexpr std::size_t pair_size = 2;

/// The longest blocks whose class sequences `block_catalogue` can count in about a second.
std::size_t longest_block(std::size_t classes) {
  constexpr std::size_t in_the_paper = 6;
  constexpr double most_sequences = 2e7;
  std::size_t aircraft = in_the_paper;
  while (std::pow(classes, aircraft) > most_sequences) --aircraft;
  return aircraft;
}

}  // namespace

/// Visits the nodes breadth first from the opening pairs, so each is met first by its shortest path.
class BlockIndex::Builder {
 public:
  Builder(BlockIndex& index, const Regime& regime, const Layout& layout)
      : index_(index),
        classes_(all_classes(regime)),
        both_ways_(layout.landing_then_takeoff + layout.takeoff_then_landing) {
    for (const Aircraft& leader : classes_) {
      for (const Aircraft& follower : classes_)
        minima_.push_back(regime.separation(leader, follower, layout));
    }
  }

  void build() {
    for (std::size_t first = 0; first < classes_.size(); ++first) {
      for (std::size_t second = 0; second < classes_.size(); ++second) {
        const bool is_pair = !share_stream(first, second);
        index_.openings_.push_back(is_pair ? node_of({second, first, minimum(first, second), pair_size})
                                           : unlisted);
      }
    }
    // The list grows while it is read.
    for (std::size_t node = 0; node < states_.size(); ++node) {  // NOLINT(modernize-loop-convert)
      const State state = states_[node];
      for (std::size_t next = 0; next < classes_.size(); ++next)
        index_.entries_.push_back(follow(state, next));
    }
  }

 private:
  struct State {
    std::size_t last = 0;      // The column of the last aircraft.
    std::size_t other = 0;     // That of the last aircraft in the other stream.
    Seconds lag = 0;           // Between the two.
    std::size_t aircraft = 0;  // In the block so far.
  };

  [[nodiscard]] Seconds minimum(std::size_t leader, std::size_t follower) const {
    return minima_[leader * classes_.size() + follower];
  }
  [[nodiscard]] bool share_stream(std::size_t a, std::size_t b) const {
    return classes_[a].operation == classes_[b].operation;
  }

  Node node_of(const State& state) {
    const std::size_t key = (state.lag * classes_.size() + state.last) * classes_.size() + state.other;
    if (const auto known = nodes_.find(key); known != nodes_.end()) return known->second;
    if (state.aircraft >= index_.most_aircraft_) return unlisted;
    states_.push_back(state);
    return nodes_[key] = static_cast<Node>(states_.size() - 1);
  }

  /// Times count from the last aircraft.
  Entry follow(const State& state, std::size_t next) {
    const bool follows_own = share_stream(state.last, next);
    const Seconds behind_last = minimum(state.last, next);
    const Seconds behind_other = minimum(state.other, next) - state.lag;
    const Seconds wait = follows_own ? behind_other - behind_last : behind_last - behind_other;
    const Seconds gap = std::max(behind_last, behind_other);
    Entry entry{.gap = static_cast<std::int32_t>(gap),
                .increment = static_cast<std::int32_t>(std::max<Seconds>(wait, 0)),
                .is_held = wait >= 0,
                .is_needless = wait > 0 && wait >= both_ways_};
    if (entry.is_needless) return entry;
    const std::size_t other = follows_own ? state.other : state.last;
    entry.next = node_of({next, other, follows_own ? state.lag + gap : gap, state.aircraft + 1});
    return entry;
  }

  BlockIndex& index_;
  std::vector<Aircraft> classes_;
  Seconds both_ways_;
  std::vector<Seconds> minima_;
  std::vector<State> states_;  // By node.
  std::unordered_map<std::size_t, Node> nodes_;
};

BlockIndex::BlockIndex(const Regime& regime, const Layout& layout)
    : landing_classes_(regime.table(Operation::landing).names.size()),
      columns_(landing_classes_ + regime.table(Operation::takeoff).names.size()),
      most_aircraft_(longest_block(columns_)) {
  if (most_aircraft_ > pair_size) Builder(*this, regime, layout).build();
}

std::size_t BlockIndex::column(const Aircraft& aircraft) const {
  return aircraft.wake_class + (aircraft.operation == Operation::landing ? 0 : landing_classes_);
}

BlockIndex::Node BlockIndex::opening(const Aircraft& first, const Aircraft& second) const {
  return openings_.empty() ? unlisted : openings_[column(first) * columns_ + column(second)];
}

const BlockIndex::Entry& BlockIndex::entry(Node node, const Aircraft& next) const {
  return entries_[node * columns_ + column(next)];
}

const BlockIndex& block_index(const Regime& regime, const Layout& layout) {
  return PerLayout<BlockIndex>::get(regime, layout);
}

std::vector<Aircraft> all_classes(const Regime& regime) {
  std::vector<Aircraft> classes;
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    for (std::size_t c = 0; c < regime.table(operation).names.size(); ++c) classes.push_back({operation, c});
  }
  return classes;
}

}  // namespace wakeseq
