export module wakeseq.instance:tasks;

import :separations;
import :units;
import wakeseq.model;
import wakeseq.std;

export namespace wakeseq {

/// Aircraft of one kind may use the same runways, and have the same separations to and from all others.
struct Kind {
  Operation operation = Operation::landing;
  std::size_t wake_class = 0;
  Index runway = 0;  ///< Where no flight has a choice of runway, the airport's runway that this kind uses.
  Index family = 0;  ///< Kinds of one family differ only in their values for a `same` interval.
};

/// A flight still to be placed. Times count from `Problem::start`.
struct Task {
  std::size_t flight = 0;
  Index kind = 0;
  Seconds release = 0;  ///< The first time at which it may go on any runway.
  Seconds deadline = never;
  Seconds target = 0;
  Weight late;   ///< For a second after the target.
  Weight early;  ///< For a second before it; zero unless the objective is cost.
  Index first_place = 0;
  Index last_place = std::numeric_limits<Index>::max();
  std::vector<Index> ahead;       ///< Tasks that must go first.
  std::vector<Seconds> releases;  ///< For each runway, if it reaches some later than others; else empty.

  [[nodiscard]] inline Seconds release_on(Index runway) const {
    return releases.empty() ? release : releases[runway];
  }

  [[nodiscard]] inline Cost cost(Seconds time) const {
    return time >= target ? late * (time - target) : early * (target - time);
  }

  /// Its cheapest time, if it had the airport to itself. From then on, going sooner never costs more.
  [[nodiscard]] inline Seconds ideal_time() const {
    return early.is_zero() ? release : std::max(release, std::min(target, deadline));
  }
};

/// Where and when one task goes.
struct Step {
  Index task = 0;
  Index runway = 0;
  Seconds time = 0;
  bool operator==(const Step&) const = default;
};

/// Steps in the order of the sequence; times never fall.
using Plan = std::vector<Step>;

/// The times from `from` up to, but not at, `to`.
struct Bar {
  Seconds from = 0;
  Seconds to = 0;
  auto operator<=>(const Bar&) const = default;
};

/// A **lane** is one kind on one runway. Lanes are numbered runway by runway.
///
/// Where every flight has just one runway, that runway is part of its kind and `runways` is 1. The
/// separations between kinds then include those between runways,
/// and everything that works on one runway applies.
struct Instance {
  static constexpr std::ptrdiff_t independent = -1;

  Objective objective = Objective::makespan;
  Index runways = 1;        ///< That the solver chooses among.
  std::vector<Task> tasks;  ///< In first-come order: by `Flight::earliest`, then as listed.
  std::vector<Kind> kinds;
  Separations separations;  ///< The first table holds on any one runway.
  /// For each leading runway and each following one, where their table starts, or `independent`.
  std::vector<std::ptrdiff_t> tables{0};
  /// For each lane, when it may first be used after earlier flights;
  /// `never` if the kind may not use the runway.
  std::vector<Seconds> ready;
  /// Lists of barred times, each in order and apart. Closures, facts and frozen flights all make such times.
  std::shared_ptr<const std::vector<std::vector<Bar>>> calendars;
  std::vector<Index> calendar_of;  ///< For each lane; empty if no time is barred.
  bool limits_places = false;      ///< Some task cannot take every place in the order.
  bool is_dual = false;            ///< Landings and takeoffs run as two streams; see `is_dual` of a layout.

  [[nodiscard]] inline Index size() const { return static_cast<Index>(tasks.size()); }
  [[nodiscard]] inline Index kind_count() const { return static_cast<Index>(kinds.size()); }
  [[nodiscard]] inline Index lane(Index kind, Index runway) const { return runway * kind_count() + kind; }
  [[nodiscard]] inline bool may_use(Index kind, Index runway) const {
    return ready[lane(kind, runway)] < never;
  }

  /// On one runway.
  [[nodiscard]] inline Seconds separation(Index leader_kind, Index follower_kind) const {
    return separations.data()[leader_kind * kinds.size() + follower_kind];
  }

  /// For each kind on runway `to`, its separation behind `leader_kind` on `from`;
  /// null if they are independent.
  [[nodiscard]] inline const Wait* separations_behind(Index leader_kind, Index from, Index to) const {
    const std::ptrdiff_t table = tables[from * runways + to];
    return table == independent ? nullptr : separations.data() + table + leader_kind * kinds.size();
  }

  [[nodiscard]] inline Seconds separation(Index leader_kind, Index from, Index follower_kind,
                                          Index to) const {
    const Wait* row = separations_behind(leader_kind, from, to);
    return row == nullptr ? 0 : row[follower_kind];
  }

  [[nodiscard]] inline Seconds separation(const Step& leader, const Step& follower) const {
    return separation(tasks[leader.task].kind, leader.runway, tasks[follower.task].kind, follower.runway);
  }

  [[nodiscard]] inline bool has_closures() const { return !calendar_of.empty(); }
  [[nodiscard]] inline std::span<const Bar> bars(Index kind, Index runway) const {
    return has_closures() ? std::span((*calendars)[calendar_of[lane(kind, runway)]]) : std::span<const Bar>();
  }

  /// The first time from `time` on that is not barred to `kind` on `runway`.
  [[nodiscard]] inline Seconds open_from(Index kind, Index runway, Seconds time) const {
    if (!has_closures()) return time;
    const std::span<const Bar> barred = bars(kind, runway);
    const auto bar = std::ranges::upper_bound(barred, time, {}, &Bar::to);
    return bar != barred.end() && bar->from <= time ? bar->to : time;
  }

  /// The runway of `step` as in `Movement`.
  [[nodiscard]] int airport_runway(const Step& step) const {
    return 1 + (runways == 1 ? kinds[tasks[step.task].kind].runway : step.runway);
  }

  [[nodiscard]] inline Seconds longest_separation() const { return separations.longest(); }

  /// For each kind, the longest separation behind it on any runway.
  [[nodiscard]] inline const std::vector<Seconds>& longest_behind() const {
    return separations.longest_behind();
  }

  /// The latest of `ready` among the lanes that may be used.
  [[nodiscard]] Seconds last_ready() const;

  /// Does a movement on `runway` hold, or wait for, one on another?
  [[nodiscard]] bool is_dependent(Index runway) const;
};

/// For each runway, the nearest one before it that could trade names with it unnoticed, or `no_twin`.
std::vector<Index> find_twins(const Instance& instance);
inline constexpr Index no_twin = -1;

/// No plan costs less than each task at its ideal time, or ends before the last release. It is `unreachable`
/// if a window is empty.
Cost trivial_bound(const Instance& instance, std::span<const Index> tasks);

/// 0 to `count` - 1.
std::vector<Index> indices_below(Index count);

/// The instance with only `tasks`, numbered as listed, and only their kinds. Orders that involve other tasks
/// and limits on places are dropped, so every plan of the whole gives a plan of the part that is no worse.
Instance restrict_to(const Instance& instance, std::span<const Index> tasks);

/// For each runway, the number of its cluster. Any movement holds all on the cluster's other runways.
std::vector<Index> find_clusters(const Instance& instance);

/// The instance with one independent runway for each cluster, and with no barred times. Two kinds keep the
/// least that they would within any cluster, so every plan of `instance` is a plan of that, at the same
/// times.
Instance merge_runways(Instance instance, std::span<const Index> cluster_of);

/// Joins the kinds that nothing tells apart.
Instance merge_kinds(Instance instance);

/// The tasks, in groups that no separation, precedence or limit on places links. Each group is ascending.
std::vector<std::vector<Index>> separate_groups(const Instance& instance);

}  // namespace wakeseq
