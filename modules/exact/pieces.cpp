// Bound by pieces. The slack of the delay bound adds up over a long busy period. But every plan of the whole
// is a plan of each piece of it, so the bounds of any pieces add up too, and a short piece can be proved.
// That loses only what the pieces do to each other. So the tasks are halved again and again where the queue
// is short, and the pieces are proved from the smallest up. Each counts with its own bound, or with the sum
// of its halves' if that is higher. The passes learn of each cut, and of the bound on all that follows it.
module wakeseq.exact;

import :scheduler;
import wakeseq.exact.bounds;
import wakeseq.exact.labels;
import wakeseq.improve;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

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

class Pieces final : public SideSearch {
 public:
  Pieces(const Instance& instance, const Context& context) : instance_(instance), context_(context) {}

  [[nodiscard]] bool can_help(const Outcome& known) const override {
    return known.plan && instance_.size() > largest_uncut() && (pieces_.empty() || !open_pieces().empty());
  }

  Findings run(const Outcome& known, std::int64_t work, Memory memory) override;

 private:
  struct Piece {
    Index begin = 0;  ///< Its tasks, in first-come order.
    Index end = 0;
    std::vector<std::size_t> halves;
    Cost bound;
    bool is_proved = false;
    std::int64_t work = 0;
    std::vector<double> multipliers;  ///< Once it is proved.
    std::unique_ptr<Scheduler> search;
  };

  [[nodiscard]] Index largest_uncut() const { return Index(knob("UNCUT", 3)) * context_.tuning.smallest_part; }
  std::size_t add(Index begin, Index end, std::span<const Cost> losses);
  [[nodiscard]] std::vector<std::size_t> open_pieces() const;
  bool advance(Piece& piece, const Plan& best, Memory memory) const;
  void gather_bounds();
  void list_cuts(const Piece& piece, Cost beyond, std::vector<Cut>& cuts) const;

  const Instance& instance_;
  const Context& context_;
  std::vector<Piece> pieces_;  ///< Each comes after its halves, so the whole is last.
};

std::size_t Pieces::add(Index begin, Index end, std::span<const Cost> losses) {
  static const Index most_uneven = Index(knob("UNEVEN", 6));  // Each half has at least this share of the tasks.
  Piece piece{begin, end};
  if (end - begin > largest_uncut()) {
    const Index margin = (end - begin) / most_uneven + 1;
    const auto least = std::min_element(losses.begin() + begin + margin, losses.begin() + end - margin + 1);
    const auto cut = static_cast<Index>(least - losses.begin());
    piece.halves = {add(begin, cut, losses), add(cut, end, losses)};
  }
  pieces_.push_back(std::move(piece));
  return pieces_.size() - 1;
}

/// Those whose halves are proved. The whole is left to the passes.
std::vector<std::size_t> Pieces::open_pieces() const {
  std::vector<std::size_t> open;
  for (std::size_t number = 0; number + 1 < pieces_.size(); ++number) {
    const Piece& piece = pieces_[number];
    const bool is_ready =
        std::ranges::all_of(piece.halves, [&](std::size_t half) { return pieces_[half].is_proved; });
    const bool is_stuck = piece.search && piece.search->outcome.out_of_memory;
    if (is_ready && !piece.is_proved && !is_stuck) open.push_back(number);
  }
  return open;
}

/// Gives one more pass to each of the open pieces that have had the least work.
Findings Pieces::run(const Outcome& known, std::int64_t /*work*/, Memory memory) {
  constexpr std::int64_t small_work = 50'000;
  if (pieces_.empty()) add(0, instance_.size(), estimate_losses(instance_, *known.plan));
  const auto total_work = [&] {
    return std::accumulate(pieces_.begin(), pieces_.end(), std::int64_t{0},
                           [](std::int64_t sum, const Piece& piece) { return sum + piece.work; });
  };
  const std::int64_t before = total_work();
  std::vector<std::size_t> open = open_pieces();
  std::ranges::stable_sort(open, std::greater{}, [&](std::size_t number) { return pieces_[number].work; });
  const std::int64_t most = 3 * pieces_[open.back()].work + small_work;
  std::erase_if(open, [&](std::size_t number) { return pieces_[number].work > most; });
  if (open.size() > 1) context_.tuning.note(Tally::pieces_side_by_side);
  run_side_by_side(context_, open.size(), memory.pass, [&](std::size_t i, std::size_t bytes) {
    Piece& piece = pieces_[open[i]];
    return advance(piece, *known.plan, {memory.tables / instance_.size() * (piece.end - piece.begin), bytes});
  });
  gather_bounds();
  Findings found{.bound = pieces_.back().bound, .work = total_work() - before};
  if (context_.tuning.cuts) list_cuts(pieces_.back(), {}, found.cuts);
  return found;
}

/// False if the memory ran out.
bool Pieces::advance(Piece& piece, const Plan& best, Memory memory) const {
  static const auto fitting_work_a_task = std::int64_t(knob("PFIT", 2'000));
  if (context_.budget.spent()) return true;
  std::vector<Index> tasks(piece.end - piece.begin);
  std::iota(tasks.begin(), tasks.end(), piece.begin);
  if (!piece.search) {
    piece.search = std::make_unique<Scheduler>(restrict_to(instance_, tasks), context_, Aim::part);
    piece.search->start_from(part_of(best, tasks));
  }
  Scheduler& search = *piece.search;
  search.outcome.bound = std::max(search.outcome.bound, piece.bound);
  search.outcome.offer(search.instance, retime(search.instance, part_of(best, tasks)));
  piece.work += search.round(memory);
  piece.bound = search.outcome.bound;
  piece.is_proved = search.outcome.is_proved();
  if (!piece.is_proved) return !search.outcome.out_of_memory;
  piece.multipliers = search.passes.multipliers(search.outcome, fitting_work_a_task * std::ssize(tasks), memory);
  piece.search.reset();
  return true;
}

void Pieces::gather_bounds() {
  for (Piece& piece : pieces_) {
    Cost sum;
    for (const std::size_t half : piece.halves) sum += pieces_[half].bound;
    piece.bound = std::max(piece.bound, sum);
  }
}

/// Appends the cuts within `piece`, in order. `beyond` bounds the cost of all the tasks after it.
void Pieces::list_cuts(const Piece& piece, Cost beyond, std::vector<Cut>& cuts) const {
  if (piece.halves.empty()) return;
  const Piece& second = pieces_[piece.halves.back()];
  const Piece* before = &pieces_[piece.halves.front()];
  list_cuts(*before, second.bound + beyond, cuts);
  while (!before->is_proved && !before->halves.empty()) before = &pieces_[before->halves.back()];
  if (before->is_proved) cuts.push_back({second.begin, second.bound + beyond, before->multipliers});
  list_cuts(second, beyond, cuts);
}

}  // namespace

std::unique_ptr<SideSearch> make_pieces(const Instance& instance, const Context& context) {
  return std::make_unique<Pieces>(instance, context);
}

}  // namespace wakeseq
