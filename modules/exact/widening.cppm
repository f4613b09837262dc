module wakeseq.exact:widening;

import wakeseq.exact;
import wakeseq.exact.bounds;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

struct Memory {
  std::size_t tables = 0;
  std::size_t pass = 0;
};

/// Bounds an instance by solving parts of it.
class BoundByParts {
 public:
  virtual ~BoundByParts() = default;

  /// Goes on for about `most_work`. `whole` is what is known so far, and has a plan. Returns the work done.
  virtual std::int64_t search(const Outcome& whole, std::int64_t most_work, Memory memory) = 0;

  [[nodiscard]] virtual Cost bound() const = 0;
};

/// Passes over one instance, each wider than the last. A pass that drops no label is the proof.
class Widening {
 public:
  Widening(Instance searched, const Context& context);
  Widening(const Widening&) = delete;  // `space_` refers to `instance`.
  Widening& operator=(const Widening&) = delete;
  ~Widening();

  void step(Memory memory);

  /// Steps until there is a proof, or the work is done, or a limit is met.
  void run(std::int64_t most_work, Memory memory, bool any_plan);

  const Instance instance;
  Outcome outcome;
  std::int64_t work = 0;
  std::size_t beam;
  bool seeks_only_bound = false;  ///< It is a piece or a tail, so it starts no searches beside its own.

 private:
  [[nodiscard]] Cost target() const;
  void raise_bound(double bound);
  void solve_windows(Index size, std::int64_t work_per_window, Memory memory);
  void search_beside(std::int64_t pass_work, Memory memory);
  void bound_by_pieces(std::int64_t pass_work, Memory memory);
  void bound_by_tails(std::int64_t pass_work, Memory memory);
  void take_turn(BoundByParts& parts, std::int64_t pass_work, Memory memory);
  void try_unnested(std::int64_t most_work, Memory memory);
  void probe(Seconds stuck_at, std::int64_t most_work, Memory memory);

  const Context& context_;
  SearchSpace space_;
  std::unique_ptr<Bound> bound_;
  std::unique_ptr<BoundByParts> parts_;
  Cost own_bound_;  ///< That the passes and tables have shown.
  std::vector<Sample> samples_;
  std::int64_t next_work_;
  bool unnesting_may_help_ = true;
};

}  // namespace wakeseq
