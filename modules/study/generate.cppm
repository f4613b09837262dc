export module wakeseq.study:generate;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// Random traffic, drawn as in the paper's simulations.
struct Recipe {
  std::size_t aircraft = 20;
  std::optional<Operation> operation;  ///< If absent, half are landings and half takeoffs.
  Seconds spread = 1200;               ///< Earliest times are uniform from 0 to this.
  Seconds window = 1800;
  std::optional<Seconds> window_max;  ///< If given, window lengths are uniform from `window` to this.
  std::uint64_t seed = 1;
};

/// Flights in order of `earliest`: the same ones on every platform. Six classes get the paper's shares, and
/// any other number equal shares.
/// Throws `Error` if the regime lacks an operation, or a value is out of range.
std::vector<Flight> generate(const Recipe& recipe, const Regime& regime);

}  // namespace wakeseq
