// Algorithm 2: each stream alone, then the two matched block by block, then a search between the two bounds.
module wakeseq.paper.algorithms;

import :job;
import :steps;
import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

Order only(const Instance& instance, Order tasks, Operation operation) {
  std::erase_if(tasks,
                [&](Index task) { return instance.kinds[instance.tasks[task].kind].operation != operation; });
  return tasks;
}

struct Measures {
  Seconds lateness = 0;  ///< The seconds past deadlines.
  Seconds makespan = 0;
  auto operator<=>(const Measures&) const = default;
};

Measures measure(const Instance& instance, const Order& order) {
  Measures measures;
  for (const Step& step : time_in_order(instance, order)) {
    measures.lateness += std::max<Seconds>(step.time - instance.tasks[step.task].deadline, 0);
    measures.makespan = step.time;
  }
  return measures;
}

/// The best order so far, whose makespan is the upper end of the search.
class Incumbent {
 public:
  explicit Incumbent(const Instance& instance)
      : instance_(instance), order_(entry_order(instance)), measures_(measure(instance, order_)) {}

  /// An equal order replaces it too, so that the search moves on.
  void offer(std::optional<Order> order) {
    if (!order) return;
    const Measures measures = measure(instance_, *order);
    if (measures > measures_) return;
    order_ = std::move(*order);
    measures_ = measures;
  }

  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] bool is_late() const { return measures_.lateness > 0; }
  [[nodiscard]] Seconds upper_end() const { return is_late() ? never : measures_.makespan; }

 private:
  const Instance& instance_;
  Order order_;
  Measures measures_;
};

/// Step 1.
Order solve_stream(const Job& job, Operation operation, std::int64_t limit) {
  Order tasks = only(job.instance, first_come_order(job.instance), operation);
  if (!job.meter.before(limit)) return tasks;
  const Instance stream = restrict_to(job.instance, tasks);
  Order order = order_by_insertion({stream, job.regime, job.effort, job.meter, job.use}, limit);
  for (Index& task : order) task = tasks[task];
  return order;
}

/// Step 3.2: the aircraft that `matched` puts after `lead_ends` enter again, as in Algorithm 1.
Order insert_overflow(const Job& job, const Order& matched, Seconds lead_ends, std::int64_t limit) {
  const auto fits = [&](const Step& step) { return step.time <= lead_ends; };
  const auto kept = std::ranges::count_if(time_in_order(job.instance, matched), fits);
  return enter_in_turn(job, matched, static_cast<Index>(kept), limit);
}

/// Steps 1 to 3, and the first matching of step 4. Each stream gets a third of the work, and the last
/// matching most of the rest.
void match_streams(const Job& job, Incumbent& best, std::int64_t limit) {
  const Instance& instance = job.instance;
  Meter& meter = job.meter;
  Order leading = solve_stream(job, Operation::landing, meter.share(limit, 1, 3));
  Order following = solve_stream(job, Operation::takeoff, meter.share(limit, 1, 2));
  if (!meter.before(limit)) return;
  if (measure(instance, leading).makespan < measure(instance, following).makespan)
    std::swap(leading, following);
  const Seconds lower_end = measure(instance, leading).makespan;
  if (const auto matched = match(job, leading, following, lower_end, meter.share(limit, 1, 5)))
    best.offer(insert_overflow(job, *matched, lower_end, meter.share(limit, 1, 5)));
  best.offer(match(job, leading, following, best.upper_end(), limit));
}

/// Step 4: drifts and exchanges change the orders of both streams, and the streams are then matched anew.
void search_between_ends(const Job& job, Incumbent& best, std::int64_t limit) {
  constexpr std::int64_t steps_a_task = 5'000;  // In one round.
  constexpr int percent_to_reorder = 80;
  const Instance& instance = job.instance;
  Meter& meter = job.meter;
  std::int64_t rounds = (limit - meter.used()) / (steps_a_task * instance.size());
  for (; rounds > 0 && meter.before(limit); --rounds) {
    const std::int64_t round_limit = meter.share(limit, 1, rounds);
    best.offer(
        enter_in_turn(job, best.order(), instance.size(), meter.share(round_limit, percent_to_reorder)));
    const Order landings = only(instance, best.order(), Operation::landing);
    const Order takeoffs = only(instance, best.order(), Operation::takeoff);
    best.offer(match(job, landings, takeoffs, best.upper_end(), round_limit));
  }
  best.offer(enter_in_turn(job, best.order(), instance.size(), limit));
}

}  // namespace

Order order_by_blocks(const Job& job, std::int64_t limit) {
  // Little effort is best spent on the first matching, and much on step 4.
  constexpr int percent_to_match = 25;
  Meter& meter = job.meter;
  Incumbent best(job.instance);
  const std::int64_t least = std::min(quick_effort(job.instance).paper_steps, limit);
  match_streams(job, best, std::max(least, meter.share(limit, percent_to_match)));
  // Streams that were each ordered alone may not fit their deadlines together.
  if (best.is_late()) best.offer(order_by_insertion(job, meter.share(limit, 1, 3)));
  search_between_ends(job, best, limit);
  return best.order();
}

}  // namespace wakeseq
