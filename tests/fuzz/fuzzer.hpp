// What the fuzzers share. Any input may be refused with an `Error`; anything else that escapes is a bug.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", promise);
  std::abort();
}

/// The length of the input picks the options, so that a seed is an ordinary file.
template <class Options>
Options options_for(std::size_t size) {
  Options options;
  if (size % 8 == 1) options.bare_times = Options::BareTimes::hhmm;
  if (size % 8 == 2) options.bare_times = Options::BareTimes::seconds;
  if (size % 5 == 1) options.date_order = Options::DateOrder::day_first;
  if (size % 5 == 2) options.date_order = Options::DateOrder::month_first;
  if (size % 3 == 1) options.window = 1800;
  if (size % 7 == 1) options.columns = {{"route", ""}};
  options.on_warning = [](const std::string& warning) { require(!warning.empty(), "a warning has words"); };
  return options;
}
