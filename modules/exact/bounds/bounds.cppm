// Lower bounds on what is still to come. They prune the search and rank its beam.
module;
#include <cstdint>
#include <memory>
#include <span>

export module wakeseq.exact.bounds;

export import :cycles;
export import :simplex;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

export namespace wakeseq {

/// What a bound may spend, and what it can learn from, before the next pass.
struct Allowance {
  std::int64_t work = 0;  ///< In the units of `PassResult::work`.
  std::size_t bytes = 0;  ///< For all of its tables together.
  Cost target = unreachable;
  std::size_t beam = 1;
  std::span<const Sample> samples;
  const Plan* best = nullptr;
};

/// Starts cheap, and grows stronger as the search proves hard. It may assume that the target never rises.
class Bound {
 public:
  virtual ~Bound() = default;

  virtual void strengthen(const Allowance& allowance) = 0;

  /// Holds for the whole instance; infinite if that is infeasible.
  [[nodiscard]] virtual double root() const = 0;

  /// Valid until the next `strengthen`.
  [[nodiscard]] virtual std::unique_ptr<Estimator> estimator() const = 0;

  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

std::unique_ptr<Bound> makespan_bound(const SearchSpace& space, const Context& context);

/// For the delay and cost objectives.
std::unique_ptr<Bound> delay_bound(const SearchSpace& space, const Context& context);

}  // namespace wakeseq
