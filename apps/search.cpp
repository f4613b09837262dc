// The options of a search.
module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.solve;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

using Duration = std::chrono::duration<double>;

Duration parse_time_limit(const std::string& word) {
  constexpr double most_seconds = 1e9;
  const bool has_unit = word.find_first_of("smh") != std::string::npos;
  const double seconds = has_unit ? static_cast<double>(parse_duration(word)) : parse_number(word);
  if (seconds < 0 || seconds > most_seconds) {
    throw Error(
        Fault{.message = text::format("'{}' is out of range; give 0 to {:.0f} seconds", word, most_seconds)});
  }
  return Duration(seconds);
}

}  // namespace

OptionGroup search_group(SolveOptions& options) {
  constexpr std::int64_t most_mib = std::int64_t{1} << 30;
  constexpr std::int64_t most_threads = 1024;
  const std::vector methods{Method::automatic, Method::insertion, Method::blocks, Method::exact,
                            Method::fcfs};
  return {
      "Search",
      {choice_option("--method", "How to search (default: auto)", methods, options.method),
       {"--paper-only", "", "With insertion or blocks: the paper's steps, and no annealing",
        [&options](const std::string& /*word*/) { options.paper_only = true; }},
       {"--time-limit", "SECONDS", "Then return the best schedule so far (default: 5)",
        [&options](const std::string& word) { options.time_limit = parse_time_limit(word); }},
       {"--memory-limit", "MIB",
        "For the search's tables and states (default: 2048, less in a small container)",
        [&options](const std::string& word) { options.memory_limit_mib = parse_integer(word, 1, most_mib); }},
       {"--threads", "N", "Threads to search with (default: all cores that it may use)",
        [&options](const std::string& word) {
          options.threads = static_cast<unsigned>(parse_integer(word, 0, most_threads));
        }}}};
}

Exit exit_for(Status status) {
  if (status == Status::infeasible) return Exit::negative;
  return status == Status::unknown ? Exit::undecided : Exit::success;
}

}  // namespace wakeseq::cli
