// A beam search for sequences far longer than a proof could cover. It has a fixed width and keeps no bounds,
// so a movement takes it microseconds. Its callers say which aircraft may go next.
module wakeseq.study.capacity:beam;

import :lanes;
import wakeseq.improve.beam;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// An aircraft that may go next.
struct NextMovement {
  Index item = 0;  ///< The caller's number for it.
  Index kind = 0;
  std::uint64_t key = 0;  ///< As in `Contender`.
  Seconds release = 0;
};

struct Placed {
  Index item = 0;
  Index lane = 0;
  Seconds time = 0;
};

class Beam {
 public:
  /// Labels are ranked by when the lanes are free, on an average by `weights`, less the `credits` in seconds
  /// of the aircraft that have gone. Both are by kind. Under `Objective::delay`, the times of all the
  /// movements count too.
  Beam(const Lanes& lanes, BeamShape shape, std::span<const double> weights, std::span<const double> credits,
       Objective objective = Objective::makespan)
      : lanes_(lanes),
        shape_(shape),
        minimises_delay_(objective == Objective::delay),
        table_(lanes.instance()),
        width_(Table::width_for(lanes.instance())),
        credits_(credits.begin(), credits.end()),
        weights_(width_),
        labels_(1),
        waits_(width_) {
    constexpr double whole_weight = 16'384;  // With the longest wait, the sums fit 32 bits.
    const std::vector<double> parts = lanes.spread(weights);
    const double total = std::accumulate(parts.begin(), parts.end(), 0.0);
    for (Index lane = 0; lane < lanes.size(); ++lane) {
      weights_[lane] = static_cast<Wait>(1 + whole_weight * parts[lane] / total);
      total_weight_ += weights_[lane];
    }
  }

  /// Begins a new sequence behind the best one so far.
  void restart(std::uint64_t key) {
    const std::size_t best = ranking().front();
    labels_ = {{.key = key, .time = labels_[best].time}};
    waits_.erase(waits_.begin(), waits_.begin() + static_cast<std::ptrdiff_t>(best * width_));
    trail_.clear();
  }

  /// Adds one movement. `moves(key, time, offer)` calls `offer(NextMovement)` for each that may follow a
  /// label. Where delay counts, `queue` is how many aircraft a lost second holds up.
  void advance(const auto& moves, double queue = 1) {
    children_.clear();
    queue_ = queue;
    for (std::size_t parent = 0; parent < labels_.size(); ++parent)
      moves(labels_[parent].key, labels_[parent].time,
            [&](const NextMovement& move) { branch(parent, move); });
    select();
  }

  /// The time of the last movement of some label.
  [[nodiscard]] inline Seconds now() const { return labels_.front().time; }

  /// The sequences of the best `count` labels, or of all if there are fewer.
  [[nodiscard]] std::vector<std::vector<Placed>> paths(std::size_t count) const {
    std::vector<std::vector<Placed>> found;
    for (const std::size_t label : ranking()) {
      if (found.size() == count) break;
      found.push_back(trail_.items(labels_[label].path));
    }
    return found;
  }

 private:
  static constexpr std::size_t block_size = 8;
  using Table = WaitTable<block_size>;
  static constexpr std::size_t most_runways_tried = 4;

  struct Label {
    std::uint64_t key = 0;
    Seconds time = 0;
    Seconds sum_of_times = 0;
    double credit = 0;
    double score = 0;
    TrailEnd path = empty_trail;  ///< For a child, its parent's.
    Index item = 0;
    Index lane = 0;
  };

  [[nodiscard]] std::vector<std::size_t> ranking() const {
    std::vector<std::size_t> order(labels_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t label) { return labels_[label].score; });
    return order;
  }

  void branch(std::size_t parent, const NextMovement& move) {
    std::span<const Index> choices = lanes_.of_kind(move.kind);
    std::array<Index, most_runways_tried> soonest{};
    if (choices.size() > most_runways_tried) {
      const auto by_wait = [&](Index lane) { return std::pair(waits_[parent * width_ + lane], lane); };
      std::partial_sort_copy(choices.begin(), choices.end(), soonest.begin(), soonest.end(),
                             [&](Index a, Index b) { return by_wait(a) < by_wait(b); });
      choices = soonest;
    }
    for (const Index lane : choices) add_child(parent, move, lane);
  }

  void add_child(std::size_t parent, const NextMovement& move, Index lane) {
    const std::size_t first = children_.size() * width_;
    if (child_waits_.size() < first + width_) child_waits_.resize(2 * (first + width_));
    const Label& from = labels_[parent];
    const Wait* waits = &waits_[parent * width_];
    const Seconds time = std::max(move.release, from.time + waits[lane]);
    std::int32_t weighted = 0;
    const auto weigh = [&weighted, weights = weights_.data()](std::size_t next, Wait wait) {
      weighted += wait * weights[next];
      return wait;
    };
    table_.place(waits, lane, time - from.time, &child_waits_[first], weigh);
    const Seconds sum = minimises_delay_ ? from.sum_of_times + time : 0;
    const double credit = from.credit + credits_[move.kind];
    const double free_at = static_cast<double>(time) + weighted / total_weight_;
    const double score = static_cast<double>(sum) + queue_ * (free_at - credit);
    children_.push_back({move.key, time, sum, credit, score, from.path, move.item, lane});
  }

  /// For two children with one key. A tie in all but the waits is taken for the same plan on twin runways.
  [[nodiscard]] bool makes_needless(std::size_t better, std::size_t worse) const {
    constexpr double rounding = 1e-6;
    const Label& a = children_[better];
    const Label& b = children_[worse];
    const double lead = static_cast<double>(b.time - a.time) - (b.credit - a.credit) + rounding;
    if (lead < 0 || a.sum_of_times > b.sum_of_times) return false;
    if (a.time == b.time && b.score - a.score < rounding) return true;
    Wait lag = 0;
    for (std::size_t first = 0; first < width_; first += block_size) {
      const Wait* ours = &child_waits_[better * width_ + first];
      const Wait* theirs = &child_waits_[worse * width_ + first];
      for (std::size_t i = 0; i < block_size; ++i)
        lag = std::max(lag, static_cast<Wait>(ours[i] - theirs[i]));
    }
    return lag <= lead;
  }

  void select() {
    contenders_.clear();
    for (std::uint32_t child = 0; child < children_.size(); ++child)
      contenders_.push_back({children_[child].key, children_[child].score, child});
    keep_best(contenders_, shape_, [&](std::size_t a, std::size_t b) { return makes_needless(a, b); });
    labels_.clear();
    waits_.resize(contenders_.size() * width_);
    for (const Contender<double>& kept : contenders_) {
      std::copy_n(&child_waits_[kept.label * width_], width_, &waits_[labels_.size() * width_]);
      Label& label = labels_.emplace_back(children_[kept.label]);
      label.path = trail_.extend(label.path, {label.item, label.lane, label.time});
    }
  }

  const Lanes& lanes_;
  BeamShape shape_;
  bool minimises_delay_;
  Table table_;
  std::size_t width_;  ///< Of a label's waits.
  std::vector<double> credits_;
  std::vector<Wait> weights_;
  double total_weight_ = 0;
  double queue_ = 1;
  std::vector<Label> labels_;
  std::vector<Wait> waits_;  ///< For each label, how long after its last movement each lane may go.
  std::vector<Label> children_;
  std::vector<Wait> child_waits_;
  std::vector<Contender<double>> contenders_;
  Trail<Placed> trail_;
};

}  // namespace wakeseq
