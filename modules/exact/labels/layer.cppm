// The parts of a pass: a layer is expanded into batches of children, which are merged into the next layer.
module wakeseq.exact.labels:layer;

import :timing;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// Labels, grouped into nodes: one node for each set of placed tasks.
struct Layer {
  struct Node {
    Word hash = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  std::vector<Node> nodes;
  std::vector<Word> keys;
  std::vector<Label> labels;
  std::vector<Wait> lanes;

  void clear() {
    nodes.clear();
    keys.clear();
    labels.clear();
    lanes.clear();
  }
};

struct Child {
  Label label;
  Word hash = 0;
  std::uint32_t parent_node = 0;
  Index chain = 0;
  Cost cost_at_soonest;  ///< Of an open label: what it costs to have the waits that it shows.
};

/// All that is kept of a label once its layer is gone.
struct Trace {
  std::uint32_t parent;
  Index task : 31;
  bool is_open : 1;
  Seconds time : 56;
  Seconds runway : 8;
};

/// The children of one slice of a layer whose hashes fall into one shard.
struct Batch {
  std::vector<Child> children;
  std::vector<Wait> lanes;
  double cutoff = infinity;  ///< Children of this rank or higher no longer fit.

  void clear() {
    children.clear();
    lanes.clear();
    cutoff = infinity;
  }
};

/// What the threads of one pass share.
struct PassState {
  const SearchSpace& space;
  const Context& context;
  const PassOptions& options;
  WaitTable<lane_block> wait_table;
  std::vector<std::vector<Trace>> history;  ///< For each layer but the first.
  std::atomic<std::size_t> bytes = 0;

  /// Makes room for `more` items, and counts the memory. False if that would pass the limit.
  template <class Item>
  [[nodiscard]] inline bool reserve(std::vector<Item>& items, std::size_t more) {
    if (items.size() + more <= items.capacity()) return true;
    const std::size_t capacity = items.size() + more + items.size() / 2 + 16;
    bytes += (capacity - items.capacity()) * sizeof(Item);
    if (bytes > options.bytes) return false;
    items.reserve(capacity);
    return true;
  }
  [[nodiscard]] bool is_cut_short() const { return bytes > options.bytes || context.budget.spent(); }
};

/// Makes the children of one slice of a layer.
class alignas(64) Expander {
 public:
  explicit Expander(PassState& pass);

  void expand(const Layer& layer, Index depth, std::size_t begin, std::size_t end, std::size_t shards,
              std::size_t most_children);

  /// The plan that `path` stands for. It is followed from the start, to learn which runway each step means.
  [[nodiscard]] Plan follow(std::span<const Trace> path);

  [[nodiscard]] std::vector<Wait> first_lanes() const;

  std::vector<Batch> batches;  ///< One per shard.
  double dropped = infinity;   ///< The lowest bound of a child left out without proof.
  std::int64_t work = 0;

 private:
  struct Parent {
    const Label& label;
    const Wait* lanes;
    std::uint32_t index;
    std::uint32_t node;
    Word hash;
  };
  void enter(const Word* key, Index depth, Seconds latest);
  void expand_label(const Parent& parent);
  void try_times(const Parent& parent, const Move& move, Index runway);
  void try_child(const Parent& parent, const Move& move, Index runway, Seconds time);
  [[nodiscard]] Seconds earliest(const Parent& parent, const Move& move, Index runway, Seconds from) const;
  [[nodiscard]] bool idles(const Parent& parent, const Move& move, Index runway, Seconds time) const;
  [[nodiscard]] bool advance(const Parent& parent, const Move& move, const Label& child, Wait* lanes);
  [[nodiscard]] bool apply_waiting(const Frontier::Waiting& waiting, Index kind, Seconds time,
                                   Wait* lanes) const;
  void recall_open_steps(std::size_t depth, std::uint32_t label);
  [[nodiscard]] bool leave_open(const Parent& parent, const Move& move, Label& child);
  [[nodiscard]] bool is_settled(const Label& child, const Wait* lanes) const;
  void sort_runways(Wait* lanes);
  void thin(Batch& batch);

  PassState& pass_;
  const SearchSpace& space_;
  const Instance& instance_;
  Index kinds_;
  Frontier frontier_;
  std::unique_ptr<Estimator> estimator_;
  std::vector<Wait> finished_;  ///< `finished_wait` in the lanes that no waiting task can use, else 0.
  std::vector<Wait> unusable_;  ///< The same before any task is placed.
  std::vector<Wait> scratch_;
  std::vector<Index> runway_of_;  ///< Kept through `sort_runways` while a path is followed.
  Timing parent_timing_;          ///< Of the steps since the parent's last settled ancestor.
  Timing child_timing_;
  Timing spare_timing_;
  Seconds last_release_ = 0;
  Seconds first_deadline_ = 0;
  double target_;
  std::size_t shards_ = 1;
  std::size_t most_children_ = 0;
};

/// Gathers the children of one shard into nodes, and drops those that others dominate.
class alignas(64) Merger {
 public:
  explicit Merger(PassState& pass) : pass_(pass) {}
  void merge(const Layer& parents, std::span<const Batch* const> batches);

  Layer merged;
  std::int64_t work = 0;

 private:
  struct Entry {
    const Child* child;
    const Wait* lanes;
    std::uint32_t node;
    Seconds lateness;  ///< The sum of its ready times.
  };
  std::uint32_t find_node(const Layer& parents, const Child& child);
  void keep_undominated(Layer::Node& node);
  void add_rival(const Entry& entry);

  PassState& pass_;
  std::vector<std::uint32_t> table_;
  std::vector<Entry> entries_;
  std::vector<Entry> grouped_;
  std::vector<Seconds> rival_times_;  ///< Of the labels of this node that may dominate the next.
  std::vector<Wait> rival_lanes_;
  std::vector<const Entry*> open_;  ///< Kept, but no rivals yet: a heap by their cost at the soonest times.
};

}  // namespace wakeseq
