module;
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

module wakeseq.search:widening;

import wakeseq.bounds;
import wakeseq.engine;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.search;

namespace wakeseq {

struct Memory {
  std::size_t tables = 0;
  std::size_t pass = 0;
};

/// Passes over one instance, each wider than the last. A pass that drops no label is the proof.
class Widening {
 public:
  Widening(Instance searched, const Context& context);
  Widening(const Widening&) = delete;  // `space_` refers to `instance`.
  Widening& operator=(const Widening&) = delete;

  void step(Memory memory);

  /// Steps until there is a proof, or the work is done, or a limit is met.
  void run(std::int64_t most_work, Memory memory, bool any_plan);

  const Instance instance;
  Outcome outcome;
  std::int64_t work = 0;
  std::size_t beam;

 private:
  [[nodiscard]] Cost target() const;
  void raise_bound(double bound);
  void try_unnested(std::int64_t most_work, Memory memory);
  void probe(Seconds stuck_at, std::int64_t most_work, Memory memory);

  const Context& context_;
  Space space_;
  std::unique_ptr<Bound> bound_;
  std::vector<Sample> samples_;
  std::int64_t next_work_;
  bool unnesting_may_help_ = true;
};

/// Solves each run of `size` consecutive steps again, with the steps around it held, and keeps what is
/// better. Returns the work done.
std::int64_t slide_window(const Instance& instance, const Context& context, Outcome& outcome, Index size,
                          std::int64_t work_a_window, Memory memory);

/// `plan` with each task replaced by `numbers[task]`.
inline Plan renumbered(Plan plan, std::span<const Index> numbers) {
  for (Step& step : plan) step.task = numbers[step.task];
  return plan;
}

}  // namespace wakeseq
