// The catalogue of blocks (step 2 of Algorithm 2), stored by opening pair,
// which is how the matching asks for it.
export module wakeseq.paper.tables:block_index;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// A block is a path of entries, one for each aircraft after its opening pair. What may follow depends only
/// on the last aircraft of each stream and on the time between the two, so blocks that agree in those share a
/// node, and some thousands of nodes hold all the class sequences.
class BlockIndex {
 public:
  using Node = std::int32_t;
  static constexpr Node unlisted = -1;

  /// What happens to one more aircraft, if no window holds it.
  struct Entry {
    std::int32_t gap = 0;        ///< Seconds behind the aircraft just ahead.
    std::int32_t increment = 0;  ///< Seconds that it waits beyond the minimum of its own stream.
    Node next = unlisted;        ///< Unlisted where the block grows longer than the catalogue's.
    bool is_held = false;        ///< By the other stream: it ends the block, and opens the next.
    bool is_needless = false;    ///< It could have gone sooner, and delayed nobody (Assumption 16).
  };

  BlockIndex(const Regime& regime, const Layout& layout);

  /// In a block: six as in the paper's tables, or fewer with many classes.
  [[nodiscard]] std::size_t most_aircraft() const { return most_aircraft_; }

  /// Where the blocks begin that open with `first` and, held by it, `second` of the other operation.
  [[nodiscard]] Node opening(const Aircraft& first, const Aircraft& second) const;

  [[nodiscard]] const Entry& entry(Node node, const Aircraft& next) const;

 private:
  class Builder;

  /// The landing classes come first, and then the takeoff classes.
  [[nodiscard]] std::size_t column(const Aircraft& aircraft) const;

  std::size_t landing_classes_;
  std::size_t columns_;
  std::size_t most_aircraft_;
  std::vector<Node> openings_;  // By the columns of the pair.
  std::vector<Entry> entries_;  // By node, then column.
};

/// Built on first use. `layout` is one of the regime's, which must cover both operations.
const BlockIndex& block_index(const Regime& regime, const Layout& layout);

// Shared by the files of this module.

/// Each class of each operation, landings first.
std::vector<Aircraft> all_classes(const Regime& regime);

}  // namespace wakeseq
