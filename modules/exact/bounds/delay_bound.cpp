// Chooses the tables and the multipliers of the delay bound. The argument is in timetable.cppm.
module;
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

module wakeseq.exact.bounds;

import :ascent;
import :delay_estimator;
import :levels;
import :line_table;
import :queues;
import :timetable;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;

namespace wakeseq {
namespace {

/// Do slots of `unit` seconds cut no more than `most_percent` off the separations within the lines?
bool is_faithful(const Rows& rows, const std::vector<Line>& lines, Seconds unit, Seconds most_percent) {
  Seconds total = 0;
  Seconds lost = 0;
  for (const Line& line : lines) {
    for (const Seconds separation : gaps_within(rows, line, 1)) {
      total += separation;
      lost += separation % unit;
    }
  }
  return 100 * lost <= most_percent * total;
}

/// The longest slot, in ticks, that keeps the separations nearly whole.
Seconds coarse_ticks(const SearchSpace& space, const Rows& rows) {
  constexpr Seconds fewest_slots_per_separation = 3;
  constexpr Seconds most_ticks = 32;
  constexpr Seconds most_lost_percent = 4;
  const std::vector<Line> lines = form_lines(space.instance, rows, 1);
  Seconds shortest = never;
  for (const Line& line : lines) shortest = std::min(shortest, std::ranges::min(gaps_within(rows, line, 1)));
  Seconds ticks = std::clamp<Seconds>(shortest / space.tick / fewest_slots_per_separation, 1, most_ticks);
  while (ticks > 1 && !is_faithful(rows, lines, ticks * space.tick, most_lost_percent)) --ticks;
  return ticks;
}

/// Chooses the slots of the joint tables, whose states and slots both shrink as a slot grows.
class JointSizes {
 public:
  static constexpr std::size_t most_states = 6'000;

  JointSizes(const SearchSpace& space, const Rows& rows, const Timetable& plain)
      : space_(space), plain_(plain) {
    const std::vector<Line> lines = join_lines(rows, form_lines(space.instance, rows, 1));
    for (Seconds ticks = most_ticks; ticks >= 1; --ticks) {
      if (!is_faithful(rows, lines, ticks * space.tick, most_lost_percent)) continue;
      // One sample tells enough, since the states grow as the slots shrink.
      if (choices_.empty() && !take_sample(rows, lines, ticks)) return;
      choices_.push_back(ticks);
    }
  }

  /// The shortest slot, in ticks, with which a fill takes at most `work` and the table at most `bytes`.
  [[nodiscard]] std::optional<Seconds> finest(std::int64_t work, std::size_t bytes) const {
    constexpr std::size_t most_bytes_in_use =
        160'000'000;  // Beyond this, page faults cost more than the bound saves.
    std::optional<Seconds> found;
    for (const Seconds ticks : choices_) {
      const std::size_t states = states_ * choices_.front() / ticks;
      const auto bytes_over = [&](Seconds span) {
        return states * sizeof(double) * ((span + space_.longest) / space_.tick / ticks);
      };
      const bool fits = states < most_states && bytes_over(plain_.used_span()) <= most_bytes_in_use &&
                        2 * bytes_over(plain_.whole_span()) <= bytes;
      const Seconds slots = plain_.used_span() / space_.tick / ticks;
      const Seconds block = block_ * choices_.front() / ticks;
      if (fits && LineTable::work_for(states, members_, slots, block) <= work) found = ticks;
    }
    return found;
  }

 private:
  static constexpr Seconds most_ticks = 10;
  static constexpr Seconds most_lost_percent = 3;

  /// False if the joint lines have too many states even so, or remember nothing that the plain ones forget.
  bool take_sample(const Rows& rows, const std::vector<Line>& lines, Seconds ticks) {
    bool remembers_more = lines.size() < plain_.lines().size();
    for (const Line& line : lines) {
      const LineTable sample(rows, line, ticks * space_.tick, most_states);
      if (!sample.is_usable()) return false;
      states_ += sample.states();
      members_ = std::max(members_, line.size());
      block_ = std::min(block_, sample.block());
      remembers_more |= sample.states() > line.size() + 1;
    }
    return remembers_more;
  }

  const SearchSpace& space_;
  const Timetable& plain_;
  std::vector<Seconds> choices_;  ///< Longest first.
  std::size_t states_ = 0;        ///< With the longest.
  std::size_t members_ = 0;
  Seconds block_ = finished_wait;
};

/// Multipliers are sought on a coarse timetable, whose long slots make each step cheap, and then put into a
/// fine one. The first tables keep only neighbours apart.
/// As the search proves hard, joint tables take their place.
class DelayBound final : public Bound {
 public:
  DelayBound(const SearchSpace& space, const Context& context)
      : space_(space), instance_(space.instance), context_(context), rows_(space), levels_(space) {}

  void strengthen(const Allowance& allowance) override {
    if (!plain_) {
      start(allowance);
      ascend(allowance);
      publish();
      return;
    }
    const bool has_new_table = space_.tuning.joint_table && space_.tuning.delay_bound && go_joint(allowance);
    if (ascend(allowance) || has_new_table) publish();
  }

  [[nodiscard]] double root() const override { return root_ - multipliers_.margin; }
  [[nodiscard]] std::size_t bytes() const override {
    if (!plain_) return 0;
    return plain_->bytes() + (fine_ != plain_ ? fine_->bytes() : 0) +
           (coarse_ != fine_ ? coarse_->bytes() : 0);
  }
  [[nodiscard]] std::unique_ptr<Estimator> estimator() const override {
    return std::make_unique<DelayEstimator>(space_, *published_, multipliers_);
  }

 private:
  static constexpr double first_pace = 0.03;
  static constexpr double fine_pace = 0.004;

  [[nodiscard]] std::shared_ptr<Timetable> make_table(std::size_t bytes, Seconds ticks,
                                                      std::size_t most_states = 0) const {
    return std::make_shared<Timetable>(space_, rows_, context_, bytes, ticks, most_states);
  }

  void start(const Allowance& allowance) {
    plain_ = make_table(allowance.bytes / 3 * 2, 1);
    fine_ = plain_;
    const Seconds ticks = coarse_ticks(space_, rows_);
    coarse_ = ticks * space_.tick >= 2 * plain_->unit() ? make_table(allowance.bytes / 3, ticks) : plain_;
    ascent_.emplace(levels_, *coarse_, levels_.floor(), first_pace);
    if (allowance.best != nullptr) ascent_->offer(marginal_costs(instance_, *plain_, *allowance.best), 1);
  }

  /// Takes the finest joint tables that the allowance pays for. Was either finer than before?
  bool go_joint(const Allowance& allowance) {
    constexpr std::int64_t least_work = 400'000;  // Below this, even sizing the tables would not pay.
    constexpr std::int64_t steps_to_afford = 40;
    if (allowance.work < least_work || allowance.bytes <= plain_->bytes()) return false;
    if (!sizes_) sizes_.emplace(space_, rows_, *plain_);
    const std::size_t bytes = (allowance.bytes - plain_->bytes()) / 2;
    const std::optional<Seconds> coarse = sizes_->finest(allowance.work / steps_to_afford, bytes);
    if (!coarse) return false;
    const Seconds fine = sizes_->finest(allowance.work / 2, bytes).value_or(*coarse);
    // A new start loses the ascent's sense of direction, so it takes slots that are at least twice as fine.
    const bool restarts = *coarse <= coarse_ticks_ / 2 && refine(coarse_, coarse_ticks_, *coarse, bytes);
    if (restarts) ascent_.emplace(levels_, *coarse_, std::vector(ascent_->multipliers), first_pace);
    if (coarse_ticks_ == never) return false;
    if (fine < coarse_ticks_ && refine(fine_, fine_ticks_, fine, bytes)) return true;
    if (coarse_ticks_ <= fine_ticks_) {
      fine_ = coarse_;
      fine_ticks_ = coarse_ticks_;
    }
    return restarts;
  }

  /// Replaces `table` by a joint one with slots of `wanted` ticks, if that is finer and can be had.
  bool refine(std::shared_ptr<Timetable>& table, Seconds& ticks, Seconds wanted, std::size_t bytes) const {
    if (wanted >= ticks) return false;
    std::shared_ptr<Timetable> made = make_table(bytes, wanted, JointSizes::most_states);
    if (!std::ranges::all_of(made->tables(), &LineTable::is_usable) ||
        made->priced_kinds() != plain_->priced_kinds())
      return false;
    table = std::move(made);
    ticks = wanted;
    return true;
  }

  /// Improves the multipliers for as long as the allowance lasts. Did it take a step?
  bool ascend(const Allowance& allowance) {
    constexpr int most_eager_steps = 30;
    constexpr std::int64_t fewest_fine_steps = 20;
    std::int64_t work_left = 2 * allowance.work;
    int steps = 0;
    for (; work_left > 0 && !context_.budget.spent(); ++steps) {
      if (space_.tuning.eager && steps == most_eager_steps) break;
      if (ascent_->has_converged(allowance.target)) {
        const bool affords_fine =
            fine_ == plain_ || fine_->work_per_fill(coarse_->used_span()) * fewest_fine_steps <= work_left;
        if (&ascent_->timetable == fine_.get() || !affords_fine) break;
        ascent_.emplace(levels_, *fine_, std::vector(ascent_->multipliers), fine_pace);
        coarse_ = fine_;
        coarse_ticks_ = fine_ticks_;
      }
      const std::int64_t before = ascent_->timetable.work;
      ascent_->step((allowance.target + space_.cost_step).real());
      work_left -= ascent_->timetable.work - before;
    }
    return steps > 0;
  }

  // Young multipliers can make a joint table weaker than the plain one, which then stays in force.
  void publish() {
    std::vector<double> shortfall;
    const double root = fine_->evaluate(ascent_->multipliers, shortfall);
    if (root == -infinity) return;  // The budget is spent, so no pass follows.
    if (published_ == plain_ && fine_ != plain_ && root < root_ && !space_.tuning.eager) return;
    published_ = fine_;
    root_ = root;
    multipliers_ = Multipliers(space_, ascent_->multipliers, root);
  }

  const SearchSpace& space_;
  const Instance& instance_;
  const Context& context_;
  Rows rows_;
  Levels levels_;
  std::shared_ptr<Timetable> plain_;
  std::shared_ptr<Timetable> fine_;    ///< The plain table, until there is a joint one.
  std::shared_ptr<Timetable> coarse_;  ///< That the ascent works on.
  Seconds fine_ticks_ = never;         ///< Of the joint tables.
  Seconds coarse_ticks_ = never;
  std::optional<JointSizes> sizes_;
  std::optional<Ascent> ascent_;
  std::shared_ptr<Timetable> published_;  ///< The table that is filled for `multipliers_`.
  Multipliers multipliers_;
  double root_ = 0;
};

}  // namespace

std::unique_ptr<Bound> delay_bound(const SearchSpace& space, const Context& context) {
  return std::make_unique<DelayBound>(space, context);
}

}  // namespace wakeseq
