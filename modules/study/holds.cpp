// What holds each flight: the latest of the times before which it may not go.
module;
#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

module wakeseq.study;

import :survey;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// A time before which a flight may not go.
struct Bar {
  Seconds until = -never;
  Hold hold = Hold::none;
  std::optional<std::size_t> flight;

  /// Of equal bars the first stays.
  void raise(const Bar& other) {
    if (other.until > until) *this = other;
  }
};

class HoldFinder {
 public:
  explicit HoldFinder(Survey& survey)
      : survey_(survey),
        problem_(survey.problem),
        placements_(survey.explanation.placements),
        instance_(compile(problem_, survey.regime, survey.traffic).instance),
        frozen_at_(problem_.flights.size()),
        ranks_(problem_.flights.size()) {
    for (const Movement& planned : problem_.previous) {
      if (problem_.freeze_until && planned.time < *problem_.freeze_until)
        frozen_at_[planned.flight] = planned.time;
    }
    std::vector<std::size_t> order(ranks_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return problem_.flights[a].earliest < problem_.flights[b].earliest;
    });
    for (std::ptrdiff_t rank = 0; rank < std::ssize(order); ++rank) ranks_[order[rank]] = rank;
  }

  void run() {
    for (std::size_t place = 0; place < placements_.size(); ++place) find_hold(place);
    std::vector<std::optional<std::size_t>> pressed_by(problem_.flights.size());
    for (std::size_t place = placements_.size(); place-- > 0;) {
      Placement& placement = placements_[place];
      for (const std::size_t leader : placement.relevant_to) pressed_by[leader] = placement.movement.flight;
      placement.reason += upper_limits(place, pressed_by[placement.movement.flight]);
    }
  }

 private:
  [[nodiscard]] std::string clock(Seconds time) const { return format_time(time, problem_.clock); }

  /// Places behind its place by earliest time.
  [[nodiscard]] std::ptrdiff_t shift(std::size_t place) const {
    return static_cast<std::ptrdiff_t>(place) - ranks_[placements_[place].movement.flight];
  }

  // Of the aircraft of one profile only the latest can bind, so a runway remembers one of each, latest last.
  Bar separation_bar(Placement& placement) {
    const Movement& movement = placement.movement;
    Schedule& leaders = leaders_[movement.runway];
    Bar bar;
    for (const Movement& leader : std::views::reverse(leaders)) {
      const Seconds until = leader.time + survey_.separation(leader.flight, movement.flight);
      if (until == movement.time) placement.relevant_to.push_back(leader.flight);
      bar.raise({until, Hold::separation, leader.flight});
    }
    if (bar.flight && survey_.wake_separation(*bar.flight, movement.flight) <
                          survey_.separation(*bar.flight, movement.flight))
      bar.hold = Hold::route;
    placement.resident_time =
        movement.time - (bar.flight ? bar.until : std::min(problem_.start, movement.time));
    const std::vector<std::size_t>& profile_of = survey_.traffic.profile_of;
    std::erase_if(leaders,
                  [&](const Movement& m) { return profile_of[m.flight] == profile_of[movement.flight]; });
    leaders.push_back(movement);
    return bar;
  }

  Bar latest_bar(std::size_t place) {
    const Movement& movement = placements_[place].movement;
    const Flight& flight = problem_.flights[movement.flight];
    const std::optional<Seconds>& frozen_at = frozen_at_[movement.flight];
    Bar bar;
    if (frozen_at) bar.raise({*frozen_at, Hold::freeze});
    if (flight.fixed) bar.raise({*flight.fixed, Hold::fixed});
    bar.raise(separation_bar(placements_[place]));
    bar.raise({flight.earliest, Hold::window});
    if (flight.ctot) bar.raise({*flight.ctot - slot_opens_before, Hold::slot});
    if (!frozen_at) bar.raise({problem_.start, Hold::start});
    if (!frozen_at && problem_.freeze_until) bar.raise({*problem_.freeze_until, Hold::freeze});
    for (const std::size_t ahead : survey_.traffic.ahead[movement.flight]) {
      if (const auto at = survey_.place_of[ahead])
        bar.raise({placements_[*at].movement.time, Hold::after, ahead});
    }
    if (place > 0 && problem_.max_shift &&
        (shift(place) <= -*problem_.max_shift || shift(place - 1) >= *problem_.max_shift)) {
      const Movement& ahead = placements_[place - 1].movement;
      bar.raise({ahead.time, Hold::max_shift, ahead.flight});
    }
    bar.raise({open_from(bar.until), Hold::closure});
    return bar;
  }

  [[nodiscard]] Seconds open_from(Seconds time) const {
    return instance_.open_from(time - problem_.start) + problem_.start;
  }

  /// Would every earlier time at which the runway is open cost this flight more?
  [[nodiscard]] bool waits_for_target(const Movement& movement) const {
    const Flight& flight = problem_.flights[movement.flight];
    return problem_.objective == Objective::cost && flight.early_weight > 0 &&
           movement.time <= open_from(target_of(flight));
  }

  void find_hold(std::size_t place) {
    Placement& placement = placements_[place];
    const Movement& movement = placement.movement;
    Bar bar = latest_bar(place);
    placement.slack = movement.time - bar.until;
    if (placement.slack > 0) bar = {bar.until, waits_for_target(movement) ? Hold::target : Hold::none};
    placement.hold = bar.hold;
    placement.held_by = bar.flight;
    placement.reason = describe(bar, movement);
    if (placement.slack < 0)
      placement.reason = text::format("{} s too soon: {}", -placement.slack, placement.reason);
  }

  [[nodiscard]] std::string describe(const Bar& bar, const Movement& movement) const {
    const std::string other = bar.flight ? label_of(problem_, *bar.flight) : "";
    const Seconds minimum = bar.flight ? survey_.separation(*bar.flight, movement.flight) : 0;
    const std::string until = clock(bar.until);
    switch (bar.hold) {
      case Hold::separation:
        return text::format("needs {} s behind {}", minimum, other);
      case Hold::route:
        return text::format("its route needs {} s behind {}", minimum, other);
      case Hold::after:
        return "must go after " + other;
      case Hold::max_shift:
        return "the limit on position shifts keeps it behind " + other;
      case Hold::window:
        return "its window opens at " + until;
      case Hold::fixed:
        return "fixed at " + until;
      case Hold::slot:
        return "its slot opens at " + until;
      case Hold::start:
        return "the plan starts at " + until;
      case Hold::freeze:
        return (frozen_at_[movement.flight] ? "frozen at " : "the plan is frozen until ") + until;
      case Hold::closure:
        return "the runway is closed until " + until;
      case Hold::target:
        return "waits for its target, " + clock(target_of(problem_.flights[movement.flight]));
      case Hold::none:
        break;
    }
    return text::format("nothing holds it: it could go {} s earlier", movement.time - bar.until);
  }

  /// What keeps the flight from going later, or to a later or earlier place.
  [[nodiscard]] std::string upper_limits(std::size_t place, std::optional<std::size_t> pressed_by) const {
    const Placement& placement = placements_[place];
    const Flight& flight = problem_.flights[placement.movement.flight];
    const Seconds time = placement.movement.time;
    std::string words;
    if (flight.latest == time && flight.earliest < time) words += "; its window closes then";
    if (flight.ctot == time - slot_closes_after) words += "; its slot closes then";
    if (problem_.max_delay == placement.delay) words += "; it may be delayed no more";
    if (problem_.max_shift == std::abs(shift(place)) && shift(place) != 0)
      words += text::format("; it may move no further {} the order", shift(place) < 0 ? "up" : "down");
    if (placement.delay < 0 && placement.cost > 0 && pressed_by)
      words += text::format("; goes {} s early to make room for {}", -placement.delay,
                            label_of(problem_, *pressed_by));
    return words;
  }

  Survey& survey_;
  const Problem& problem_;
  std::vector<Placement>& placements_;
  Instance instance_;                              // For its merged closures.
  std::vector<std::optional<Seconds>> frozen_at_;  // By flight.
  std::vector<std::ptrdiff_t> ranks_;              // By flight: its place by earliest time.
  std::map<int, Schedule> leaders_;                // By runway.
};

}  // namespace

void find_holds(Survey& survey) { HoldFinder(survey).run(); }

}  // namespace wakeseq
