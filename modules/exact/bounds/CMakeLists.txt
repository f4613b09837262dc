wakeseq_module(BRANCHLESS
  INTERFACES bounds.cppm
  PARTITIONS automaton.cppm simplex.cppm prices.cppm visits.cppm streams.cppm deadlines.cppm
    makespan_estimator.cppm queues.cppm timetable.cppm ascent.cppm
  SOURCES makespan_bound.cpp delay_bound.cpp)
