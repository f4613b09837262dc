export module wakeseq.rules:standard;

import wakeseq.model;
import wakeseq.std;

export namespace wakeseq {

/// All that a separation may depend on. The views last for the call.
struct Aircraft {
  Operation operation = Operation::landing;
  std::size_t wake_class = 0;     ///< Index into the standard's `classes()`.
  std::string_view type;          ///< ICAO designator; empty if unknown.
  std::string_view route;         ///< Departure route; empty if none.
  std::string_view intersection;  ///< Where a takeoff enters the runway; empty for the full length.
};

/// The minima between two landings, or between two takeoffs.
/// Many threads may call it at once, and equal arguments must give equal answers.
class SeparationStandard {
 public:
  virtual ~SeparationStandard() = default;

  [[nodiscard]] virtual std::string name() const = 0;

  /// The wake classes, from the strongest wake to the weakest.
  [[nodiscard]] virtual std::vector<std::string> classes() const = 0;

  /// The least time from `leader` to `follower`: 0 to 30,000 s. Throw to refuse the pair.
  [[nodiscard]] virtual Seconds separation(const Aircraft& leader, const Aircraft& follower) const = 0;

  /// The class of an upper-case designator. Asked only where the regime's own `types` do not list it.
  [[nodiscard]] virtual std::optional<std::string> class_of(std::string_view /*type*/) const { return {}; }

  /// The departure routes that `separation` takes into account.
  [[nodiscard]] virtual std::vector<std::string> routes() const { return {}; }
};

/// Minima between named classes or routes.
struct SeparationTable {
  std::vector<std::string> names;
  std::vector<std::vector<Seconds>> seconds;  ///< `seconds[leader][follower]`.
};

/// A standard that is a plain table of classes. Throws `Error` if a pair is missing or out of range.
std::shared_ptr<const SeparationStandard> table_standard(std::string name, SeparationTable table);

/// Throws `Error`, against `field`, unless the names are distinct and every pair has a value in range.
void validate(const SeparationTable& table, const std::string& field);

// Shared by the modules, and not offered by `import wakeseq;`.

/// A minimum as large tables hold it.
using ShortSeconds = std::int16_t;
static_assert(limits::separation <= std::numeric_limits<ShortSeconds>::max());

/// A standard that saves work when it is asked for many pairs at once.
class AnswersInBulk {
 public:
  virtual ~AnswersInBulk() = default;

  /// `separation` for every two of `fleet`, with leaders down the side. Throws `Error` to refuse a pair.
  [[nodiscard]] virtual std::vector<ShortSeconds> separations(std::span<const Aircraft> fleet) const = 0;
};

}  // namespace wakeseq
