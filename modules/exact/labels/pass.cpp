module wakeseq.exact.labels;

import :layer;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.processor;

namespace wakeseq {
namespace {

class Pass {
 public:
  Pass(const SearchSpace& space, const Context& context, const PassOptions& options)
      : state_{space, context, options}, space_(space) {}

  PassResult run() {
    state_.bytes = space_.instance.ready.size() * space_.width * sizeof(Wait);
    if (!state_.is_cut_short()) start();
    while (!layer_.labels.empty() && depth() < space_.instance.size() && !state_.is_cut_short()) {
      const std::span<Merger* const> shards = merge(expand());
      if (!state_.is_cut_short()) select(shards);
    }
    if (depth() == space_.instance.size() && !layer_.labels.empty()) {
      result_.plan = best_plan();
    } else if (state_.is_cut_short()) {
      give_up();
    }
    for (const Expander& expander : expanders_) {
      result_.unexplored = std::min(result_.unexplored, expander.dropped);
      result_.work += expander.work;
    }
    for (const Merger& merger : mergers_) result_.work += merger.work;
    return std::move(result_);
  }

 private:
  struct Split {
    std::size_t slices;
    std::size_t shards;
  };

  [[nodiscard]] Index depth() const { return static_cast<Index>(state_.history.size()); }

  void start() {
    const std::vector<Seconds>& ready = space_.instance.ready;
    state_.wait_table = WaitTable<lane_block>(space_.instance);
    layer_ = {.nodes = {{.end = 1}},
              .keys = std::vector<Word>(space_.chains.key_words()),
              .labels = {{.time = *std::min_element(ready.begin(), ready.end())}},
              .lanes = expanders_.emplace_back(state_).first_lanes()};
  }

  // Slices and shards depend on the size of the layer alone, so the thread count cannot change the result.
  Split expand() {
    constexpr std::size_t labels_per_slice = 96;
    constexpr std::size_t children_per_label = 8;
    constexpr std::size_t most_slices = 16;
    constexpr std::size_t labels_per_shard = 2'048;
    constexpr std::size_t usual_shards = 4;
    constexpr std::size_t smallest_batch = 32;
    const std::size_t size = layer_.labels.size();
    const std::size_t slices =
        std::bit_floor(std::clamp<std::size_t>(size / labels_per_slice, 1, most_slices));
    const std::size_t shards =
        std::min(slices, std::bit_floor(std::max(size / labels_per_shard, usual_shards)));
    const std::size_t most =
        std::max(children_per_label * state_.options.beam / slices / shards, smallest_batch);
    while (expanders_.size() < slices) expanders_.emplace_back(state_);
    state_.context.workers.run(slices, [&](std::size_t slice) {
      expanders_[slice].expand(layer_, depth(), size * slice / slices, size * (slice + 1) / slices, shards,
                               most);
    });
    return {slices, shards};
  }

  std::span<Merger* const> merge(Split split) {
    batches_.clear();
    for (std::size_t shard = 0; shard < split.shards; ++shard) {
      if (shard == mergers_.size()) shards_.push_back(&mergers_.emplace_back(state_));
      for (std::size_t slice = 0; slice < split.slices; ++slice)
        batches_.push_back(&expanders_[slice].batches[shard]);
    }
    state_.context.workers.run(split.shards, [&](std::size_t shard) {
      mergers_[shard].merge(layer_, std::span(batches_).subspan(shard * split.slices, split.slices));
    });
    return std::span(shards_).first(split.shards);
  }

  /// The rank at which the beam is full, and how many labels of that rank still fit.
  std::pair<double, std::ptrdiff_t> find_cutoff(std::span<Merger* const> shards, std::size_t count) {
    if (count <= state_.options.beam) return {infinity, count};
    ranks_.clear();
    for (const Merger* shard : shards) {
      for (const Label& label : shard->merged.labels) ranks_.push_back(label.rank);
    }
    const auto full = ranks_.begin() + static_cast<std::ptrdiff_t>(state_.options.beam);
    std::nth_element(ranks_.begin(), full, ranks_.end());
    return {*full, std::count(ranks_.begin(), full, *full)};
  }

  void select(std::span<Merger* const> shards) {
    std::size_t count = 0;
    for (const Merger* shard : shards) count += shard->merged.labels.size();
    if (count == 0) note_where_stuck();
    auto [cutoff, ties] = find_cutoff(shards, count);
    const std::size_t kept = std::min(count, state_.options.beam);
    std::vector<Trace> traces;
    next_.clear();
    if (!state_.reserve(traces, kept) || !state_.reserve(next_.labels, kept) ||
        !state_.reserve(next_.lanes, kept * space_.width) || !state_.reserve(next_.nodes, kept) ||
        !state_.reserve(next_.keys, kept * space_.chains.key_words())) {
      return;
    }
    for (const Merger* shard : shards) {
      constexpr std::size_t worth_a_poll = 10'000;
      if (count > worth_a_poll && state_.is_cut_short()) return;
      take_labels(shard->merged, cutoff, ties);
    }
    for (const Label& label : next_.labels)
      traces.push_back({label.parent, label.task, label.is_open, label.time, label.runway});
    state_.history.push_back(std::move(traces));
    std::swap(layer_, next_);
    if (count > kept) take_samples();
  }

  void take_labels(const Layer& from, double cutoff, std::ptrdiff_t& ties) {
    const std::size_t words = space_.chains.key_words();
    for (std::size_t node = 0; node < from.nodes.size(); ++node) {
      const auto begin = static_cast<std::uint32_t>(next_.labels.size());
      for (std::size_t i = from.nodes[node].begin; i < from.nodes[node].end; ++i) {
        const Label& label = from.labels[i];
        if (label.rank > cutoff || (label.rank == cutoff && ties-- <= 0)) {
          result_.unexplored = std::min(result_.unexplored, label.bound);
          continue;
        }
        next_.labels.push_back(label);
        const Wait* lanes = &from.lanes[i * space_.width];
        next_.lanes.insert(next_.lanes.end(), lanes, lanes + space_.width);
      }
      if (next_.labels.size() == begin) continue;
      next_.nodes.push_back({from.nodes[node].hash, begin, static_cast<std::uint32_t>(next_.labels.size())});
      for (std::size_t i = 0; i < words; ++i) next_.keys.push_back(from.keys[node * words + i]);
    }
  }

  void take_samples() {
    constexpr Index most_layers = 128;
    constexpr std::size_t samples_per_layer = 2;
    if (depth() % (space_.instance.size() / most_layers + 1) != 0) return;
    for (std::size_t i = 0; i < samples_per_layer; ++i) {
      const std::size_t node = (2 * i + 1) * layer_.nodes.size() / (2 * samples_per_layer);
      Sample& sample = result_.samples.emplace_back();
      sample.state = layer_.labels[layer_.nodes[node].begin].state;
      for (Index chain = 0; chain < space_.chains.size(); ++chain) {
        sample.counts.push_back(space_.chains.count(&layer_.keys[node * space_.chains.key_words()], chain));
      }
    }
  }

  void note_where_stuck() {
    Frontier frontier(space_);
    frontier.enter(layer_.keys.data(), depth(), layer_.labels.front().time);
    result_.stuck_at = never;
    for (const auto& waiting : frontier.waiting)
      result_.stuck_at = std::min(result_.stuck_at, waiting.deadline);
  }

  void give_up() {
    result_.end =
        state_.context.budget.spent() ? PassResult::End::out_of_time : PassResult::End::out_of_memory;
    if (state_.history.empty()) result_.unexplored = 0;
    for (const Label& label : layer_.labels) result_.unexplored = std::min(result_.unexplored, label.bound);
  }

  Plan best_plan() {
    const bool is_makespan = space_.instance.objective == Objective::makespan;
    const auto value = [&](const Label& label) {
      return std::pair(is_makespan ? label.time : 0, label.cost);
    };
    const auto best = std::min_element(layer_.labels.begin(), layer_.labels.end(),
                                       [&](const Label& a, const Label& b) { return value(a) < value(b); });
    std::vector<Trace> path(state_.history.size());
    auto index = static_cast<std::size_t>(best - layer_.labels.begin());
    for (std::size_t place = path.size(); place-- > 0;) {
      path[place] = state_.history[place][index];
      index = path[place].parent;
    }
    return expanders_.front().follow(path);
  }

  PassState state_;
  const SearchSpace& space_;
  PassResult result_;
  Layer layer_;
  Layer next_;
  std::deque<Expander> expanders_;
  std::deque<Merger> mergers_;
  std::vector<Merger*> shards_;
  std::vector<const Batch*> batches_;
  std::vector<double> ranks_;
};

}  // namespace

PassResult run_pass(const SearchSpace& space, const Context& context, const PassOptions& options) {
  return Pass(space, context, options).run();
}

}  // namespace wakeseq
