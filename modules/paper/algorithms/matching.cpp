// The dynamic program of Algorithm 2. A state is the number of aircraft placed from each stream. From an
// opening pair it goes on by whole blocks, which the catalogue has timed already. Where a window, a closure
// or a precedence would change a block, it times one aircraft after another until the next opening pair.
module wakeseq.paper.algorithms;

import :job;
import :steps;
import wakeseq.improve.beam;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

/// One stream in a fixed order, and what it would do with the runways to itself.
struct Stream {
  Stream(const Instance& instance, std::span<const Index> order)
      : tasks(order), alone(time_in_order(instance, order)), tails(order.size()) {
    const auto kind = [&](Index place) { return instance.tasks[tasks[place]].kind; };
    for (Index place = size() - 1; place > 0; --place)
      tails[place - 1] = tails[place] + instance.separation(kind(place - 1), kind(place));
  }
  [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }

  std::span<const Index> tasks;
  Plan alone;
  std::vector<Seconds> tails;  ///< From each place to the end, with no waiting.
};

constexpr std::size_t lead = 0;
constexpr std::size_t follow = 1;

struct StreamStep {
  Step step;
  std::size_t side = lead;
};

/// The front of a merged sequence.
struct Front {
  std::array<Index, 2> placed{};  ///< By stream.
  TrailEnd path = empty_trail;
  Seconds lateness = 0;
  BlockIndex::Node node = BlockIndex::unlisted;  ///< Where it stands in the catalogue.
};

struct Label {
  Front front;
  Timeline timeline;
  /// By stream: the sum of its increments so far, less what idle time has absorbed.
  std::array<Seconds, 2> slips{};
  std::array<Seconds, 2> ends{};  ///< By stream: the soonest that it can still end.

  [[nodiscard]] std::pair<Seconds, Seconds> outcome() const {
    return {front.lateness, std::max(ends[lead], ends[follow])};
  }
  [[nodiscard]] std::pair<Seconds, Seconds> rank() const {
    return {front.lateness, outcome().second + slips[lead] + slips[follow]};
  }
  /// Both labels must have placed the same tasks.
  [[nodiscard]] bool dominates(const Label& other) const {
    return front.lateness <= other.front.lateness && slips[lead] <= other.slips[lead] &&
           slips[follow] <= other.slips[follow];
  }
};

/// The labels of one stage that go on, best first.
auto best_of(const std::vector<Label>& labels, std::size_t width) {
  std::vector<Contender<std::pair<Seconds, Seconds>>> best;
  best.reserve(labels.size());
  for (std::uint32_t number = 0; const Label& label : labels)
    best.push_back({static_cast<std::uint64_t>(label.front.placed[lead]), label.rank(), number++});
  keep_best(best, {width, width},
            [&](std::size_t a, std::size_t b) { return labels[a].dominates(labels[b]); });
  std::sort(best.begin(), best.end());
  return best;
}

class Matcher {
 public:
  Matcher(const Job& job, std::span<const Index> leading, std::span<const Index> following,
          Seconds lead_ends_by)
      : job_(job),
        instance_(job.instance),
        catalogue_(catalogue_for(job)),
        streams_{Stream(instance_, leading), Stream(instance_, following)},
        lead_ends_by_(lead_ends_by),
        steps_a_label_(steps_a_copy + instance_.kind_count() / kinds_a_step),
        empty_(instance_),
        place_of_(instance_.size()),
        stages_(instance_.size() + 1) {
    for (const Stream& stream : streams_) {
      for (Index place = 0; place < stream.size(); ++place) place_of_[stream.tasks[place]] = place;
    }
  }

  std::optional<Order> run(std::int64_t limit) {
    constexpr std::int64_t children_a_label = 3;
    constexpr std::int64_t widest = 64;
    add({.timeline = empty_}, {});
    for (Index stage = 0; stage < instance_.size(); ++stage) {
      // Past the limit it goes on with one label a stage, which is little work and saves what it has done.
      if (!job_.meter.before(std::numeric_limits<std::int64_t>::max())) return {};
      const std::int64_t steps = (limit - job_.meter.used()) / (instance_.size() - stage);
      const auto width = std::clamp<std::int64_t>(steps / (children_a_label * steps_a_label_), 1, widest);
      const std::vector<Label> labels = std::move(stages_[stage]);
      for (const auto& kept : best_of(labels, width)) {
        const Label& label = labels[kept.label];
        if (!add_blocks(label, label.front)) add_timed(label);
      }
    }
    if (stages_.back().empty()) return {};
    const Label& best = *std::ranges::min_element(stages_.back(), {}, &Label::outcome);
    Order order;
    for (const StreamStep& placed : trail_.items(best.front.path)) order.push_back(placed.step.task);
    return order;
  }

 private:
  static constexpr std::int64_t steps_a_copy = 6;
  static constexpr std::int64_t kinds_a_step = 4;

  [[nodiscard]] Aircraft aircraft(Index task) const {
    const Kind& kind = instance_.kinds[instance_.tasks[task].kind];
    return {kind.operation, kind.wake_class};
  }

  /// The next task of a stream, unless it has none or that one must wait for a task of the other stream.
  [[nodiscard]] std::optional<Index> next_of(const Front& front, std::size_t side) const {
    const Stream& stream = streams_[side];
    if (front.placed[side] == stream.size()) return {};
    const Index task = stream.tasks[front.placed[side]];
    const auto has_gone = [&](Index ahead) {
      const bool is_own = aircraft(ahead).operation == aircraft(task).operation;
      return place_of_[ahead] < front.placed[is_own ? side : 1 - side];
    };
    return std::ranges::all_of(instance_.tasks[task].ahead, has_gone) ? std::optional(task) : std::nullopt;
  }

  Front extended(Front front, std::size_t side, const Step& step, BlockIndex::Node node) {
    ++front.placed[side];
    front.path = trail_.extend(front.path, {step, side});
    front.lateness += std::max<Seconds>(step.time - instance_.tasks[step.task].deadline, 0);
    front.node = node;
    return front;
  }

  /// Brings `label` up to `front`, and files it under its stage unless the leading stream ends too late.
  bool add(Label label, const Front& front) {
    job_.meter.spend(steps_a_label_);
    catch_up(label, front.path);
    label.front = front;
    for (const std::size_t side : {lead, follow}) {
      const Stream& stream = streams_[side];
      const Index next = front.placed[side];
      if (next == stream.size()) {
        label.slips[side] = label.ends[side] - stream.alone.back().time;
        continue;
      }
      const Seconds time = label.timeline.earliest(stream.tasks[next]);
      label.slips[side] = time - stream.alone[next].time;
      label.ends[side] = std::max(stream.alone.back().time, time + stream.tails[next]);
    }
    if (label.ends[lead] > lead_ends_by_) return false;
    stages_[front.placed[lead] + front.placed[follow]].push_back(std::move(label));
    return true;
  }

  /// Places the tasks of `path` that `label` lacks.
  void catch_up(Label& label, TrailEnd path) const {
    if (path == label.front.path) return;
    catch_up(label, trail_.without_last(path));
    const auto& [step, side] = trail_.last(path);
    label.timeline.place(step);
    label.ends[side] = step.time;
  }

  /// The catalogue's step for the next aircraft of a stream, and its entry. There is none if anything but the
  /// two streams could hold that aircraft.
  [[nodiscard]] std::optional<std::pair<Step, BlockIndex::Entry>> look_up(const Front& front,
                                                                          std::size_t side) const {
    const std::optional<Index> task = next_of(front, side);
    if (!task || front.node == BlockIndex::unlisted) return {};
    const BlockIndex::Entry& entry = catalogue_->entry(front.node, aircraft(*task));
    const Seconds time = trail_.last(front.path).step.time + entry.gap;
    if (empty_.earliest(*task) > time - entry.increment ||
        instance_.open_from(instance_.tasks[*task].kind, 0, time) != time)
      return {};
    return std::pair(Step{*task, 0, time}, entry);
  }

  /// Adds each block that goes on from `front` in the orders of the streams. Says whether there was any.
  bool add_blocks(const Label& opening, const Front& front) {
    const std::array listed{look_up(front, lead), look_up(front, follow)};
    if (!listed[lead] || !listed[follow]) return front.path != opening.front.path && add(opening, front);
    bool added = false;
    for (const std::size_t side : {lead, follow}) {
      const auto& [step, entry] = *listed[side];
      if (entry.is_needless) continue;
      job_.meter.spend(2);
      const Front longer = extended(front, side, step, entry.next);
      if (entry.is_held) ++job_.use.blocks;
      if (entry.is_held ? add(opening, longer) : add_blocks(opening, longer)) added = true;
    }
    return added;
  }

  /// Where the catalogue takes over again: at an opening pair, if `step` makes one with the task ahead.
  [[nodiscard]] BlockIndex::Node opening_at(const Front& front, const Step& step) const {
    if (catalogue_ == nullptr || front.path == empty_trail) return BlockIndex::unlisted;
    const Step& ahead = trail_.last(front.path).step;
    const Seconds minimum =
        instance_.separation(instance_.tasks[ahead.task].kind, instance_.tasks[step.task].kind);
    if (step.time != ahead.time + minimum) return BlockIndex::unlisted;
    return catalogue_->opening(aircraft(ahead.task), aircraft(step.task));
  }

  void add_timed(const Label& label) {
    for (const std::size_t side : {lead, follow}) {
      const std::optional<Index> task = next_of(label.front, side);
      if (!task) continue;
      const Step step{*task, 0, label.timeline.earliest(*task)};
      add(label, extended(label.front, side, step, opening_at(label.front, step)));
    }
  }

  const Job& job_;
  const Instance& instance_;
  const BlockIndex* catalogue_;
  std::array<Stream, 2> streams_;
  Seconds lead_ends_by_;
  std::int64_t steps_a_label_;
  Timeline empty_;
  std::vector<Index> place_of_;  // By task, in its own stream.
  Trail<StreamStep> trail_;
  std::vector<std::vector<Label>> stages_;  // By the number of tasks placed.
};

}  // namespace

std::optional<Order> match(const Job& job, std::span<const Index> leading, std::span<const Index> following,
                           Seconds lead_ends_by, std::int64_t limit) {
  if (!job.meter.before(limit)) return {};
  return Matcher(job, leading, following, lead_ends_by).run(limit);
}

}  // namespace wakeseq
