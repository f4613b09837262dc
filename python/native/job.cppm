// One call of the Python package: a command on a thread of its own. Python only waits for its messages, so it
// holds no lock meanwhile and stays free to hear Ctrl-C.
export module wakeseq.python;

import cli;
import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq::python {

struct Message {
  /// wakeseq/_native.py has the same list.
  enum class Kind : std::int64_t { nothing, warning, progress, text, bad_input, out_of_memory, failure };
  Kind kind = Kind::nothing;
  std::string text;  ///< JSON for `progress` and `bad_input`.
};

/// The exception that is being handled, as a message.
Message current_failure();

struct Request {
  std::string command;  ///< A command of the program, or "regime" to load one.
  std::vector<std::pair<std::string, std::string>> options;  ///< Flags with their values, in order.
  std::map<std::string, std::string> documents;              ///< What stands in for the file of each name.
  std::map<std::string, Regime> regimes;                     ///< Likewise.
  bool tells_progress = false;
};

class Job final : public cli::Console {
 public:
  explicit Job(Request request) : request_(std::move(request)) {}

  void run();
  void stop() { stop_.request_stop(); }

  /// The next message, or nothing after `patience`. The last is `text`, with the JSON of `facts_`, or a
  /// failure. It is given as often as it is asked for, so an interrupt in Python cannot lose it.
  Message next(std::chrono::duration<double> patience);

  // These two are for a job that has ended well.

  /// Part 0 is the report of the command; the others are those of its solves.
  [[nodiscard]] std::string report(std::size_t part, const std::string& format) const;
  [[nodiscard]] const Regime& loaded_regime() const { return loaded_.value(); }

 private:
  class Watch;

  Document read(const std::string& path, const ReadOptions& options) override;
  Regime regime(const std::string& name_or_file) override;
  void note(const FlightList& list) override;
  void warn(const std::string& message) override { post({Message::Kind::warning, message}); }
  void remark(const std::string& /*message*/) override {}
  std::unique_ptr<cli::Supervisor> supervise() override;
  void deliver(const cli::Output& output, cli::Report written, bool is_failure) override;

  void load_regime();
  void run_command();
  void post(Message message);

  Request request_;
  std::stop_source stop_;
  std::optional<Regime> loaded_;
  std::vector<cli::Report> reports_{nullptr};
  Json facts_ = Json::object();  ///< What Python needs beside the report.

  std::mutex mutex_;
  std::condition_variable posted_;
  std::deque<Message> messages_;
  std::optional<Message> last_;
};

}  // namespace wakeseq::python
