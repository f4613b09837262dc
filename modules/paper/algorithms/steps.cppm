// The steps that Algorithms 1 and 2 share. A `limit` is the reading of the meter at which a step must end.
// The orders keep every precedence, but may miss deadlines or places.
module wakeseq.paper.algorithms:steps;

import :job;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

using Order = std::vector<Index>;

/// Goes once through `order`. Its first `kept` tasks stay as they come, and each later one enters by step i
/// of Algorithm 1. What work remains goes to the equivalent transformations of the whole.
Order enter_in_turn(const Job& job, std::span<const Index> order, Index kept, std::int64_t limit);

/// Algorithm 1.
Order order_by_insertion(const Job& job, std::int64_t limit);

/// Algorithm 2, for an instance with two streams.
Order order_by_blocks(const Job& job, std::int64_t limit);

/// Merges two streams block by block, each in its given order, so that they end soonest and the leading one
/// ends by `lead_ends_by`. There is no order if that cannot be, or if no work is left for it.
std::optional<Order> match(const Job& job, std::span<const Index> leading, std::span<const Index> following,
                           Seconds lead_ends_by, std::int64_t limit);

}  // namespace wakeseq
