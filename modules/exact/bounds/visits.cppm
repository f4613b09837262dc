// Visit bound. The price bound lets a walk ignore a kind that is still waiting, and use one that is not. Here
// each set of waiting kinds has its own cheapest walks: those that use every kind in the set, and no other.
// The rest of a sequence is such a walk, so the same argument holds.
// Kinds beyond those tracked may be used freely.
module wakeseq.exact.bounds:visits;

import :automaton;
import :prices;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.std;
import wakeseq.support.processor;

namespace wakeseq {

class VisitTable {
 public:
  using Set = std::uint32_t;

  static std::size_t bytes_for(std::size_t states, std::size_t tracked) {
    return (states << tracked) * sizeof(PriceBlock);
  }

  /// Computes the walks for one block of prices. They are of no use if the budget is spent by then.
  VisitTable(const Automaton& automaton, std::span<const Index> tracked, std::span<const Price> prices,
             std::int32_t scale, const Context& context)
      : states_(automaton.size()),
        tracked_(tracked.size()),
        bit_of_(automaton.kinds()),
        prices_(prices),
        values_(bytes()) {
    for (std::size_t i = 0; i < tracked.size(); ++i) bit_of_[tracked[i]] = Set{1} << i;
    for (Index kind = 0; kind < automaton.kinds(); ++kind) {
      for (std::size_t state = 0; state < states_; ++state) {
        next_.push_back(automaton.next(state, kind));
        lengths_.push_back(automaton.wait(state, kind) * scale);
      }
    }
    // A set depends only on smaller ones, so those of one size can be filled side by side.
    std::vector<std::vector<Set>> levels(tracked_ + 1);
    for (Set set = 0; set < Set{1} << tracked_; ++set) levels[std::popcount(set)].push_back(set);
    for (const std::vector<Set>& level : levels) {
      const std::size_t jobs = std::clamp<std::size_t>(level.size() * states_ / 4'000, 1, 16);
      context.workers.run(jobs, [&](std::size_t job) {
        for (std::size_t i = job; i < level.size() && !context.budget.spent(); i += jobs) {
          fill(level[i], context.kernels);
        }
      });
    }
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_for(states_, tracked_); }
  [[nodiscard]] inline Set bit(Index kind) const { return bit_of_[kind]; }
  [[nodiscard]] inline const PriceVectors& prices() const { return prices_; }
  [[nodiscard]] inline const PriceBlock* walks(Set set, State state) const { return row(set) + state; }

 private:
  [[nodiscard]] inline PriceBlock* row(Set set) const { return values_.as<PriceBlock>() + set * states_; }

  [[nodiscard]] Steps steps(Index kind, Set to) const {
    return {&next_[kind * states_], &lengths_[kind * states_], row(to), *prices_.of_kind(kind)};
  }

  /// Lists all states, first those that `stays` reach from an empty runway. Returns how many those are.
  std::size_t order_states(std::span<const Steps> stays, std::vector<State>& order) const {
    std::vector<std::uint8_t> is_reached(states_);
    order.assign(1, Automaton::empty_runway);
    is_reached[Automaton::empty_runway] = 1;
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Steps& stay : stays) {
        const State next = stay.next[order[i]];
        if (std::exchange(is_reached[next], 1) == 0) order.push_back(next);
      }
    }
    const std::size_t reached = order.size();
    std::reverse(order.begin(), order.end());  // Values flow from later states to earlier ones.
    for (std::size_t state = states_; state-- > 0;) {
      if (is_reached[state] == 0) order.push_back(static_cast<State>(state));
    }
    return reached;
  }

  // A step is either the last of its kind, and leaves for a smaller set, or it stays in this one.
  void fill(Set set, const Kernels& kernels) {
    PriceBlock start;
    start.values.fill(set == 0 ? 0 : 1 << 29);
    std::uninitialized_fill_n(row(set), states_, start);
    std::vector<Steps> stays;
    std::vector<Steps> leaves;
    for (Index kind = 0; kind < std::ssize(bit_of_); ++kind) {
      if ((bit_of_[kind] & ~set) == 0) stays.push_back(steps(kind, set));
      if ((bit_of_[kind] & set) != 0) leaves.push_back(steps(kind, set & ~bit_of_[kind]));
    }
    // The long cycles lie among the few states that the set's own kinds reach.
    // The others then settle quickly.
    std::vector<State> order;
    const std::size_t reached = order_states(stays, order);
    kernels.relax(row(set), order, leaves);
    for (const std::span<const State> states :
         {std::span(order).first(reached), std::span(order).subspan(reached)}) {
      for (bool changed = true; changed;) changed = kernels.relax(row(set), states, stays);
    }
  }

  std::size_t states_;
  std::size_t tracked_;
  std::vector<Set> bit_of_;
  std::vector<State> next_;  ///< Kind by kind, then state by state.
  std::vector<std::int32_t> lengths_;
  PriceVectors prices_;
  TableMemory values_;  ///< Set by set, then state by state.
};

}  // namespace wakeseq
