// Parts of an airport that are small enough for an automaton. Whatever the airport does, the movements on any
// set of its lanes keep their separations, and so also any smaller ones. Each part thus limits the whole.
module wakeseq.study.capacity:relaxations;

import :lanes;
import wakeseq.exact.bounds;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.ranges;

namespace wakeseq {

/// Lanes that a relaxation does not tell apart. They get the least separations of any of them.
using Bundle = std::vector<Index>;

struct Relaxation {
  std::vector<Bundle> bundles;  ///< The kinds of `automaton`.
  Automaton automaton;
};

Seconds least_separation(const Lanes& lanes, const Bundle& leaders, const Bundle& followers) {
  Seconds least = never;
  for (const Index leader : leaders) {
    for (const Index follower : followers) least = std::min(least, lanes.separation(leader, follower));
  }
  return least;
}

class RelaxationMaker {
 public:
  /// `weights` says how common each kind is. The automata take about `bytes` together, at most.
  RelaxationMaker(const Lanes& lanes, std::span<const double> weights, std::size_t bytes,
                  const Budget& budget)
      : lanes_(lanes), weights_(lanes.spread(weights)), arcs_left_(bytes / bytes_per_arc), budget_(budget) {}

  /// The smallest first.
  std::vector<Relaxation> make() {
    for (const std::vector<Index>& group : lanes_.groups()) cover(group);
    std::ranges::stable_sort(made_, {}, [](const Relaxation& part) { return part.automaton.arcs(); });
    return std::move(made_);
  }

 private:
  using Members = std::vector<Index>;
  static constexpr std::size_t bytes_per_arc = 8;
  static constexpr std::size_t arcs_of_group = 720'000;
  static constexpr std::size_t arcs_of_part = 150'000;
  static constexpr std::size_t most_pairs = 16;
  static constexpr std::size_t most_lanes_to_bundle = 96;

  /// A group whose automaton is complete needs nothing else. Any other gets each runway, each stream, each
  /// two linked streams, and the whole with coarser kinds.
  void cover(const Members& group) {
    Relaxation whole = build(singly(group), arcs_of_group);
    const std::vector<Members> runways = split(group, [](const Lane& lane) { return lane.airport_runway; });
    const std::vector<Members> streams = split(group, [](const Lane& lane) { return lane.stream(); });
    const bool is_complete = whole.automaton.is_complete();
    if (is_complete || runways.size() == 1) keep(std::move(whole));
    if (is_complete) return;
    for (const Members& stream : streams) add(stream);
    for (const Members& runway : runways) add(runway);
    add_pairs(streams);
    if (group.size() <= most_lanes_to_bundle) add_coarse(group, streams.size());
  }

  void add_pairs(const std::vector<Members>& streams) {
    for (std::size_t a = 0; a < streams.size(); ++a) {
      for (std::size_t b = 0; b < a && pairs_ < most_pairs; ++b) {
        if (!are_linked(streams[a], streams[b])) continue;
        Members both = streams[a];
        both.insert(both.end(), streams[b].begin(), streams[b].end());
        std::ranges::sort(both);
        pairs_ += add(both) ? 1 : 0;
      }
    }
  }

  void add_coarse(const Members& group, std::size_t streams) {
    std::vector<Bundle> bundles = singly(group);
    while (bundles.size() > streams && !budget_.spent()) {
      const std::size_t wanted = std::max(streams, bundles.size() * 3 / 4);
      while (bundles.size() > wanted) join_nearest(bundles);
      Relaxation coarse = build(bundles, arcs_of_part);
      if (!coarse.automaton.is_complete() && wanted > streams) continue;
      keep(std::move(coarse));
      return;
    }
  }

  /// Joins the two bundles of one stream that give up the least separation by it.
  void join_nearest(std::vector<Bundle>& bundles) const {
    const std::vector<Seconds> table = table_of(bundles);
    std::vector<double> weights(bundles.size());
    for (std::size_t bundle = 0; bundle < bundles.size(); ++bundle) {
      for (const Index lane : bundles[bundle]) weights[bundle] += weights_[lane];
    }
    std::pair<std::size_t, std::size_t> nearest;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t a = 0; a < bundles.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (lanes_[bundles[a].front()].stream() != lanes_[bundles[b].front()].stream()) continue;
        const double loss = loss_of(table, weights, a, b) + loss_of(table, weights, b, a);
        if (loss >= least) continue;
        least = loss;
        nearest = {b, a};
      }
    }
    const auto [kept, gone] = nearest;
    bundles[kept].insert(bundles[kept].end(), bundles[gone].begin(), bundles[gone].end());
    bundles.erase(bundles.begin() + static_cast<std::ptrdiff_t>(gone));
  }

  /// The separation that bundle `a` gives up if it takes that of `b` wherever that is less.
  static double loss_of(std::span<const Seconds> table, std::span<const double> weights, std::size_t a,
                        std::size_t b) {
    const std::size_t size = weights.size();
    double loss = 0;
    for (std::size_t other = 0; other < size; ++other) {
      const Seconds behind = std::max<Seconds>(table[a * size + other] - table[b * size + other], 0);
      const Seconds ahead = std::max<Seconds>(table[other * size + a] - table[other * size + b], 0);
      loss += weights[a] * weights[other] * static_cast<double>(behind + ahead);
    }
    return loss;
  }

  [[nodiscard]] bool are_linked(const Members& first, const Members& second) const {
    return std::ranges::any_of(first, [&](Index a) {
      return std::ranges::any_of(second, [&](Index b) { return lanes_.are_linked(a, b); });
    });
  }

  [[nodiscard]] std::vector<Members> split(const Members& group, const auto& key_of) const {
    std::map<decltype(key_of(Lane{})), Members> parts;
    for (const Index lane : group) parts[key_of(lanes_[lane])].push_back(lane);
    return parts | ranges::views::values | ranges::to_vector;
  }

  static std::vector<Bundle> singly(const Members& members) {
    std::vector<Bundle> bundles;
    for (const Index lane : members) bundles.push_back({lane});
    return bundles;
  }

  [[nodiscard]] std::vector<Seconds> table_of(const std::vector<Bundle>& bundles) const {
    std::vector<Seconds> table;
    for (const Bundle& leaders : bundles) {
      for (const Bundle& followers : bundles) table.push_back(least_separation(lanes_, leaders, followers));
    }
    return table;
  }

  [[nodiscard]] Relaxation build(const std::vector<Bundle>& bundles, std::size_t arcs) const {
    const std::size_t allowed = budget_.spent() ? 0 : std::min(arcs, arcs_left_ / 2);
    return {bundles, Automaton(static_cast<Index>(bundles.size()), table_of(bundles), allowed)};
  }

  /// False if those lanes have a relaxation already.
  bool add(const Members& members) {
    const std::vector<Bundle> bundles = singly(members);
    if (std::ranges::count(made_, bundles, &Relaxation::bundles) > 0) return false;
    keep(build(bundles, arcs_of_part));
    return true;
  }

  void keep(Relaxation relaxation) {
    arcs_left_ -= std::min(arcs_left_, relaxation.automaton.arcs());
    made_.push_back(std::move(relaxation));
  }

  const Lanes& lanes_;
  std::vector<double> weights_;
  std::size_t arcs_left_;
  const Budget& budget_;
  std::size_t pairs_ = 0;
  std::vector<Relaxation> made_;
};

}  // namespace wakeseq
