// What every step of the algorithms works with, and which of the offline tables apply to it.
module wakeseq.paper.algorithms:job;

import wakeseq.improve.sequence;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.paper.algorithms;
import wakeseq.paper.tables;
import wakeseq.rules;

namespace wakeseq {

struct Job {
  const Instance& instance;
  const Regime& regime;
  const Effort& effort;
  Meter& meter;
  TableUse& use;
};

/// Are there landings and takeoffs, on a runway each?
bool has_two_streams(const Instance& instance);

/// Do the kinds of `operation` keep just the minima of their classes? Intervals, type pairs and named runways
/// can change them.
bool follows_class_table(const Instance& instance, const Regime& regime, Operation operation);

/// The sets of `operation`, or null where they would not be true of this instance.
const MoveIndex* sets_for(const Job& job, Operation operation);

/// The catalogue, or null where it would not be true of this instance, or would take longer to build than the
/// job may work.
const BlockIndex* catalogue_for(const Job& job);

}  // namespace wakeseq
