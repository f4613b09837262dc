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

struct Notice {
  /// wakeseq/_native.py has the same list.
  enum class Kind : std::int64_t { nothing, warning, progress, text, bad_input, out_of_memory, failure };
  Kind kind = Kind::nothing;
  std::string text;  ///< JSON for `warning`, `progress` and `bad_input`.
};

/// The exception that is being handled, as a failure that is not the input's.
Notice current_failure();

/// The table of options as JSON, for Python's keywords and for the manual.
std::string options_json();

/// As in a call: `map={'id': 'Flug'}, bare_times='hhmm'`.
std::string keywords_for(std::span<const Setting> settings);

/// A list, a DataFrame or a regime's dict, which stands in for a file.
struct Table {
  std::string option;  ///< The keyword that held it, by which messages call it.
  std::string text;
  std::vector<std::string> labels;  ///< The index of a DataFrame.
};

struct Request {
  std::string command;  ///< A command of the program, or "regime" to load one.
  std::vector<std::pair<std::string, std::string>> options;  ///< Names with their values, in order.
  std::map<std::string, Table> tables;                       ///< What stands in for the file of each name.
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
  Notice next(std::chrono::duration<double> patience);

  // These two are for a job that has ended well.

  /// Part 0 is the report of the command; the others are those of its solves.
  [[nodiscard]] Notice report(std::size_t part, const std::string& format) const;
  [[nodiscard]] const Regime& loaded_regime() const { return loaded_.value(); }

 private:
  class Watch;

  Document read(const std::string& path, const ReadOptions& options) override;
  Regime regime(const std::string& name_or_file) override;
  void note(const FlightList& list) override;
  void warn(const Fault& warning) override;
  void remark(const std::string& /*message*/) override {}
  std::unique_ptr<cli::Supervisor> supervise() override;
  void deliver(const cli::Output& output, cli::Report written, bool is_failure) override;

  [[nodiscard]] std::string settings(std::span<const Setting> settings) const override {
    return keywords_for(settings);
  }
  [[nodiscard]] std::string source(const std::string& file, std::size_t number) const override;
  [[nodiscard]] std::string line(const std::string& file, std::size_t number) const override;
  [[nodiscard]] std::string field(const Fault& fault) const override {
    return fault.option.empty() ? fault.field : fault.option;
  }

  [[nodiscard]] const Table* table_called(const std::string& file) const;
  [[nodiscard]] Notice notice_of(Notice::Kind kind, std::span<const Fault> faults) const;
  Notice outcome();
  void load_regime();
  void run_command();
  void post(Notice notice);

  Request request_;
  std::stop_source stop_;
  std::optional<Regime> loaded_;
  std::vector<cli::Report> reports_{nullptr};
  Json facts_ = Json::object();  ///< What Python needs beside the report.

  std::mutex mutex_;
  std::condition_variable posted_;
  std::deque<Notice> notices_;
  std::optional<Notice> last_;
};

}  // namespace wakeseq::python
