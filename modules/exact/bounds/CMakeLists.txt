wakeseq_module(BRANCHLESS
  INTERFACES bounds.cppm cycles.cppm programme.cppm simplex.cppm
  PARTITIONS automaton.cppm walks.cppm prices.cppm visits.cppm streams.cppm deadlines.cppm packing.cppm
    makespan_estimator.cppm queues.cppm levels.cppm line_table.cppm timetable.cppm ascent.cppm delay_estimator.cppm
    slots.cppm contest.cppm
  SOURCES cycles.cpp makespan_bound.cpp delay_bound.cpp)
