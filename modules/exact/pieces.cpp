module wakeseq.exact;

import :pieces;
import :widening;
import wakeseq.exact.labels;
import wakeseq.improve;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.processor;

namespace wakeseq {
namespace {

/// The cost of those of `steps` that are `chosen`, if each goes as soon as the others of them allow.
Cost cost_alone(const Instance& instance, std::span<const Step> steps, const auto& is_chosen) {
  Timeline timeline(instance);
  Cost total;
  for (Step step : steps) {
    if (!is_chosen(step.task)) continue;
    const Task& task = instance.tasks[step.task];
    step.time = timeline.earliest_from(std::min(task.ideal_time(), step.time), step.task, step.runway);
    timeline.place(step);
    total += task.cost(step.time);
  }
  return total;
}

/// For each task, an estimate of what a cut before it would lose.
std::vector<Cost> estimate_losses(const Instance& instance, const Plan& guide) {
  constexpr Index reach = 40;  // Places to each side.
  std::vector<Cost> losses;
  for (Index cut = 0; cut < instance.size(); ++cut) {
    const std::span near(guide.begin() + std::max(cut - reach, 0),
                         guide.begin() + std::min(cut + reach, instance.size()));
    losses.push_back(cost_alone(instance, near, [](Index) { return true; }) -
                     cost_alone(instance, near, [&](Index task) { return task < cut; }) -
                     cost_alone(instance, near, [&](Index task) { return task >= cut; }));
  }
  return losses;
}

}  // namespace

Pieces::Pieces(const Instance& instance, const Context& context, const Plan& guide)
    : instance_(instance), context_(context) {
  add(0, instance.size(), estimate_losses(instance, guide));
}

std::size_t Pieces::add(Index begin, Index end, std::span<const Cost> losses) {
  const Index largest_uncut = context_.tuning.eager ? 3 : 16;
  constexpr Index most_uneven = 6;  // Each half has at least this share of the tasks.
  Piece piece{begin, end};
  if (end - begin > largest_uncut) {
    const Index margin = (end - begin) / most_uneven + 1;
    const auto least = std::min_element(losses.begin() + begin + margin, losses.begin() + end - margin + 1);
    const auto cut = static_cast<Index>(least - losses.begin());
    piece.halves = {add(begin, cut, losses), add(cut, end, losses)};
  }
  pieces_.push_back(std::move(piece));
  return pieces_.size() - 1;
}

/// Those whose halves are proved. The whole is left to the search that asks for this bound.
std::vector<Pieces::Piece*> Pieces::open_pieces() {
  std::vector<Piece*> open;
  for (Piece& piece : std::span(pieces_).first(pieces_.size() - 1)) {
    const bool is_ready =
        std::ranges::all_of(piece.halves, [&](std::size_t half) { return pieces_[half].is_proved; });
    const bool is_stuck = piece.search && piece.search->outcome.out_of_memory;
    if (is_ready && !piece.is_proved && !is_stuck) open.push_back(&piece);
  }
  return open;
}

std::int64_t Pieces::search(const Outcome& whole, std::int64_t most_work, Memory memory) {
  std::int64_t done = 0;
  for (std::vector<Piece*> open = open_pieces();
       !open.empty() && done < most_work && !context_.budget.spent(); open = open_pieces()) {
    std::erase_if(
        open, [&](const Piece* piece) { return piece->search && piece->search->work >= work_per_piece_; });
    if (open.empty()) work_per_piece_ *= 2;
    std::vector<std::int64_t> work(open.size());
    const std::size_t side_by_side = context_.workers.size();
    const auto job = [&](std::size_t i) {
      const std::size_t tables = memory.tables / instance_.size() * (open[i]->end - open[i]->begin);
      work[i] = advance(*open[i], *whole.plan, {tables, memory.pass / side_by_side});
    };
    if (open.size() > 1) context_.tuning.note(Tally::pieces_side_by_side);
    context_.workers.run(open.size(), job);
    done = std::accumulate(work.begin(), work.end(), done);
    gather_bounds();
  }
  return done;
}

/// Returns the work done.
std::int64_t Pieces::advance(Piece& piece, const Plan& best, Memory memory) const {
  if (context_.budget.spent()) return 0;
  std::vector<Index> tasks(piece.end - piece.begin);
  std::iota(tasks.begin(), tasks.end(), piece.begin);
  if (!piece.search) {
    piece.search = std::make_unique<Widening>(restrict_to(instance_, tasks), context_);
    piece.search->seeks_only_bound = true;
  }
  Widening& search = *piece.search;
  search.outcome.bound = std::max(search.outcome.bound, piece.bound);
  const Plan part = retime(search.instance, part_of(best, tasks));
  search.outcome.offer(search.instance, descend(search.instance, part, context_.budget));
  const std::int64_t before = search.work;
  search.run(work_per_piece_, memory, false);
  const std::int64_t work = search.work - before;
  piece.bound = search.outcome.bound;
  piece.is_proved = search.outcome.is_proved();
  if (piece.is_proved) piece.search.reset();
  return work;
}

void Pieces::gather_bounds() {
  for (Piece& piece : pieces_) {
    Cost sum;
    for (const std::size_t half : piece.halves) sum += pieces_[half].bound;
    piece.bound = std::max(piece.bound, sum);
  }
}

}  // namespace wakeseq
