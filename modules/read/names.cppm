module wakeseq.read:names;

import wakeseq.std;

namespace wakeseq {

/// Numbers the distinct names of a list from 0, in the order of first sight. A list has up to a million, and
/// `std::unordered_map` would spend more on a node for each than all the rest of reading costs.
class NameNumbers {
 public:
  /// At most `most` names may be added.
  explicit NameNumbers(std::size_t most) : slots_(std::bit_ceil(2 * most + 1), vacant) {
    names_.reserve(most);
  }

  /// The text of `name` must outlive this.
  std::size_t add(std::string_view name) {
    std::uint32_t& number = slots_[slot_of(name)];
    if (number != vacant) return number;
    number = static_cast<std::uint32_t>(names_.size());
    names_.push_back(name);
    return number;
  }

  [[nodiscard]] bool contains(std::string_view name) const { return slots_[slot_of(name)] != vacant; }

 private:
  static constexpr std::uint32_t vacant = std::numeric_limits<std::uint32_t>::max();

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<std::string_view>{}(name)&mask;
    while (slots_[slot] != vacant && names_[slots_[slot]] != name) slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<std::uint32_t> slots_;
  std::vector<std::string_view> names_;
};

}  // namespace wakeseq
