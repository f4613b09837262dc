// Smaller instances from a larger one: fewer tasks, or fewer kinds.
module wakeseq.instance;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.ranges;

namespace wakeseq {
namespace {

std::size_t table_count(const Instance& instance) {
  return instance.kinds.empty() ? 1
                                : instance.separations.size() / instance.kinds.size() / instance.kinds.size();
}

std::size_t cell(const Instance& instance, std::size_t table, Index leader, Index follower) {
  return (table * instance.kinds.size() + leader) * instance.kinds.size() + follower;
}

/// The airport of `instance` with only `kinds`, numbered as listed, and with no tasks.
Instance with_kinds(const Instance& instance, std::span<const Index> kinds) {
  Instance part{.objective = instance.objective,
                .runways = instance.runways,
                .tables = instance.tables,
                .calendars = instance.calendars,
                .is_dual = instance.is_dual};
  for (const Index kind : kinds) part.kinds.push_back(instance.kinds[kind]);
  for (std::size_t table = 0; table < table_count(instance); ++table) {
    for (const Index leader : kinds) {
      for (const Index follower : kinds)
        part.separations.push_back(instance.separations[cell(instance, table, leader, follower)]);
    }
  }
  const auto cells = std::ssize(instance.kinds) * std::ssize(instance.kinds);
  for (std::ptrdiff_t& start : part.tables) {
    if (start > 0) start = start / cells * std::ssize(kinds) * std::ssize(kinds);
  }
  for (Index runway = 0; runway < instance.runways; ++runway) {
    for (const Index kind : kinds) {
      part.ready.push_back(instance.ready[instance.lane(kind, runway)]);
      if (instance.has_closures())
        part.calendar_of.push_back(instance.calendar_of[instance.lane(kind, runway)]);
    }
  }
  return part;
}

bool has_families(const Instance& instance) {
  std::map<Index, Index> members;
  for (const Kind& kind : instance.kinds) ++members[kind.family];
  return members.size() < instance.kinds.size();
}

// A kind with one task never follows itself, so that separation may be anything. If it is the same as towards
// the rest of its family, a destination that only one flight has no longer makes a kind.
void forget_lone_values(Instance& instance) {
  std::vector<Index> counts(instance.kinds.size());
  for (const Task& task : instance.tasks) ++counts[task.kind];
  for (Index kind = 0; kind < instance.kind_count(); ++kind) {
    for (Index other = 0; other < instance.kind_count() && counts[kind] == 1; ++other) {
      if (instance.kinds[other].family != instance.kinds[kind].family) continue;
      for (std::size_t table = 0; table < table_count(instance); ++table) {
        Seconds& own = instance.separations[cell(instance, table, kind, kind)];
        own = std::min(own, instance.separations[cell(instance, table, kind, other)]);
      }
    }
  }
}

/// All that the solver knows of a kind.
std::vector<Seconds> signature_of(const Instance& instance, Index kind) {
  const Kind& facts = instance.kinds[kind];
  std::vector<Seconds> signature{static_cast<Seconds>(facts.operation),
                                 static_cast<Seconds>(facts.wake_class), facts.runway};
  for (std::size_t table = 0; table < table_count(instance); ++table) {
    for (Index other = 0; other < instance.kind_count(); ++other)
      signature.push_back(instance.separations[cell(instance, table, kind, other)]);
    for (Index other = 0; other < instance.kind_count(); ++other)
      signature.push_back(instance.separations[cell(instance, table, other, kind)]);
  }
  for (Index runway = 0; runway < instance.runways; ++runway) {
    signature.push_back(instance.ready[instance.lane(kind, runway)]);
    if (instance.has_closures()) signature.push_back(instance.calendar_of[instance.lane(kind, runway)]);
  }
  return signature;
}

/// Sets of kinds, joined one pair at a time.
class KindSets {
 public:
  explicit KindSets(Index kinds) : parent_(indices_below(kinds)) {}

  Index root(Index kind) {
    while (parent_[kind] != kind) {
      parent_[kind] = parent_[parent_[kind]];
      kind = parent_[kind];
    }
    return kind;
  }
  void join(Index a, Index b) { parent_[root(a)] = root(b); }

 private:
  std::vector<Index> parent_;
};

void join_held_kinds(const Instance& instance, Index from, Index to, KindSets& sets) {
  for (Index leader = 0; leader < instance.kind_count(); ++leader) {
    const Seconds* row = instance.separations_behind(leader, from, to);
    if (row == nullptr || !instance.may_use(leader, from)) continue;
    for (Index follower = 0; follower < instance.kind_count(); ++follower) {
      if (row[follower] > 0 && instance.may_use(follower, to)) sets.join(leader, follower);
    }
  }
}

}  // namespace

Instance merge_kinds(Instance instance) {
  forget_lone_values(instance);
  std::map<std::vector<Seconds>, std::vector<Index>> alike;
  for (Index kind = 0; kind < instance.kind_count(); ++kind)
    alike[signature_of(instance, kind)].push_back(kind);
  std::vector<Index> kept;
  std::vector<Index> merged_into(instance.kinds.size());
  for (const std::vector<Index>& members : alike | ranges::views::values) {
    for (const Index kind : members) merged_into[kind] = static_cast<Index>(kept.size());
    kept.push_back(members.front());
  }
  Instance merged = with_kinds(instance, kept);
  merged.limits_places = instance.limits_places;
  merged.tasks = std::move(instance.tasks);
  for (Task& task : merged.tasks) task.kind = merged_into[task.kind];
  return merged;
}

Instance restrict_to(const Instance& instance, std::span<const Index> tasks) {
  std::unordered_map<Index, Index> renumbered;
  std::map<Index, Index> kinds;
  for (const Index task : tasks) {
    renumbered.emplace(task, static_cast<Index>(renumbered.size()));
    kinds.emplace(instance.tasks[task].kind, 0);
  }
  for (Index number = 0; Index& renamed : kinds | ranges::views::values) renamed = number++;
  Instance part = with_kinds(instance, kinds | ranges::views::keys | ranges::to_vector);
  for (const Index index : tasks) {
    Task& task = part.tasks.emplace_back(instance.tasks[index]);
    task.kind = kinds[task.kind];
    task.first_place = Task{}.first_place;
    task.last_place = Task{}.last_place;
    std::erase_if(task.ahead, [&](Index ahead) { return !renumbered.contains(ahead); });
    for (Index& ahead : task.ahead) ahead = renumbered[ahead];
  }
  if (has_families(part)) return merge_kinds(std::move(part));
  return part;
}

std::vector<std::vector<Index>> separate_groups(const Instance& instance) {
  if (instance.limits_places) return {indices_below(instance.size())};
  KindSets sets(instance.kind_count());
  for (Index from = 0; from < instance.runways; ++from) {
    for (Index to = 0; to < instance.runways; ++to) join_held_kinds(instance, from, to, sets);
  }
  for (const Task& task : instance.tasks) {
    for (const Index ahead : task.ahead) sets.join(task.kind, instance.tasks[ahead].kind);
  }
  std::map<Index, std::vector<Index>> groups;
  for (Index task = 0; task < instance.size(); ++task)
    groups[sets.root(instance.tasks[task].kind)].push_back(task);
  return groups | ranges::views::values | ranges::to_vector;
}

}  // namespace wakeseq
