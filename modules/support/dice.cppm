// Random numbers that are the same on every platform.
export module wakeseq.support.dice;

import wakeseq.std;

export namespace wakeseq {

/// The standard fixes its engines' output but not that of its distributions, so none of those is used.
class Dice {
 public:
  explicit Dice(std::uint64_t seed);
  /// One of many unrelated streams from one seed.
  Dice(std::uint64_t seed, std::uint32_t stream);
  ~Dice();

  /// Both ends included. Our ranges are far too small for the remainder to be measurably biased.
  std::int64_t between(std::int64_t least, std::int64_t most);

  /// From 0 up to, but not at, 1.
  double fraction();

 private:
  struct Engine;  // Keeps <random>, which is slow to compile, out of the interface.
  std::unique_ptr<Engine> engine_;
};

}  // namespace wakeseq
