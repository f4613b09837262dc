// The pieces into which a sequence on dual runways falls (Definition 11), and their catalogue.
export module wakeseq.paper.tables:blocks;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// A stretch of a dual-runway sequence from one pair of aircraft of different operations, the second held by
/// the first, to the next such pair. Consecutive blocks share that pair.
struct Block {
  enum class Type {
    t,   ///< The last takeoff waits for a landing.
    d,   ///< The last landing waits for a takeoff.
    td,  ///< Neither stream waits for the other.
  };
  Type type = Type::td;
  int takeoffs = 0;       ///< After the first. The paper's capacity is `takeoffs / landings`.
  int landings = 0;       ///< After the first.
  Seconds length = 0;     ///< From the first aircraft to the last.
  Seconds increment = 0;  ///< How long the last aircraft waits beyond the minimum of its own stream.
  Seconds redundant = 0;  ///< How much later the stream that waits could have begun the block at no cost.
  int breakpoints = 0;    ///< In both streams.
};

/// "T", "D" or "TD".
std::string_view name_of(Block::Type type);

// Shared by the modules, and not offered by `import wakeseq;`.

struct TimedAircraft {
  Aircraft aircraft;
  Seconds time = 0;
};

/// The block that `stretch` forms, if its last aircraft closes one. The stretch begins with an opening pair,
/// and each later aircraft but the last is relevant to the one before it in its own stream.
std::optional<Block> block_of(const Regime& regime, const Layout& layout,
                              std::span<const TimedAircraft> stretch);

/// One of the paper's block tables:
/// the gap between two aircraft of one stream, where the other keeps its times.
struct BlockTable {
  Block::Type type = Block::Type::t;  ///< With `t` the landings keep their times, with `d` the takeoffs.
  Operation opens_with = Operation::landing;
  std::vector<std::array<Seconds, 3>> held_gaps;  ///< Down the side.
  std::vector<Seconds> minima;                    ///< Across the top.
  std::vector<std::vector<Seconds>> gaps;

  /// Each gap's excess over its minimum.
  [[nodiscard]] std::vector<std::vector<Seconds>> increments() const;
};

/// T-blocks, then D-blocks; each opened by a landing, then by a takeoff.
/// The regime must cover both operations.
std::vector<BlockTable> block_tables(const Regime& regime, const Layout& layout);

/// The class sequences whose blocks have the same measures.
struct BlockSet {
  Block block;
  std::int64_t count = 0;
  std::vector<TimedAircraft> example;
};

/// The pairs of consecutive blocks with the same types, increments and number of breakpoints.
struct BlockPairSet {
  std::array<Block, 2> shortest;
  std::int64_t count = 0;
};

/// What `BlockIndex` holds, in the sets that the paper describes: every block in which no aircraft waits for
/// a window, or needlessly (Assumption 16). Only `rules blocks` reads this form.
struct BlockCatalogue {
  std::size_t most_aircraft = 0;  ///< In a block: six as in the paper's tables, or fewer with many classes.
  std::vector<BlockSet> blocks;
  std::vector<BlockPairSet> pairs;
};

/// Built on first use. `layout` is one of the regime's, which must cover both operations.
const BlockCatalogue& block_catalogue(const Regime& regime, const Layout& layout);

}  // namespace wakeseq
