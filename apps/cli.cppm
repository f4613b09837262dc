// The commands: parse, call, report. A subcommand is one file that returns a `Command`; main.cpp lists them.
// The Python package runs the same commands, through a `Console` of its own.
export module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.rules;
import wakeseq.rules.load;
import wakeseq.solve;
import wakeseq.std;

export namespace wakeseq::cli {

// Commands and their options.

enum class Exit {
  success = 0,    ///< A schedule, or a check that passed.
  negative = 1,   ///< Proved infeasible, or a check that found violations.
  bad_input = 2,  ///< Or bad usage, or output that could not be written.
  undecided = 3,  ///< A limit came before any schedule or proof.
};

struct Option {
  enum class Count { optional, required, repeated };
  std::string name;   ///< "--window", "-o,--output", or "FLIGHTS" for a positional argument.
  std::string value;  ///< What the help calls the value. A flag with none is a switch.
  std::string help;
  std::function<void(const std::string&)> set;  ///< An `Error` from it is reported against the option.
  Count count = Count::optional;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// The options write to values that `run` keeps alive.
struct Command {
  std::string name;
  std::string summary;
  std::string examples;
  std::vector<OptionGroup> groups;
  std::function<Exit()> run;  ///< Empty if one of `subcommands` must be chosen.
  std::vector<Command> subcommands;
};

class Console;

Command solve_command(Console& console);
Command check_command(Console& console);
Command explain_command(Console& console);
Command compare_command(Console& console);
Command capacity_command(Console& console);
Command rules_command();
Command generate_command();

/// Runs the command that the arguments name, or prints the help. Throws `Error` on bad usage.
Exit dispatch(const Command& program, int argc, const char* const* argv);

/// The long name of an option, such as "--output".
std::string flag_of(const Option& option);

/// Gives an option one of its values, and blames it for a bad one.
void set_value(const Option& option, const std::string& word);

/// The index of `word` in `choices`, in any letter case. Throws `Error` if it is none of them.
std::size_t choose(const std::string& word, const std::vector<std::string>& choices);

/// An option whose values are the `name_of` some enumerators.
template <class Value, class Into>
Option choice_option(std::string name, std::string help, const std::vector<Value>& values, Into& into) {
  std::vector<std::string> names;
  std::string value_name;
  for (const Value value : values) {
    value_name.append(names.empty() ? "" : "|").append(name_of(value));
    names.emplace_back(name_of(value));
  }
  return {std::move(name), value_name, std::move(help),
          [=, &into](const std::string& word) { into = values[choose(word, names)]; }};
}

/// An option that is kept as it was typed.
Option text_option(std::string name, std::string value, std::string help, std::string& into,
                   Option::Count count = Option::Count::optional);

/// `--regime`. `into` keeps its value, which should be `default_regime`, unless the option is given.
Option regime_option(std::string& into);
Option schedule_option(std::string& into);
Option seed_option(std::string help, std::uint64_t& into);
inline constexpr const char* default_regime = "heathrow";

/// Runs `read`, and blames `flag` for an `Error` that names no place.
void blame(const std::string& flag, const std::function<void()>& read);

// The problem.

/// The flight list, and every option that shapes the problem.
class ProblemOptions {
 public:
  explicit ProblemOptions(Console& console);

  /// With `--regime`, unless the command has its own.
  std::vector<OptionGroup> groups(bool with_regime = true);

  /// Reads the files once, however often it is called.
  FlightList load();
  FlightList load(const Regime& regime);

  /// Reads a schedule for `list`, as `check` and `explain` take it.
  [[nodiscard]] MatchedSchedule load_schedule(const std::string& path, const FlightList& list) const;

  [[nodiscard]] const std::string& flights_path() const { return flights_path_; }
  /// The layout, its copies and the limits that need no clock, with no flights.
  [[nodiscard]] Problem shape() const;
  [[nodiscard]] bool has_objective() const { return objective_.has_value(); }
  [[nodiscard]] const Document& flights();

 private:
  OptionGroup reading_group();
  OptionGroup constraints_group();
  void apply_times(Problem& problem, const Layout& layout);

  Console* console_;
  std::string flights_path_;
  std::string regime_ = default_regime;
  ReadOptions reading_;
  Problem shape_;  // Holds the options that need no clock.
  std::optional<Objective> objective_;
  std::string start_;
  std::string freeze_until_;
  std::string previous_path_;
  std::vector<std::string> closures_;
  std::optional<Document> flights_;
  std::optional<Document> previous_;
};

/// Runs `work`, and gives the faults that it throws their lines in `list` or their flags.
void with_places(const FlightList& list, const std::function<void()>& work);

// The search.

OptionGroup search_group(SolveOptions& options);

/// While it lives, the user can see how a long search goes, and stop it.
class Supervisor {
 public:
  virtual ~Supervisor() = default;

  virtual Result solve(const FlightList& list, SolveOptions options) = 0;

  /// For other long work: what stops it, and the step that it has come to.
  [[nodiscard]] virtual std::stop_token stop_token() const = 0;
  virtual void show(const std::string& step) = 0;
};

Exit exit_for(Status status);

// The output.

/// `--format` and `-o`.
class Output {
 public:
  Output() = default;
  /// A second file of a command, which `flag` named.
  Output(std::string flag, std::string path) : flag_(std::move(flag)), path_(std::move(path)) {}

  /// The first format is the default, unless the name of the file ends in another.
  OptionGroup group(std::vector<Format> formats);

  [[nodiscard]] Format format() const;
  [[nodiscard]] bool is_file() const { return path_ != "-"; }

  /// Throws `Error` if the file cannot be written or is one of `inputs`: better now than after a long solve.
  void prepare(const std::vector<std::string>& inputs = {}) const;

  void write(std::string_view report) const;

  /// For a run that has no schedule, a file with something in it is kept. Then this warns, and returns true.
  bool keeps_file(Console& console) const;

 private:
  std::string flag_ = "--output";
  std::string path_ = "-";
  std::vector<Format> formats_;
  std::optional<Format> format_;
};

/// To standard output. Throws `Error` if the disk is full.
void print(std::string_view words);

/// To standard error: each line of `message` after "wakeseq: " and `kind`.
void tell(std::string_view kind, std::string_view message);

// The user.

/// What a command found, in any of its formats. It owns all that it tells of, and so may outlive the command.
using Report = std::function<std::string(Format)>;

/// Where a command gets its input, and where its words go.
class Console {
 public:
  virtual ~Console() = default;

  virtual Document read(const std::string& path, const ReadOptions& options) {
    return read_document(path, options);
  }
  virtual Regime regime(const std::string& name_or_file) { return load_regime(name_or_file); }

  /// Told of each flight list once it is read.
  virtual void note(const FlightList& /*list*/) {}

  virtual void warn(const std::string& message) = 0;

  /// What the report says too, for a user who gets it in a file or in a format with no room for this.
  virtual void remark(const std::string& message) = 0;

  virtual std::unique_ptr<Supervisor> supervise() = 0;

  /// `is_failure` marks a run with no schedule, whose report must not replace a file.
  virtual void deliver(const Output& output, Report report, bool is_failure) = 0;
};

/// Standard output and error, files and signals.
Console& terminal();

}  // namespace wakeseq::cli
