module;
#include <random>

module wakeseq.support.dice;

import wakeseq.std;

namespace wakeseq {

struct Dice::Engine {
  explicit Engine(std::uint64_t seed) : next(seed) {}
  std::mt19937_64 next;
};

Dice::Dice(std::uint64_t seed) : engine_(std::make_unique<Engine>(seed)) {}

Dice::Dice(std::uint64_t seed, std::uint32_t stream) : Dice(seed) {
  std::seed_seq words{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32), stream};
  engine_->next.seed(words);
}

Dice::~Dice() = default;

std::int64_t Dice::between(std::int64_t least, std::int64_t most) {
  return least + static_cast<std::int64_t>(engine_->next() % static_cast<std::uint64_t>(most - least + 1));
}

double Dice::fraction() {
  constexpr int digits = std::numeric_limits<double>::digits;
  return std::ldexp(static_cast<double>(between(0, (std::int64_t{1} << digits) - 1)), -digits);
}

}  // namespace wakeseq
