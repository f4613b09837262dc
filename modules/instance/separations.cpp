module wakeseq.instance;

import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

Wait longest_of(std::span<const Wait> row) {
  Wait longest = 0;
  for (const Wait cell : row) longest = std::max(longest, cell);
  return longest;
}

// Most blocks of a large table repeat one value, and a division for each cell would take the most time.
Seconds common_divisor_of(std::span<const Wait> cells) {
  constexpr std::size_t block_size = 128;
  int divisor = 0;
  for (std::size_t start = 0; start < cells.size() && divisor != 1; start += block_size) {
    const std::span<const Wait> block = cells.subspan(start, std::min(block_size, cells.size() - start));
    const bool is_uniform = std::equal(block.begin() + 1, block.end(), block.begin());
    for (const Wait cell : is_uniform ? block.first(1) : block) {
      if (divisor == 0 || cell % divisor != 0) divisor = std::gcd(divisor, cell);
    }
  }
  return divisor;
}

}  // namespace

Separations::Separations(std::size_t kinds, std::vector<Wait> cells)
    : shared_(std::make_shared<Shared>(Shared{std::move(cells), std::vector<Seconds>(kinds)})),
      first_cell_(shared_->cells.data()) {
  const std::span<const Wait> all = shared_->cells;
  for (std::size_t row = 0; row * kinds < all.size(); ++row) {
    Seconds& behind = shared_->longest_behind[row % kinds];
    behind = std::max<Seconds>(behind, longest_of(all.subspan(row * kinds, kinds)));
    shared_->longest = std::max(shared_->longest, behind);
  }
  shared_->common_divisor = common_divisor_of(all);
}

std::vector<Wait> Separations::take_cells() {
  const std::shared_ptr<Shared> taken = std::exchange(*this, Separations()).shared_;
  if (taken.use_count() > 1) return taken->cells;
  return std::move(taken->cells);
}

}  // namespace wakeseq
