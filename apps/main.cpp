#include <csignal>
#include <exception>
#include <new>
#include <string>

import cli;
import wakeseq.model;

namespace {

using namespace wakeseq::cli;

Command program() {
  return {
      .name = "wakeseq",
      .summary = "Sequences landings and takeoffs under wake separation, and proves that no order is better.",
      .examples = R"(Examples:
  wakeseq solve flights.csv
  wakeseq solve flights.csv --layout dual --objective delay -o plan.json
  wakeseq check flights.csv plan.json --layout dual
  wakeseq compare flights.csv --regime icao --regime recat-eu
  wakeseq capacity --mix B=20,D=70,F=10
  wakeseq generate --aircraft 40 | wakeseq solve -

Exit codes:
  0  a schedule, or the check passed
  1  proved infeasible, or the check found violations
  2  bad input or usage
  3  a limit came before any schedule or proof

'wakeseq COMMAND --help' lists the options of a command.
Not certified for operational air traffic control.)",
      .subcommands = {
          solve_command(terminal()),
          check_command(terminal()),
          explain_command(terminal()),
          rules_command(),
          compare_command(terminal()),
          capacity_command(terminal()),
          generate_command(),
      }};
}

}  // namespace

int main(int argc, char** argv) {
  // When the reader of a pipe has seen enough, we end quietly, even if our parent ignores the signal.
  std::signal(SIGPIPE, SIG_DFL);
  // A file-size limit fails a write, which is reported, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(dispatch(program(), argc, argv));
  } catch (const wakeseq::Error& error) {
    tell("error: ", error.what());
  } catch (const std::bad_alloc&) {
    tell("error: ", "out of memory; use a shorter list, or a lower --memory-limit");
  } catch (const std::exception& error) {
    tell("internal error: ", error.what());
  }
  return static_cast<int>(Exit::bad_input);
}
