"""The benchmark: suites of cases, run by entrants, stored as records, and summed up in tables."""
