module;
#include <algorithm>
#include <optional>
#include <span>
#include <vector>

export module wakeseq.instance:timeline;

import :tasks;
import wakeseq.model;

export namespace wakeseq {

/// Times a sequence one task after another. It keeps, for each runway, when each kind may go next, which is
/// exact for all pairs with or without the triangle inequality.
class Timeline {
 public:
  explicit Timeline(const Instance& instance) : instance_(&instance), ready_(instance.ready) {}

  /// When `task` could go next on `runway`. Deadlines, places and orders are the caller's to check.
  [[nodiscard]] inline Seconds earliest(Index task, Index runway = 0) const {
    const Task& next = instance_->tasks[task];
    const Seconds ready = ready_[runway * instance_->kinds.size() + next.kind];
    return instance_->open_from(std::max({ready, next.release, last_}));
  }

  /// The same on the runway where it could go soonest.
  [[nodiscard]] Step soonest(Index task) const;

  inline void place(const Step& step) {
    const Index kinds = instance_->kind_count();
    const Index kind = instance_->tasks[step.task].kind;
    for (Index next = 0; next < kinds; ++next) {
      Seconds& ready = ready_[step.runway * kinds + next];
      ready = std::max(ready, step.time + instance_->separation(kind, next));
    }
    last_ = step.time;
  }

  /// Laid out as `Instance::ready`.
  [[nodiscard]] std::vector<Seconds> ready() const;

 private:
  const Instance* instance_;
  std::vector<Seconds> ready_;
  Seconds last_ = 0;
};

/// The tasks in `order`, each as early as it can go. The plan may break deadlines, places or orders.
Plan time_in_order(const Instance& instance, std::span<const Index> order);

/// First come, first served, except that a task waits for those that must go ahead of it.
std::vector<Index> first_come_order(const Instance& instance);

std::vector<Index> order_of(const Plan& plan);

/// `plan` with each task replaced by `numbers[task]`.
inline Plan renumbered(Plan plan, std::span<const Index> numbers) {
  for (Step& step : plan) step.task = numbers[step.task];
  return plan;
}

/// Does `plan` place every task once and keep every rule?
bool is_valid(const Instance& instance, const Plan& plan);

/// The objective of `plan`: seconds for makespan, otherwise hundredths.
Cost value_of(const Instance& instance, const Plan& plan);

}  // namespace wakeseq
