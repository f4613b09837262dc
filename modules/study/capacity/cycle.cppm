// Movements that repeat: their times, their period, and the separations that decide it.
module wakeseq.study.capacity:cycle;

import :fleet;
import :lanes;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

struct TimedCycle {
  std::vector<Use> uses;  ///< The first is at 0, and times never fall.
  Seconds period = 0;
};

/// `uses`, which keep their separations, with the least period at which each round keeps clear of the last.
/// Rounds further apart are then clear too.
TimedCycle close_cycle(const Lanes& lanes, std::span<const Use> uses) {
  TimedCycle cycle;
  Timeline timeline(lanes.instance());
  for (const Use& use : uses) {
    cycle.uses.push_back({use.lane, use.time - uses.front().time});
    timeline.place({.task = use.lane, .time = cycle.uses.back().time});
  }
  for (const Use& use : cycle.uses)
    cycle.period = std::max(cycle.period, timeline.clear_at(use.lane, 0) - use.time);
  return cycle;
}

/// Repeats `order` until its timing does too, which may take several rounds.
TimedCycle time_cycle(const Lanes& lanes, std::span<const Index> order) {
  constexpr std::size_t most_rounds = 8;
  Timeline timeline(lanes.instance());
  std::vector<Use> uses;
  std::vector<std::vector<Seconds>> starts;
  while (starts.size() < most_rounds && std::ranges::count(starts, timeline.waits()) == 0) {
    starts.push_back(timeline.waits());
    for (const Index lane : order) uses.push_back({lane, timeline.send({lane}).time});
  }
  const auto same = std::ranges::find(starts, timeline.waits());
  const std::size_t first_round = same == starts.end() ? most_rounds - 1 : same - starts.begin();
  return close_cycle(lanes, std::span(uses).subspan(first_round * order.size()));
}

/// One movement holds a later one for this long.
struct Link {
  Index leader = 0;
  Index follower = 0;
  Seconds seconds = 0;
  std::size_t leaders_place = 0;
};

/// The nearest movement whose separation is just kept at `place`, or else the one before it.
Link link_to(const Lanes& lanes, const TimedCycle& cycle, std::size_t place) {
  const std::size_t size = cycle.uses.size();
  const Use& follower = cycle.uses[place];
  const auto link_back = [&](std::size_t steps) {
    const std::size_t unrolled = 2 * size + place - steps;
    const Use& leader = cycle.uses[unrolled % size];
    const auto rounds = static_cast<Seconds>(2 - unrolled / size);
    return Link{leader.lane, follower.lane, follower.time - leader.time + rounds * cycle.period,
                unrolled % size};
  };
  for (std::size_t steps = 1; steps <= 2 * size; ++steps) {
    const Link link = link_back(steps);
    if (link.seconds > 0 && link.seconds == lanes.separation(link.leader, link.follower)) return link;
  }
  return link_back(1);
}

/// The chain of movements, each held by the one before, that runs round the cycle once or more.
std::vector<Link> binding_chain(const Lanes& lanes, const TimedCycle& cycle) {
  std::vector<bool> is_seen(cycle.uses.size());
  std::size_t start = 0;
  for (; !is_seen[start]; start = link_to(lanes, cycle, start).leaders_place) is_seen[start] = true;
  std::vector<Link> chain{link_to(lanes, cycle, start)};
  while (chain.back().leaders_place != start)
    chain.push_back(link_to(lanes, cycle, chain.back().leaders_place));
  return chain;
}

}  // namespace wakeseq
