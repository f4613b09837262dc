module;
#include <cstdio>
#include <ctime>
module wakeseq.exact;

import :pieces;
import :tails;
import :widening;
import wakeseq.exact.bounds;
import wakeseq.exact.labels;
import wakeseq.improve;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

constexpr std::size_t first_beam = 8;
constexpr std::size_t widest_beam = std::size_t{1} << 28;
constexpr std::size_t beam_growth = 4;
/// A problem that needs a beam this wide is hard enough for easier problems beside it to pay.
constexpr std::size_t beam_for_side_searches = 32;

/// Wide passes must try every early time to prove anything;
/// narrow ones do better to spend their room on orders.
Seconds early_steps_for(std::size_t beam) {
  constexpr Seconds fewest = 2;
  constexpr double narrow_divisor = 4;
  constexpr std::size_t labels_per_step = 64;
  return fewest + static_cast<Seconds>(std::sqrt(beam) / narrow_divisor) +
         static_cast<Seconds>(beam / labels_per_step);
}

/// Under makespan, a pass this wide that finds nothing better mostly has the best plan already. If many of
/// its layers had room to spare, the proof is near, and the next width would only repeat most of it.
/// A leap from a still wider beam would take too much memory.
bool is_near_proof(std::size_t beam, std::size_t labels, Index layers) {
  constexpr std::size_t least_beam = 8'192;
  constexpr double most_fullness = 0.62;
  const double fullness = static_cast<double>(labels) / static_cast<double>(beam * layers);
  return beam >= least_beam && beam < least_beam * beam_growth && fullness < most_fullness;
}

/// Open labels multiply with the orders of the early tasks, and others with their seconds.
bool leaves_timing_open(const SearchSpace& space) {
  const Instance& instance = space.instance;
  const auto may_go_early = [](const Task& task) { return task.ideal_time() > task.release; };
  return space.tuning.open_timing && instance.objective == Objective::cost &&
         instance.size() <= most_open_tasks && !instance.has_closures() &&
         std::ranges::any_of(instance.tasks, may_go_early);
}

/// The instance with each deadline put off until no task of its kind that is released sooner has a later one.
Instance unnested(Instance instance) {
  std::vector<Task*> by_release;
  for (Task& task : instance.tasks) by_release.push_back(&task);
  std::sort(by_release.begin(), by_release.end(), [](const Task* a, const Task* b) {
    return std::pair(a->release, a->deadline) < std::pair(b->release, b->deadline);
  });
  std::vector<Seconds> latest(instance.kinds.size());
  for (Task* task : by_release) {
    latest[task->kind] = std::max(latest[task->kind], task->deadline);
    task->deadline = latest[task->kind];
  }
  return instance;
}

Cost round_up(double bound, Cost step) {
  if (bound >= unreachable.real()) return unreachable;
  const auto whole = static_cast<std::int64_t>(std::ceil(std::max(bound, 0.0)));
  return {(whole + step.units - 1) / step.units * step.units};
}

}  // namespace

bool Outcome::offer(const Instance& instance, Plan candidate) {
  const Cost candidate_value = value_of(instance, candidate);
  if (candidate_value >= value || !is_valid(instance, candidate)) return false;
  plan = std::move(candidate);
  value = candidate_value;
  return true;
}

Cost root_bound(const Instance& instance, const Context& context) {
  const Cost trivial = trivial_bound(instance, indices_below(instance.size()));
  if (instance.objective != Objective::makespan || instance.tasks.empty() || context.budget.spent())
    return trivial;
  constexpr std::int64_t work_per_task = 4'000;
  const SearchSpace space(instance, context.tuning);
  return std::max(trivial, round_up(makespan_bound(space, context, work_per_task * instance.size())->root(),
                                    space.cost_step));
}

Widening::Widening(Instance searched, const Context& context)
    : instance(std::move(searched)),
      beam(context.tuning.eager ? 1 : first_beam),
      context_(context),
      space_(instance, context.tuning),
      next_work_(std::int64_t{instance.size()} * 100) {
  outcome.bound = trivial_bound(instance, indices_below(instance.size()));
}

Widening::~Widening() = default;

Cost Widening::target() const {
  if (!outcome.plan) return unreachable;
  const std::int64_t step = space_.cost_step.units;
  return {(outcome.value.units - 1) / step * step};
}

// A pass looks only for plans within the target, so what it shows holds only up to the best value.
void Widening::raise_bound(double bound) {
  own_bound_ = std::max(own_bound_, std::min(round_up(bound, space_.cost_step), outcome.value));
  outcome.bound = std::max(outcome.bound, own_bound_);
}

void Widening::step(Memory memory) {
  if (outcome.is_proved()) return;
  const bool is_makespan = instance.objective == Objective::makespan;
  constexpr std::int64_t unlimited_work = std::int64_t{1} << 40;
  const std::int64_t allowed_work = context_.tuning.eager ? unlimited_work : next_work_;
  if (!bound_)
    bound_ = is_makespan ? makespan_bound(space_, context_, allowed_work) : delay_bound(space_, context_);
  const bool had_plan = outcome.plan.has_value();
  const Plan* best = outcome.plan ? &*outcome.plan : nullptr;
  bound_->strengthen({allowed_work, memory.tables, target(), beam, samples_, best});
  raise_bound(bound_->root());
  if (outcome.is_proved()) return;

  const double fitted = double(std::clock()) / 1e6;
  PassResult pass = run_pass(space_, context_,
                             {.beam = beam,
                              .target = target(),
                              .early_steps = early_steps_for(beam),
                              .open_timing = leaves_timing_open(space_),
                              .stage_length = leaves_timing_open(space_) || instance.limits_places ? 0 : Seconds(is_makespan ? knob("MSTAGE", 0) : knob("STAGE", 15)),
                              .bytes = memory.pass,
                              .make_estimator = [&] { return bound_->estimator(); }});
  if (knob("LOG", 0) && instance.size() >= knob("LOG", 0)) std::fprintf(stderr, "%.3f (fit %.3f) n=%d beam=%zu root=%.0f labels=%zu work=%ldk unexplored=%.0f target=%.0f found=%.0f\n", double(std::clock()) / 1e6, fitted, instance.size(), beam, bound_->root(), pass.labels, pass.work / 1000, pass.unexplored, target().real(), pass.plan ? value_of(instance, *pass.plan).real() : 0.);
  const bool improved = pass.plan && outcome.offer(instance, std::move(*pass.plan));
  raise_bound(pass.unexplored);
  if (improved && !outcome.is_proved()) {
    outcome.offer(instance, descend(instance, retime(instance, *outcome.plan), context_.budget));
  }
  outcome.out_of_memory = pass.end == PassResult::End::out_of_memory;
  if (!pass.samples.empty()) samples_ = std::move(pass.samples);
  work += pass.work + (is_makespan ? 0 : next_work_);
  if (!outcome.plan && !outcome.is_proved()) probe(pass.stuck_at, pass.work, memory);
  // A first plan may be all that the caller wants.
  if (had_plan && !outcome.is_proved() && !seeks_only_bound) search_beside(pass.work, memory);
  next_work_ = std::max(next_work_, pass.work * static_cast<std::int64_t>(beam_growth));
  const bool leaps =
      is_makespan && had_plan && !improved && is_near_proof(beam, pass.labels, instance.size());
  beam = std::min(beam * beam_growth * (leaps ? beam_growth : 1), widest_beam);
}

void Widening::search_beside(std::int64_t pass_work, Memory memory) {
  if (knob("NOSIDE", 0)) return;
  if (beam < beam_for_side_searches && !context_.tuning.eager) return;
  if (instance.objective == Objective::makespan) {
    try_unnested(pass_work / 3, memory);
    if (context_.tuning.tails && !outcome.is_proved()) bound_by_tails(pass_work, memory);
    return;
  }
  // Small windows suit what a beam misses; their size follows its width, and so does their share of the time.
  const auto window = static_cast<Index>(2 * std::bit_width(beam));
  if (beam >= beam_for_side_searches && 2 * window <= instance.size())
    solve_windows(window, pass_work / 4 * window / instance.size(), memory);
  if (context_.tuning.pieces && !outcome.is_proved()) bound_by_pieces(pass_work, memory);
}

void Widening::bound_by_pieces(std::int64_t pass_work, Memory memory) {
  constexpr std::size_t least_beam = 128;
  constexpr Index fewest_tasks = 40;
  if (!context_.tuning.eager && (beam < least_beam || instance.size() < fewest_tasks)) return;
  if (!parts_) parts_ = std::make_unique<Pieces>(instance, context_, *outcome.plan);
  take_turn(*parts_, pass_work, memory);
}

void Widening::bound_by_tails(std::int64_t pass_work, Memory memory) {
  if (!parts_) parts_ = std::make_unique<Tails>(instance, context_);
  take_turn(*parts_, pass_work, memory);
}

// The parts get a small share of the time while they trail the passes, and most of it once they lead.
void Widening::take_turn(BoundByParts& parts, std::int64_t pass_work, Memory memory) {
  constexpr std::int64_t trailing_divisor = 4;
  constexpr std::int64_t leading_factor = 4;
  const Memory share{memory.tables - std::min(memory.tables, bound_->bytes()), memory.pass};
  work += parts.search(outcome, pass_work / trailing_divisor, share);
  if (parts.bound() > own_bound_) work += parts.search(outcome, pass_work * leading_factor, share);
  outcome.bound = std::max(outcome.bound, parts.bound());
}

void Widening::run(std::int64_t most_work, Memory memory, bool any_plan) {
  while (!outcome.is_proved() && !(any_plan && outcome.plan) && work < most_work && !outcome.out_of_memory &&
         !context_.budget.spent()) {
    step(memory);
  }
}

void Widening::solve_windows(Index size, std::int64_t work_per_window, Memory memory) {
  const auto solve_window = [&](Instance part, Plan plan) -> std::optional<Plan> {
    Widening window(std::move(part), context_);
    if (!window.outcome.offer(window.instance, std::move(plan))) return {};
    const Cost before = window.outcome.value;
    window.run(work_per_window, {memory.pass / 2, memory.pass / 2}, false);
    work += window.work;
    return window.outcome.value < before ? window.outcome.plan : std::nullopt;
  };
  outcome.offer(instance, slide_window(instance, *outcome.plan, size, context_.budget, solve_window));
}

// Nested windows split a kind into many chains, even where no deadline matters. With later deadlines every
// plan is still a plan, so the bound of that easier problem holds here;
// and its best plan often keeps ours as well.
void Widening::try_unnested(std::int64_t most_work, Memory memory) {
  if (!unnesting_may_help_) return;
  Widening easier(unnested(instance), context_);
  unnesting_may_help_ = 3 * easier.space_.chains.size() <= 2 * space_.chains.size();
  if (!unnesting_may_help_) return;
  easier.unnesting_may_help_ = false;
  easier.outcome.offer(easier.instance, *outcome.plan);
  easier.run(most_work, {memory.pass / 2, memory.pass / 2}, false);
  work += easier.work;
  outcome.offer(instance, *easier.outcome.plan);
  raise_bound(easier.outcome.bound.real());
  unnesting_may_help_ = !easier.outcome.is_proved();
}

// A few flights that cannot all fit may sit late in a list that is too long to exhaust. The beam stops short
// of them, so the tasks with the tightest windows around that time are tried by themselves.
void Widening::probe(Seconds stuck_at, std::int64_t most_work, Memory memory) {
  std::vector<std::pair<Seconds, Index>> nearest;
  for (Index index = 0; index < instance.size(); ++index) {
    const Task& task = instance.tasks[index];
    nearest.emplace_back(std::max(stuck_at - task.release, task.deadline - stuck_at), index);
  }
  std::sort(nearest.begin(), nearest.end());
  for (Index size = 4; 2 * size <= instance.size() && most_work > 0 && !context_.budget.spent(); size *= 2) {
    std::vector<Index> tasks(size);
    std::transform(nearest.begin(), nearest.begin() + size, tasks.begin(),
                   [](auto near) { return near.second; });
    Widening part(restrict_to(instance, tasks), context_);
    part.run(most_work, {memory.pass / 2, memory.pass / 2}, true);
    work += part.work;
    most_work -= part.work;
    if (part.outcome.bound < unreachable) continue;
    outcome.bound = unreachable;
    outcome.core = std::move(tasks);
    return;
  }
}

}  // namespace wakeseq
