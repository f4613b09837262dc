module wakeseq.exact.labels;

import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

// Tasks come in order of release, and each joins a chain whose last task may as well go before it by the
// exchange rule, or must because its window has closed.
Chains::Chains(const Instance& instance, bool exchanges)
    : exchanges_(exchanges), rule_(instance), chain_of_(instance.size()), rank_of_(instance.size()) {
  std::vector<Index> order = indices_below(instance.size());
  std::ranges::sort(
      order, {}, [&](Index task) { return std::pair(instance.tasks[task].release, rule_.priority(task)); });
  members_ = rule_.chains(order, [&](Index last, Index task) {
    const bool has_closed = instance.tasks[last].deadline < instance.tasks[task].release;
    return has_closed || (exchanges && rule_.always_leads(last, task));
  });
  int used = 0;
  for (const std::vector<Index>& chain : members_) {
    for (Index rank = 0; const Index task : chain) {
      chain_of_[task] = static_cast<Index>(fields_.size());
      rank_of_[task] = rank++;
    }
    const int bits = static_cast<int>(std::bit_width(chain.size()));
    if (used + bits > std::numeric_limits<Word>::digits) {
      ++key_words_;
      used = 0;
    }
    fields_.push_back({key_words_ - 1, used, (Word{1} << bits) - 1});
    used += bits;
  }
}

}  // namespace wakeseq
