module wakeseq.paper.algorithms;

import :job;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

/// Is `holds(leader, follower, separation)` true of every two kinds?
bool all_pairs(const Instance& instance, const auto& holds) {
  for (Index i = 0; i < instance.kind_count(); ++i) {
    for (Index j = 0; j < instance.kind_count(); ++j) {
      if (!holds(instance.kinds[i], instance.kinds[j], instance.separation(i, j))) return false;
    }
  }
  return true;
}

bool follows_layout(const Instance& instance, const Layout& layout) {
  return all_pairs(instance, [&](const Kind& leader, const Kind& follower, Seconds separation) {
    if (leader.operation == follower.operation) return true;
    const bool lands = leader.operation == Operation::landing;
    return separation == (lands ? layout.landing_then_takeoff : layout.takeoff_then_landing);
  });
}

bool tables_apply(const Job& job, Operation operation) {
  const bool occurs = std::ranges::count(job.instance.kinds, operation, &Kind::operation) > 0;
  return job.effort.use_tables && occurs && only_neighbours_bind(job.regime, operation) &&
         follows_class_table(job.instance, job.regime, operation);
}

}  // namespace

bool has_two_streams(const Instance& instance) {
  const auto lands = [&](const Task& task) {
    return instance.kinds[task.kind].operation == Operation::landing;
  };
  return instance.is_dual && std::ranges::any_of(instance.tasks, lands) &&
         !std::ranges::all_of(instance.tasks, lands);
}

bool follows_class_table(const Instance& instance, const Regime& regime, Operation operation) {
  const SeparationTable& table = regime.table(operation);
  return all_pairs(instance, [&](const Kind& leader, const Kind& follower, Seconds separation) {
    return leader.operation != operation || follower.operation != operation ||
           separation == table.seconds[leader.wake_class][follower.wake_class];
  });
}

const MoveIndex* sets_for(const Job& job, Operation operation) {
  return tables_apply(job, operation) ? &move_index(job.regime, operation) : nullptr;
}

const BlockIndex* catalogue_for(const Job& job) {
  // Building the index takes about so many steps for each sequence of four classes.
  constexpr std::int64_t steps_a_sequence = 6;
  const std::int64_t classes = std::ssize(all_classes(job.regime));
  if (steps_a_sequence * classes * classes * classes * classes > job.effort.paper_steps) return nullptr;
  if (!tables_apply(job, Operation::landing) || !tables_apply(job, Operation::takeoff)) return nullptr;
  for (const Layout& layout : job.regime.definition().layouts) {
    if (follows_layout(job.instance, layout)) return &block_index(job.regime, layout);
  }
  return nullptr;
}

}  // namespace wakeseq
