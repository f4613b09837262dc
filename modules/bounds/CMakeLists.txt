wakeseq_module(
  INTERFACES bounds.cppm
  PARTITIONS automaton.cppm simplex.cppm prices.cppm visits.cppm streams.cppm deadlines.cppm timetable.cppm
  SOURCES makespan_bound.cpp delay_bound.cpp)
