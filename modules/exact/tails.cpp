module wakeseq.exact;

import :tails;
import :widening;
import wakeseq.exact.labels;
import wakeseq.improve;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

Tails::Tails(const Instance& instance, const Context& context)
    : instance_(instance), context_(context), least_growth_(context.tuning.eager ? 2 : 4) {
  context_.tuning.eager = false;
  std::vector<Index> latest_first = indices_below(instance.size());
  std::ranges::stable_sort(latest_first, std::greater{},
                           [&](Index task) { return instance.tasks[task].release; });
  add_assigned_runways(latest_first);
  add_merged(latest_first);
  for (const Operation other : {Operation::takeoff, Operation::landing}) {
    std::vector<Index> tasks = latest_first;
    const auto is_other = [&](Index task) {
      return instance.kinds[instance.tasks[task].kind].operation == other;
    };
    if (std::erase_if(tasks, is_other) > 0) add_merged(std::move(tasks));
  }
  // A longer tail would be about as hard as the whole.
  latest_first.resize(latest_first.size() * 3 / 4);
  if (!latest_first.empty()) tails_.push_back({.latest_first = std::move(latest_first)});
}

void Tails::add_assigned_runways(const std::vector<Index>& latest_first) {
  std::map<Index, std::vector<Index>> by_runway;
  for (const Index task : latest_first)
    by_runway[instance_.kinds[instance_.tasks[task].kind].runway].push_back(task);
  // On a close pair each runway is a stream, which the stream bound solves already.
  if (by_runway.size() == 1 || instance_.is_dual) return;
  for (auto& [runway, tasks] : by_runway) tails_.push_back({.latest_first = std::move(tasks)});
}

void Tails::add_merged(std::vector<Index> latest_first) {
  if (instance_.runways == 1 || latest_first.empty()) return;
  std::vector<Index> cluster_of = find_clusters(restrict_to(instance_, latest_first));
  const bool merges_any = std::ranges::max(cluster_of) + 1 < instance_.runways;
  if (merges_any)
    tails_.push_back({.latest_first = std::move(latest_first), .cluster_of = std::move(cluster_of)});
}

std::int64_t Tails::search(const Outcome& whole, std::int64_t most_work, Memory memory) {
  const Memory share{memory.tables / std::max<std::size_t>(tails_.size(), 1), memory.pass};
  work_left_ += most_work;
  const std::int64_t at_first = work_left_;
  while (!tails_.empty() && work_left_ > 0 && bound_ < whole.value && !context_.budget.spent()) {
    Tail& tail = *std::ranges::min_element(tails_, {}, &Tail::work);
    work_left_ -= advance(tail, *whole.plan, std::max(whole.bound, bound_), share);
    std::erase_if(tails_, [](const Tail& each) { return each.is_finished(); });
  }
  return at_first - work_left_;
}

void Tails::lengthen(Tail& tail, const Plan& best) const {
  tail.size = std::min(tail.size + std::max(tail.size / 4, least_growth_), tail.latest_first.size());
  std::vector<Index> tasks(tail.latest_first.begin(),
                           tail.latest_first.begin() + static_cast<Index>(tail.size));
  std::ranges::sort(tasks);
  Instance part = restrict_to(instance_, tasks);
  Plan plan = part_of(best, tasks);
  if (!tail.cluster_of.empty()) {
    part = merge_runways(std::move(part), tail.cluster_of);
    for (Step& step : plan) step.runway = tail.cluster_of[step.runway];
  }
  tail.search = std::make_unique<Widening>(std::move(part), context_);
  Widening& search = *tail.search;
  search.seeks_only_bound = true;
  search.outcome.offer(search.instance,
                       descend(search.instance, retime(search.instance, plan), context_.budget));
}

/// Takes one tail a pass further. Returns the work done.
std::int64_t Tails::advance(Tail& tail, const Plan& best, Cost known, Memory memory) {
  constexpr std::int64_t setup_work_a_task = 1'000;
  if (!tail.search) lengthen(tail, best);
  Widening& search = *tail.search;
  if (search.outcome.value > known) search.step(memory);
  bound_ = std::max(bound_, search.outcome.bound);
  const std::int64_t work = std::exchange(search.work, 0) + setup_work_a_task * search.instance.size();
  tail.work += work;
  if (search.outcome.out_of_memory) tail.latest_first.resize(tail.size);
  if (search.outcome.value <= std::max(known, bound_) || search.outcome.out_of_memory) tail.search.reset();
  return work;
}

}  // namespace wakeseq
