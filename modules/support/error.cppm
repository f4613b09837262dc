export module wakeseq.support.error;

import wakeseq.std;

export namespace wakeseq {

/// One mistake in the input, with as much of its place as is known.
struct Fault {
  std::string file;                   ///< Empty if the input came from no file.
  std::size_t line = 0;               ///< From 1; 0 if unknown.
  std::optional<std::size_t> flight;  ///< Index into `Problem::flights`.
  std::string field;                  ///< Column, key or option.
  std::string message;                ///< What is wrong, and how to mend it.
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

}  // namespace wakeseq
