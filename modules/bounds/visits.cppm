// Visit bound. The price bound lets a walk ignore a kind that is still waiting, and use one that is not. Here
// each set of waiting kinds has its own cheapest walks: those that use every kind in the set, and no other.
// The rest of a sequence is such a walk, so the same argument holds. Kinds beyond those tracked may be used
// freely.
module;
#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

module wakeseq.bounds:visits;

import :automaton;
import :prices;
import wakeseq.engine;
import wakeseq.instance;

namespace wakeseq {

class VisitTable {
 public:
  using Set = std::uint32_t;

  /// Finds the states that each set of `tracked` kinds can meet, unless there are more than `most_entries`.
  VisitTable(const Automaton& automaton, std::span<const Index> tracked, std::size_t most_entries,
             const Budget& budget)
      : automaton_(automaton),
        words_((automaton.size() + 63) / 64),
        bit_of_(automaton.kinds()),
        sets_(Set{1} << tracked.size()),
        reached_(sets_ * words_),
        before_(sets_ * words_) {
    for (std::size_t i = 0; i < tracked.size(); ++i) bit_of_[tracked[i]] = Set{1} << i;
    for (Set set = sets_; set-- > 0;) {
      if (entries_ > most_entries || (set % 16 == 0 && budget.spent())) return;
      close(set);
    }
    fits_ = entries_ <= most_entries;
  }

  [[nodiscard]] bool fits() const { return fits_; }
  [[nodiscard]] std::size_t entries() const { return entries_; }
  [[nodiscard]] std::size_t bytes() const { return values_ ? entries_ * sizeof(PriceBlock) : 0; }
  [[nodiscard]] Set bit(Index kind) const { return bit_of_[kind]; }
  [[nodiscard]] const PriceLanes& prices() const { return prices_; }

  /// Computes the walks for one block of prices. False if time ran out.
  bool fill(std::span<const Price> prices, std::int32_t scale, const Context& context) {
    prices_ = PriceLanes(prices);
    if (!values_) values_ = std::make_unique_for_overwrite<Storage[]>(entries_);
    // A set depends only on smaller ones, so those of one size can be filled side by side.
    for (int size = 0; size <= std::countr_zero(sets_); ++size) {
      std::vector<Set> level;
      for (Set set = 0; set < sets_; ++set) {
        if (std::popcount(set) == size) level.push_back(set);
      }
      const std::size_t jobs = std::min(level.size(), std::clamp<std::size_t>(entries_ / 20'000, 1, 16));
      context.workers.run(jobs, [&](std::size_t job) {
        Scratch scratch{std::vector<State>(automaton_.size())};
        for (std::size_t i = job; i < level.size() && !context.budget.spent(); i += jobs) {
          fill(level[i], scale, context.kernels, scratch);
        }
      });
    }
    return !context.budget.spent();
  }

  [[nodiscard]] const PriceBlock* walks(Set set, State state) const {
    while (!has(set, state)) state = automaton_.weaker(state);
    return values() + index(set, state);
  }

 private:
  struct alignas(PriceBlock)
      Storage {  // Left uninitialised, so that each thread touches its own pages first.
    std::int32_t lanes[PriceBlock::size];
  };
  struct Scratch {
    std::vector<State> slot_of;
    std::vector<State> states;
    std::vector<Arc> arcs;
  };

  [[nodiscard]] PriceBlock* values() const { return reinterpret_cast<PriceBlock*>(values_.get()); }
  [[nodiscard]] bool allows(Set set, Index kind) const { return (bit_of_[kind] & ~set) == 0; }
  [[nodiscard]] bool has(Set set, State state) const {
    return reached_[set * words_ + state / 64] >> state % 64 & 1;
  }
  void add(Set set, State state) { reached_[set * words_ + state / 64] |= Word{1} << state % 64; }
  [[nodiscard]] std::uint32_t index(Set set, State state) const {
    const std::size_t word = set * words_ + state / 64;
    return before_[word] + std::popcount(reached_[word] & ((Word{1} << state % 64) - 1));
  }

  void list(Set set, std::vector<State>& states) const {
    states.clear();
    for (std::size_t word = 0; word < words_; ++word) {
      for (Word bits = reached_[set * words_ + word]; bits != 0; bits &= bits - 1) {
        states.push_back(static_cast<State>(word * 64 + std::countr_zero(bits)));
      }
    }
  }

  /// Larger sets have already passed down the states in which this one can begin.
  void close(Set set) {
    for (Index kind = 0; kind < automaton_.kinds(); ++kind) add(set, Automaton::fresh(kind));
    list(set, queue_);
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      for (Index kind = 0; kind < automaton_.kinds(); ++kind) {
        if (!allows(set, kind)) continue;
        const State next = automaton_.next(queue_[i], kind);
        if (!has(set, next)) queue_.push_back(next), add(set, next);
        add(set & ~bit_of_[kind], next);
      }
    }
    for (std::size_t word = set * words_; word < (set + 1) * words_; ++word) {
      before_[word] = static_cast<std::uint32_t>(entries_);
      entries_ += std::popcount(reached_[word]);
    }
  }

  // A step is either the last of its kind, and leads to a smaller set, or it stays in this one.
  void fill(Set set, std::int32_t scale, const Kernels& kernels, Scratch& scratch) {
    auto& [slot_of, states, arcs] = scratch;
    list(set, states);
    const std::size_t count = states.size();
    for (std::size_t slot = 0; slot < count; ++slot) slot_of[states[slot]] = static_cast<State>(slot);
    PriceBlock* own = values() + before_[set * words_];
    PriceBlock start;
    start.lanes.fill(set == 0 ? 0 : 1 << 29);
    std::uninitialized_fill_n(own, count, start);

    std::vector<Index> kinds;
    arcs.resize(count * automaton_.kinds());
    for (Index kind = 0; kind < automaton_.kinds(); ++kind) {
      if (!allows(set, kind)) continue;
      const Set rest = set & ~bit_of_[kind];
      Arc* run = &arcs[kinds.size() * count];
      for (std::size_t slot = 0; slot < count; ++slot) {
        const auto to = index(rest, automaton_.next(states[slot], kind)) - before_[rest * words_];
        run[slot] = {static_cast<State>(slot), static_cast<State>(to),
                     automaton_.wait(states[slot], kind) * scale};
      }
      kernels.relax(own, values() + before_[rest * words_], run, count, *prices_.of_kind(kind));
      for (std::size_t slot = 0; slot < count; ++slot)
        run[slot].to = slot_of[automaton_.next(states[slot], kind)];
      kinds.push_back(kind);
    }
    for (std::size_t turn = 0, quiet = 0; quiet < kinds.size(); turn = (turn + 1) % kinds.size()) {
      quiet =
          kernels.relax(own, own, &arcs[turn * count], count, *prices_.of_kind(kinds[turn])) ? 0 : quiet + 1;
    }
  }

  const Automaton& automaton_;
  std::size_t words_;
  std::vector<Set> bit_of_;
  Set sets_;
  std::vector<Word> reached_;          ///< For each set, a bit a state.
  std::vector<std::uint32_t> before_;  ///< For each of those words, the entries before it.
  std::size_t entries_ = 0;
  bool fits_ = false;
  std::vector<State> queue_;
  PriceLanes prices_;
  std::unique_ptr<Storage[]> values_;
};

}  // namespace wakeseq
