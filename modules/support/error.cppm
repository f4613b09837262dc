export module wakeseq.support.error;

export import wakeseq.support.codes;
export import wakeseq.support.message;
import wakeseq.std;
import wakeseq.support.text;

export namespace wakeseq {

/// One mistake in the input, or a warning, with as much of its place as is known.
struct Fault {
  std::string file;                   ///< Empty if the input came from no file.
  std::size_t line = 0;               ///< From 1; 0 if unknown.
  std::optional<std::size_t> flight;  ///< Index into `Problem::flights`.
  std::string field;                  ///< Column, key or option.
  std::string message;                ///< What is wrong, and how to mend it.
  std::string code;                   ///< The kind of fault; docs/faults.md lists them.
  std::string option;                 ///< The option that `field` stands for, if it is one.
  std::vector<Remedy> remedies;       ///< The ways to mend it that the message offers; take one.
  Message wording;                    ///< `message` before its options were spelt.
};

/// Bad input. `what()` has one line a fault. An infeasible problem or a limit is a `Result`, not an error.
class Error : public std::runtime_error {
 public:
  explicit Error(std::vector<Fault> faults);
  explicit Error(Fault fault);
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }

 private:
  std::vector<Fault> faults_;
};

/// Where a fault lies. The members are those of `Fault`; an option needs no field.
struct Place {
  std::string file;
  std::size_t line = 0;
  std::optional<std::size_t> flight;
  std::string field;
  std::string option;
};

Fault fault_at(Code code, Place place, Message message);

/// The same fault in another place, with `more` at the end of its message.
Fault moved_to(Place place, const Fault& fault, const Message& more = {});

/// Throws `Error`.
[[noreturn]] void fail(Code code, Place place, Message message);

template <class First, class... Others>
[[noreturn]] void fail(Code code, const Place& place,
                       text::Pattern<std::type_identity_t<First>, std::type_identity_t<Others>...> pattern,
                       const First& first, const Others&... others) {
  fail(code, place, compose(pattern.text, {MessageArgument(first), MessageArgument(others)...}));
}

/// Those of an `Error`. Any other exception is one fault, whose code is `out_of_memory` or `internal`.
std::vector<Fault> faults_of(const std::exception& exception);

/// How a front end writes options and places. This base class speaks to a host in C++ or C.
class Spelling {
 public:
  virtual ~Spelling() = default;

  /// Settings that stand side by side in a sentence.
  [[nodiscard]] virtual std::string settings(std::span<const Setting> settings) const;
  /// The start of a fault's line, "flights.csv:7". The line is 0 if it is unknown.
  [[nodiscard]] virtual std::string source(const std::string& file, std::size_t line) const;
  /// A line of the file in mid-sentence, "line 7".
  [[nodiscard]] virtual std::string line(const std::string& file, std::size_t line) const;
  /// The field of a fault, or its option as `settings` names it.
  [[nodiscard]] virtual std::string field(const Fault& fault) const;
  [[nodiscard]] virtual std::string message(const Fault& fault) const;

  [[nodiscard]] std::string spell(const Message& message, const std::string& file = "") const;

  /// One line: the place, and then the message.
  [[nodiscard]] std::string describe(const Fault& fault) const;
  /// One line a fault, for the first hundred.
  [[nodiscard]] std::string describe(std::span<const Fault> faults) const;
};

}  // namespace wakeseq
