// The proof behind the price bound, for a table of separations with no flights: what a long run can earn.
export module wakeseq.exact.bounds:cycles;

import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

export namespace wakeseq {

/// Kinds that follow one another through the automaton, or once round a cycle of it.
struct AutomatonWalk {
  std::vector<Index> kinds;
  Seconds seconds = 0;  ///< It may be too short to fly, unless the automaton is complete.
};

/// Finds the cycles whose aircraft, at given prices, are worth more than the time that they take.
class CycleFinder {
 public:
  static constexpr Index most_kinds = 255;
  /// These keep every sum within 64 bits.
  static constexpr std::int64_t most_price = std::int64_t{1} << 32;
  static constexpr std::int64_t most_per_second = std::int64_t{1} << 38;

  /// `separations` is square, with leaders down the side.
  CycleFinder(Index kinds, std::span<const Seconds> separations, std::size_t most_arcs);
  CycleFinder(CycleFinder&&) noexcept;
  CycleFinder& operator=(CycleFinder&&) noexcept;
  ~CycleFinder();

  /// Some cycles whose prices sum to more than `per_second` times their seconds. If there is none, that is a
  /// proof: the prices of any sequence sum to at most `per_second` times its length, plus a constant.
  std::vector<AutomatonWalk> find(std::span<const std::int64_t> prices, std::int64_t per_second);

  /// Does the automaton have every state, so that its walks are timed as on the runway?
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] std::size_t arcs() const;

  /// So far, in the units of `PassResult::work`.
  [[nodiscard]] std::int64_t work() const;

 private:
  struct Tables;
  std::unique_ptr<Tables> tables_;
};

}  // namespace wakeseq
