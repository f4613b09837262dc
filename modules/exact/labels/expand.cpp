module;
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

module wakeseq.exact.labels;

import :layer;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// A lane may understate a ready time only where a release makes up for it.
Lane to_lane(Seconds wait) { return static_cast<Lane>(std::clamp<Seconds>(wait, 0, finished_lane - 1)); }

/// A node's hash is the sum of these over its placed tasks.
Word chain_hash(Index chain) {
  Word hash = (chain + 1) * Word{0x9E3779B97F4A7C15};
  hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
  hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
  return hash ^ hash >> 31;
}

}  // namespace

Expander::Expander(PassState& pass)
    : pass_(pass),
      space_(pass.space),
      instance_(pass.space.instance),
      kinds_(instance_.kind_count()),
      frontier_(space_),
      estimator_(pass.options.make_estimator()),
      finished_(space_.width, finished_lane),
      scratch_(space_.width),
      target_(static_cast<double>(pass.options.target)) {}

std::vector<Lane> Expander::first_lanes() const {
  const Seconds start = *std::min_element(instance_.ready.begin(), instance_.ready.end());
  std::vector<Lane> lanes(space_.width, finished_lane);
  std::transform(instance_.ready.begin(), instance_.ready.end(), lanes.begin(),
                 [&](Seconds ready) { return to_lane(ready - start); });
  return lanes;
}

void Expander::enter(const Word* key, Index depth, Seconds latest) {
  frontier_.enter(key, depth, latest);
  last_release_ = 0;
  first_deadline_ = never;
  for (Index kind = 0; kind < kinds_; ++kind) {
    const Frontier::Waiting& waiting = frontier_.waiting[kind];
    finished_[kind] = waiting.count == 0 ? finished_lane : Lane{0};
    if (waiting.count > 0) last_release_ = std::max(last_release_, waiting.release);
    first_deadline_ = std::min(first_deadline_, waiting.deadline);
  }
  for (Index runway = 1; runway < instance_.runways; ++runway) {
    std::copy_n(finished_.begin(), kinds_, &finished_[runway * instance_.kinds.size()]);
  }
  work += space_.chains.size();
}

void Expander::expand(const Layer& layer, Index depth, std::size_t begin, std::size_t end, std::size_t shards,
                      std::size_t most_children) {
  constexpr std::int64_t work_between_polls = 2'000;
  shards_ = shards;
  most_children_ = most_children;
  broods.resize(std::max(broods.size(), shards));
  for (Brood& brood : broods) brood.children.clear(), brood.lanes.clear(), brood.cutoff = infinity;

  auto node =
      std::partition_point(layer.nodes.begin(), layer.nodes.end(), [&](auto& n) { return n.end <= begin; });
  for (std::int64_t polled = work; node != layer.nodes.end() && node->begin < end; ++node) {
    const auto number = static_cast<std::uint32_t>(node - layer.nodes.begin());
    const auto from = std::max(node->begin, static_cast<std::uint32_t>(begin));
    const auto to = std::min(node->end, static_cast<std::uint32_t>(end));
    Seconds latest = 0;
    for (std::uint32_t i = from; i < to; ++i) latest = std::max(latest, layer.labels[i].time);
    enter(&layer.keys[number * space_.chains.key_words()], depth, latest);
    estimator_->enter(frontier_);
    for (std::uint32_t i = from; i < to; ++i) {
      expand_label({layer.labels[i], &layer.lanes[i * space_.width], i, number, node->hash});
      if (work - polled < work_between_polls) continue;
      if (pass_.is_cut_short()) return;
      polled = work;
    }
  }
}

void Expander::expand_label(const Parent& parent) {
  for (Index runway = 0; runway < instance_.runways; ++runway) {
    const Lane* lanes = parent.lanes + runway * instance_.kinds.size();
    if (runway > 0 && std::equal(lanes - kinds_, lanes, lanes)) continue;  // Twins have the same children.
    for (const Move& move : frontier_.moves) try_times(parent, move, runway);
  }
}

Seconds Expander::earliest(const Parent& parent, const Move& move, Index runway, Seconds from) const {
  return instance_.open_from(std::max(from, parent.label.time + parent.lanes[runway * kinds_ + move.kind]));
}

// A task goes as early as it can, unless that is before its wish: then any time up to the wish may be best.
void Expander::try_times(const Parent& parent, const Move& move, Index runway) {
  const Seconds first = earliest(parent, move, runway, move.release);
  if (first > move.last) return;
  try_child(parent, move, runway, first);
  if (first >= move.wish) return;

  const Seconds wished = instance_.open_from(move.wish);
  if (wished <= move.last) try_child(parent, move, runway, wished);
  const Cost affordable = (pass_.options.target - parent.label.cost) / instance_.tasks[move.task].early;
  const Seconds from = std::max(first + 1, move.wish - affordable);
  const Seconds ticks = (move.wish - from) / space_.tick;
  const Seconds stride = (ticks / pass_.options.early_steps + 1) * space_.tick;
  for (Seconds time = move.wish - stride; time >= from; time -= stride) {
    if (time <= move.last && instance_.open_from(time) == time) try_child(parent, move, runway, time);
  }
  if (stride > space_.tick) dropped = std::min(dropped, parent.label.bound);
}

void Expander::try_child(const Parent& parent, const Move& move, Index runway, Seconds time) {
  ++work;
  Label child{.time = time,
              .cost = parent.label.cost + instance_.tasks[move.task].cost(time),
              .parent = parent.index,
              .task = move.task,
              .runway = static_cast<std::uint16_t>(runway)};
  if ((instance_.objective == Objective::makespan ? time : child.cost) > pass_.options.target) return;
  estimator_->estimate(parent.label, parent.lanes, move, child);
  if (child.bound > target_ || idles(parent, move, runway, time)) return;
  child.bound = std::max(child.bound, parent.label.bound);

  const Word hash = parent.hash + chain_hash(move.chain);
  Brood& brood = broods[hash >> 48 & (shards_ - 1)];
  if (child.rank >= brood.cutoff) {
    dropped = std::min(dropped, child.bound);
    return;
  }
  if (!advance(parent, move, child, scratch_.data())) return;
  if (!pass_.reserve(brood.children, 1) || !pass_.reserve(brood.lanes, space_.width)) return;
  brood.children.push_back({child, hash, parent.node, move.chain});
  brood.lanes.insert(brood.lanes.end(), scratch_.begin(), scratch_.end());
  if (brood.children.size() >= 2 * most_children_) thin(brood);
}

// Idle rule. Say that another task is free to go, and could go at or after its wish so early that it holds
// neither this task nor, any longer than this task does, any other. Taking it out of the rest of the plan and
// placing it there breaks no rule, since separations hold pair by pair; it costs no more, and lowers the sum
// of times. It shifts other tasks' places, so the rule is off where those are limited.
bool Expander::idles(const Parent& parent, const Move& move, Index runway, Seconds time) const {
  if (!space_.idle_rule || time == parent.label.time) return false;
  for (Index other = 0; other < instance_.runways; ++other) {
    for (const Move& filler : frontier_.moves) {
      const Seconds gap =
          other == runway ? space_.clearance(filler.kind, move.kind) : space_.reach(filler.kind);
      if (parent.label.time + gap > time || filler.task == move.task) continue;
      if (earliest(parent, filler, other, filler.wish) + gap <= time) return true;
    }
  }
  return false;
}

// A kind that is ready before its next release is as good as one ready at it, so saying so finds more
// dominance.
bool Expander::apply_waiting(const Frontier::Waiting& waiting, Index kind, Seconds time, Lane* lanes) const {
  const Lane floor = waiting.count == 0 ? finished_lane : to_lane(waiting.release - time);
  Lane soonest = finished_lane;
  for (Index runway = 0; runway < instance_.runways; ++runway) {
    Lane& lane = lanes[runway * kinds_ + kind];
    lane = std::max(lane, floor);
    soonest = std::min(soonest, lane);
  }
  return time + soonest <= waiting.deadline;
}

/// Writes the lanes of `child`. False if some waiting task can then no longer meet its deadline.
bool Expander::advance(const Parent& parent, const Move& move, const Label& child, Lane* __restrict lanes) {
  const auto elapsed = static_cast<Lane>(std::min<Seconds>(child.time - parent.label.time, finished_lane));
  const Lane* wake =
      &pass_.separations[move.kind * space_.width * instance_.runways + child.runway * space_.width];
  const Lane* finished = finished_.data();
  for (std::size_t block = 0; block < space_.width; block += lane_block) {
    for (std::size_t i = block; i < block + lane_block; ++i) {
      lanes[i] = std::max(static_cast<Lane>(parent.lanes[i] - elapsed), std::max(wake[i], finished[i]));
    }
  }
  if (!apply_waiting(frontier_.waiting_after(move), move.kind, child.time, lanes)) return false;
  if (last_release_ > child.time || first_deadline_ < child.time + space_.longest) {
    for (Index kind = 0; kind < kinds_; ++kind) {
      if (kind != move.kind && !apply_waiting(frontier_.waiting[kind], kind, child.time, lanes)) return false;
    }
  }
  if (instance_.runways > 1) sort_runways(lanes);
  return true;
}

// Runways are identical, so labels that differ only in their numbering should look the same.
void Expander::sort_runways(Lane* lanes) {
  const auto row = [&](Index runway) { return lanes + runway * instance_.kinds.size(); };
  const auto sum = [&](Index runway) { return std::accumulate(row(runway), row(runway + 1), 0); };
  for (Index next = 1; next < instance_.runways; ++next) {
    for (Index runway = next; runway > 0 && sum(runway) < sum(runway - 1); --runway) {
      std::swap_ranges(row(runway - 1), row(runway), row(runway));
      if (!runway_of_.empty()) std::swap(runway_of_[runway - 1], runway_of_[runway]);
    }
  }
}

/// Keeps the better half of a brood, so that a beam's memory is bounded whatever the branching.
void Expander::thin(Brood& brood) {
  std::vector<double> ranks;
  ranks.reserve(brood.children.size());
  for (const Child& child : brood.children) ranks.push_back(child.label.rank);
  const auto middle = ranks.begin() + static_cast<std::ptrdiff_t>(most_children_);
  std::nth_element(ranks.begin(), middle, ranks.end());
  brood.cutoff = *middle;
  auto ties = std::count(ranks.begin(), middle, brood.cutoff);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < brood.children.size(); ++i) {
    const Label& label = brood.children[i].label;
    if (label.rank > brood.cutoff || (label.rank == brood.cutoff && ties-- <= 0)) {
      dropped = std::min(dropped, label.bound);
      continue;
    }
    if (kept < i)
      std::copy_n(&brood.lanes[i * space_.width], space_.width, &brood.lanes[kept * space_.width]);
    brood.children[kept++] = brood.children[i];
  }
  brood.children.resize(kept);
  brood.lanes.resize(kept * space_.width);
}

void Expander::assign_runways(Plan& path) {
  runway_of_.resize(instance_.runways);
  std::iota(runway_of_.begin(), runway_of_.end(), 0);
  std::vector<Word> key(space_.chains.key_words());
  std::vector<Lane> lanes = first_lanes();
  Label label{.time = *std::min_element(instance_.ready.begin(), instance_.ready.end())};
  for (Index depth = 0; Step& step : path) {
    enter(key.data(), depth++, label.time);
    const Move move{step.task, space_.chains.chain_of(step.task), instance_.tasks[step.task].kind};
    const Label child{.time = step.time, .runway = static_cast<std::uint16_t>(step.runway)};
    step.runway = runway_of_[step.runway];
    static_cast<void>(advance({label, lanes.data(), 0, 0, 0}, move, child, scratch_.data()));
    lanes.swap(scratch_);
    label = child;
    space_.chains.advance(key.data(), move.chain);
  }
  runway_of_.clear();
}

}  // namespace wakeseq
