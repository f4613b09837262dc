module wakeseq.exact.labels;

import :layer;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

constexpr std::uint32_t vacant = ~std::uint32_t{0};

// Reading the clock costs as much as a few comparisons, so the limits are polled only this often.
constexpr std::size_t labels_between_polls = 256;
constexpr std::int64_t work_between_polls = 4'000;

}  // namespace

std::uint32_t Merger::find_node(const Layer& parents, const Child& child) {
  const Chains& chains = pass_.space.chains;
  const std::size_t words = chains.key_words();
  const auto fresh = static_cast<std::uint32_t>(merged.nodes.size());
  for (std::size_t i = 0; i < words; ++i) merged.keys.push_back(parents.keys[child.parent_node * words + i]);
  Word* key = &merged.keys[fresh * words];
  chains.advance(key, child.chain);
  for (Word slot = child.hash;; ++slot) {
    std::uint32_t& node = table_[slot & (table_.size() - 1)];
    if (node == vacant) {
      merged.nodes.push_back({child.hash});
      node = fresh;
      return node;
    }
    const auto same = [](Word a, Word b) { return a == b; };
    if (std::equal(key, key + words, &merged.keys[node * words], same)) {
      merged.keys.resize(fresh * words);
      return node;
    }
  }
}

inline void Merger::add_rival(const Entry& entry) {
  rival_times_.push_back(entry.child->label.time);
  rival_lanes_.insert(rival_lanes_.end(), entry.lanes, entry.lanes + pass_.space.width);
}

// Dominance. Two labels of a node have the same tasks left. If one is ready no later for each kind that is
// left, on each runway, and has cost no more, then every way to finish the other finishes it too, and no
// worse. An open label shows its soonest times and its least cost, which it cannot have both. So it can be
// dominated as it stands, but dominates only at the cost of those times.
void Merger::keep_undominated(Layer::Node& node) {
  constexpr std::size_t most_compared = 2'048;  // Missing a dominance costs time, never a plan.
  constexpr std::size_t comparisons_per_work = 16;
  const SearchSpace& space = pass_.space;
  const std::span<Entry> entries(grouped_.data() + node.begin, grouped_.data() + node.end);
  const bool by_cost = space.instance.objective != Objective::makespan;
  // In this order no label dominates an earlier one, and the cost need not be compared again.
  std::sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
    const Label& x = a.child->label;
    const Label& y = b.child->label;
    if (by_cost && x.cost != y.cost) return x.cost < y.cost;
    return std::tie(a.lateness, x.cost, x.parent, x.task, x.runway, x.time) <
           std::tie(b.lateness, y.cost, y.parent, y.task, y.runway, y.time);
  });
  node.begin = static_cast<std::uint32_t>(merged.labels.size());
  rival_times_.clear();
  rival_lanes_.clear();
  open_.clear();
  const auto is_dearer = [](const Entry* a, const Entry* b) {
    return a->child->cost_at_soonest > b->child->cost_at_soonest;
  };
  for (const Entry& entry : entries) {
    const Label& label = entry.child->label;
    while (!open_.empty() && open_.front()->child->cost_at_soonest <= label.cost) {
      add_rival(*open_.front());
      std::ranges::pop_heap(open_, is_dearer);
      open_.pop_back();
    }
    const std::size_t rivals = space.tuning.dominance ? std::min(rival_times_.size(), most_compared) : 0;
    work += 1 + static_cast<std::int64_t>(rivals / comparisons_per_work);
    if (rivals > 0 &&
        pass_.context.kernels.any_dominates(&rival_lanes_[rival_lanes_.size() - rivals * space.width],
                                            &rival_times_[rival_times_.size() - rivals], rivals, entry.lanes,
                                            label.time, space.width)) {
      continue;
    }
    if (merged.labels.size() % labels_between_polls == labels_between_polls - 1 && pass_.is_cut_short())
      break;
    merged.labels.push_back(label);
    merged.lanes.insert(merged.lanes.end(), entry.lanes, entry.lanes + space.width);
    if (label.is_open) {
      open_.push_back(&entry);
      std::ranges::push_heap(open_, is_dearer);
    } else if (&entry != &entries.back()) {
      add_rival(entry);
    }
  }
  node.end = static_cast<std::uint32_t>(merged.labels.size());
}

void Merger::merge(const Layer& parents, std::span<const Batch* const> batches) {
  const std::size_t width = pass_.space.width;
  std::size_t count = 0;
  for (const Batch* batch : batches) count += batch->children.size();
  merged.clear();
  entries_.clear();
  grouped_.clear();
  table_.clear();
  const std::size_t slots = std::bit_ceil(2 * count);
  const bool fits = pass_.reserve(table_, slots) && pass_.reserve(entries_, count) &&
                    pass_.reserve(grouped_, count) && pass_.reserve(merged.nodes, count) &&
                    pass_.reserve(merged.keys, count * pass_.space.chains.key_words()) &&
                    pass_.reserve(merged.labels, count) && pass_.reserve(merged.lanes, count * width);
  if (!fits || (count > labels_between_polls && pass_.is_cut_short())) return;
  table_.assign(slots, vacant);

  for (const Batch* batch : batches) {
    const Wait* lanes = batch->lanes.data();
    for (const Child& child : batch->children) {
      std::int32_t sum = 0;
      std::int32_t live = 0;
      for (const Wait lane : std::span(lanes, width)) {
        sum += lane;
        live += lane != finished_wait;
      }
      entries_.push_back(
          {&child, lanes, find_node(parents, child), sum + std::max(live, 1) * child.label.time});
      ++merged.nodes[entries_.back().node].end;
      lanes += width;
    }
  }
  for (std::uint32_t begin = 0; Layer::Node& node : merged.nodes) {
    node.begin = begin;
    begin += std::exchange(node.end, begin);
  }
  grouped_.resize(count);
  for (const Entry& entry : entries_) grouped_[merged.nodes[entry.node].end++] = entry;
  work += 2 * static_cast<std::int64_t>(count);
  for (std::int64_t polled = work; Layer::Node& node : merged.nodes) {
    keep_undominated(node);
    if (work - polled < work_between_polls) continue;
    if (pass_.is_cut_short()) return;
    polled = work;
  }
}

}  // namespace wakeseq
