module wakeseq.exact.labels;

import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

// Tasks come in order of release, and each joins a chain whose last task may as well go before it by the
// exchange rule, or must because its window has closed. Any split into chains is sound, so only the newest
// chains are tried.
void Chains::link(Index task, std::size_t first_of_kind) {
  constexpr std::size_t most_tried = 256;
  std::size_t best = members_.size();
  for (std::size_t chain = std::max(first_of_kind + most_tried, members_.size()) - most_tried;
       chain < members_.size(); ++chain) {
    const Index tail = members_[chain].back();
    if (best < members_.size() && rule_.priority(tail) < rule_.priority(members_[best].back())) continue;
    const bool has_closed = instance_.tasks[tail].deadline < instance_.tasks[task].release;
    if (has_closed || (exchanges_ && rule_.always_leads(tail, task))) best = chain;
  }
  if (best == members_.size()) members_.emplace_back();
  chain_of_[task] = static_cast<Index>(best);
  rank_of_[task] = static_cast<Index>(members_[best].size());
  members_[best].push_back(task);
}

Chains::Chains(const Instance& instance, bool exchanges)
    : instance_(instance),
      exchanges_(exchanges),
      rule_(instance),
      chain_of_(instance.size()),
      rank_of_(instance.size()) {
  const auto by_release = [&](Index i) {
    return std::tuple(instance.tasks[i].kind, instance.tasks[i].release, rule_.priority(i));
  };
  std::vector<Index> order = indices_below(instance.size());
  std::ranges::sort(order, {}, by_release);
  Index kind = 0;
  std::size_t first_of_kind = 0;
  for (const Index task : order) {
    if (instance.tasks[task].kind != kind) first_of_kind = members_.size();
    kind = instance.tasks[task].kind;
    link(task, first_of_kind);
  }
  int used = 0;
  for (const std::vector<Index>& chain : members_) {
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
