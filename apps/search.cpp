// The options of a search, and the thread that watches over one.
module;
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.solve;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq::cli {
namespace {

using namespace std::chrono_literals;
using Duration = std::chrono::duration<double>;
using Timer = std::chrono::steady_clock;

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

/// Processor time, so that waiting for a slow pipe uses none of the limit.
Duration work_so_far() { return Duration(static_cast<double>(std::clock()) / CLOCKS_PER_SEC); }

std::string words_for(const Progress& progress) {
  return text::format("best {}  bound {}  (Ctrl-C takes the best so far)",
                      progress.objective ? format_number(*progress.objective) : "none",
                      format_number(progress.bound));
}

/// One line on a terminal, written over and over.
class ProgressLine {
 public:
  /// The first words start the line's clock.
  void update(std::string words) {
    const std::scoped_lock lock(mutex_);
    words_ = std::move(words);
    if (!began_ && ::isatty(STDERR_FILENO) != 0) began_ = Timer::now();
  }

  void draw() {
    const std::scoped_lock lock(mutex_);
    const Duration elapsed = began_ ? Timer::now() - *began_ : Duration();
    if (elapsed < 500ms) return;
    show(text::format("{:.1f} s  {}", elapsed.count(), words_));
  }

  void end() {
    const std::scoped_lock lock(mutex_);
    began_.reset();
    if (width_ > 0) show("");
  }

 private:
  void show(const std::string& line) {
    std::fprintf(stderr, "\r%-*s\r", width_, line.c_str());
    width_ = static_cast<int>(line.size());
  }

  std::mutex mutex_;
  std::string words_;
  std::optional<Timer::time_point> began_;
  int width_ = 0;
};

}  // namespace

// Requesting a stop is not safe in a signal handler, so the signals are blocked, and a thread waits for them.
struct Supervisor::State {
  static constexpr int wake_signal = SIGURG;  // Does nothing by default, so one left pending is harmless.

  sigset_t signals{};
  std::stop_source stop;
  ProgressLine line;
  Duration work_accounted{};
  std::jthread watcher;

  void watch(const std::stop_token& done) {
    constexpr timespec tick{.tv_nsec = 100'000'000};
    Timer::time_point interrupted;
    while (!done.stop_requested()) {
      const int signal = ::sigtimedwait(&signals, nullptr, &tick);
      line.draw();
      if (signal != SIGINT && signal != SIGTERM) continue;
      if (stop.request_stop()) interrupted = Timer::now();
      // `timeout` sends its signal twice at once; only a later one means that the user will not wait.
      if (Timer::now() - interrupted > 1s) ::_exit(128 + signal);
    }
  }
};

Supervisor::Supervisor() : state_(std::make_unique<State>()) {
  sigemptyset(&state_->signals);
  for (const int signal : {SIGINT, SIGTERM, State::wake_signal}) sigaddset(&state_->signals, signal);
  // They stay blocked to the end, or a late one would end the process after its work is done.
  ::pthread_sigmask(SIG_BLOCK, &state_->signals, nullptr);
  state_->watcher = std::jthread([this](const std::stop_token& done) { state_->watch(done); });
}

Supervisor::~Supervisor() {
  state_->line.end();
  state_->watcher.request_stop();
  ::pthread_kill(state_->watcher.native_handle(), State::wake_signal);
  state_->watcher.join();
}

Result Supervisor::solve(const FlightList& list, SolveOptions options) {
  // Writing the report takes about as long as reading did. Some time always remains for a first schedule.
  const Duration overhead = 2 * (work_so_far() - state_->work_accounted);
  options.time_limit = std::max(options.time_limit - overhead, options.time_limit / 4);
  options.stop = state_->stop.get_token();
  options.on_progress = [this](const Progress& progress) { state_->line.update(words_for(progress)); };
  Result result;
  state_->line.update(words_for({}));
  with_places(list, [&] { result = wakeseq::solve(list.problem, list.regime, options); });
  state_->line.end();
  state_->work_accounted = work_so_far();
  return result;
}

std::stop_token Supervisor::stop_token() const { return state_->stop.get_token(); }

void Supervisor::show(const std::string& step) {
  state_->line.update(printable(step) + "  (Ctrl-C takes what is finished)");
}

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
