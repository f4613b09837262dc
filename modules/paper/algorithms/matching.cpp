// The dynamic program of Algorithm 2. A stage adds one block: some aircraft of the leading stream, and then
// one of the other. Blocks are timed as they are added, since windows and earlier waits change the
// catalogue's measures.
module;
#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

module wakeseq.paper.algorithms;

import :sequence;
import :steps;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// One stream in a fixed order, and what it would do with the runways to itself.
struct Stream {
  Stream(const Instance& instance, std::span<const Index> order)
      : tasks(order), alone(time_in_order(instance, order)), tails(order.size()) {
    for (Index place = size() - 1; place > 0; --place) {
      const auto kind = [&](Index at) { return instance.tasks[tasks[at]].kind; };
      tails[place - 1] = tails[place] + instance.separation(kind(place - 1), kind(place));
    }
  }
  [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }

  std::span<const Index> tasks;
  Plan alone;
  std::vector<Seconds> tails;  ///< From each place to the end, with no waiting.
};

/// How a stream stands after some blocks.
struct Standing {
  Index placed = 0;
  Seconds slip = 0;  ///< The sum of its increments so far, less what idle time has absorbed.
  Seconds end = 0;   ///< The soonest that it can still end.
};

struct Label {
  Timeline timeline;
  Standing lead;
  Standing follow;
  Seconds lateness = 0;
  Index parent = 0;

  [[nodiscard]] std::pair<Seconds, Seconds> rank() const {
    return {lateness, std::max(lead.end, follow.end) + lead.slip + follow.slip};
  }
  [[nodiscard]] bool dominates(const Label& other) const {
    return lead.placed == other.lead.placed && lateness <= other.lateness && lead.slip <= other.lead.slip &&
           follow.slip <= other.follow.slip;
  }
};

class Matcher {
 public:
  Matcher(const Job& job, std::span<const Index> leading, std::span<const Index> following,
          Seconds lead_ends_by)
      : job_(job),
        lead_(job.instance, leading),
        follow_(job.instance, following),
        lead_ends_by_(lead_ends_by),
        steps_a_task_(6 + job.instance.kind_count() / 4),
        place_of_(job.instance.size()) {
    for (const Stream* stream : {&lead_, &follow_}) {
      for (Index place = 0; place < stream->size(); ++place) place_of_[stream->tasks[place]] = place;
    }
  }

  std::optional<std::vector<Index>> run(std::int64_t limit) {
    std::vector<Label> labels{{Timeline(job_.instance)}};
    update(labels[0]);
    for (Index stage = 0; stage < follow_.size(); ++stage) {
      std::vector<Label> next;
      for (Index parent = 0; parent < std::ssize(labels); ++parent) {
        labels[parent].parent = parent;
        add_blocks(std::move(labels[parent]), next, limit);
      }
      if (next.empty() || !job_.meter.before(limit)) return {};
      const std::int64_t steps_a_stage = (limit - job_.meter.used()) / (follow_.size() - stage);
      labels = best_of(std::move(next), std::clamp<std::int64_t>(steps_a_stage / (8 * steps_a_task_), 1, 64));
      auto& links = stages_.emplace_back();
      for (const Label& label : labels) links.push_back({label.parent, label.lead.placed});
    }
    const auto ends_sooner = [](const Label& a, const Label& b) {
      return std::pair(a.lateness, std::max(a.lead.end, a.follow.end)) <
             std::pair(b.lateness, std::max(b.lead.end, b.follow.end));
    };
    return trace(
        static_cast<Index>(std::min_element(labels.begin(), labels.end(), ends_sooner) - labels.begin()));
  }

 private:
  struct Link {
    Index parent;
    Index leaders;
  };

  void update(Label& label) const {
    for (const auto& [stream, standing] :
         {std::pair(&lead_, &label.lead), std::pair(&follow_, &label.follow)}) {
      if (standing->placed == stream->size()) continue;
      const Seconds time = label.timeline.earliest(stream->tasks[standing->placed]);
      standing->slip = time - stream->alone[standing->placed].time;
      standing->end = std::max(stream->alone.back().time, time + stream->tails[standing->placed]);
    }
  }

  /// Has `stream` a next task, and have those of the other stream gone that must go ahead of it?
  [[nodiscard]] bool can_go(const Stream& stream, const Standing& own, const Standing& other) const {
    if (own.placed == stream.size()) return false;
    const std::vector<Index>& aheads = job_.instance.tasks[stream.tasks[own.placed]].ahead;
    return std::all_of(aheads.begin(), aheads.end(), [&](Index ahead) {
      const Index place = place_of_[ahead];
      return place < (place < stream.size() && stream.tasks[place] == ahead ? own : other).placed;
    });
  }

  void place_next(Label& label, const Stream& stream, Standing& standing) const {
    const Index task = stream.tasks[standing.placed++];
    const Seconds time = label.timeline.earliest(task);
    label.timeline.place({task, 0, time});
    label.lateness += std::max<Seconds>(time - job_.instance.tasks[task].deadline, 0);
    update(label);
    job_.meter.spend(steps_a_task_);
  }

  /// Lets the next follower go behind no more leaders, then one more, and so on. The first blocks hold up the
  /// leading stream. The first that does not is the last worth having.
  void add_blocks(Label label, std::vector<Label>& blocks, std::int64_t limit) const {
    constexpr int most_blocks = 4;
    for (int added = 0; added < most_blocks && job_.meter.before(limit);) {
      const bool leader_can_go = can_go(lead_, label.lead, label.follow);
      std::optional<Label> block;
      if (can_go(follow_, label.follow, label.lead)) {
        place_next(block.emplace(label), follow_, block->follow);
        if (block->lead.end > lead_ends_by_) block.reset();
      }
      if (!leader_can_go || (block && block->lead.slip == label.lead.slip)) {
        if (block) blocks.push_back(std::move(*block));
        return;
      }
      const Seconds slip = label.follow.slip;
      place_next(label, lead_, label.lead);
      if (!block || label.follow.slip == slip) continue;  // That leader cost the follower nothing.
      blocks.push_back(std::move(*block));
      ++added;
    }
  }

  static std::vector<Label> best_of(std::vector<Label> labels, std::int64_t width) {
    std::stable_sort(labels.begin(), labels.end(),
                     [](const Label& a, const Label& b) { return a.rank() < b.rank(); });
    std::vector<Label> kept;
    for (Label& label : labels) {
      if (std::ssize(kept) == width) break;
      const auto beats = [&](const Label& other) { return other.dominates(label); };
      if (std::none_of(kept.begin(), kept.end(), beats)) kept.push_back(std::move(label));
    }
    return kept;
  }

  [[nodiscard]] std::vector<Index> trace(Index label) const {
    std::vector<Index> order;
    Index leaders = lead_.size();
    for (Index stage = follow_.size() - 1; stage >= 0; --stage) {
      const Link& link = stages_[stage][label];
      while (leaders > link.leaders) order.push_back(lead_.tasks[--leaders]);
      order.push_back(follow_.tasks[stage]);
      label = link.parent;
    }
    while (leaders > 0) order.push_back(lead_.tasks[--leaders]);
    return {order.rbegin(), order.rend()};
  }

  const Job& job_;
  Stream lead_;
  Stream follow_;
  Seconds lead_ends_by_;
  std::int64_t steps_a_task_;
  std::vector<Index> place_of_;  // By task, in its own stream.
  std::vector<std::vector<Link>> stages_;
};

}  // namespace

std::optional<std::vector<Index>> match(const Job& job, std::span<const Index> leading,
                                        std::span<const Index> following, Seconds lead_ends_by,
                                        std::int64_t limit) {
  if (!job.meter.before(limit)) return {};
  return Matcher(job, leading, following, lead_ends_by).run(limit);
}

}  // namespace wakeseq
