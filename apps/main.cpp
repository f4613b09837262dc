#include <csignal>

import cli;

int main(int argc, char** argv) {
  // When the reader of a pipe has seen enough, we end quietly, even if our parent ignores the signal.
  std::signal(SIGPIPE, SIG_DFL);
  // A file-size limit fails a write, which is reported, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(wakeseq::cli::dispatch(argc, argv));
}
