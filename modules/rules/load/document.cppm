// A TOML file as a plain tree, read so that every fault carries its file, line and key.
module wakeseq.rules.load:document;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

template <class Value>
struct Stated {
  Value value;
  Place place;
};

/// Gathers mistakes, so that the user hears of them together.
class FaultList {
 public:
  void add(const Place& place, Message message, Code code = code::bad_regime);
  /// Adds the faults of `error`; those with no file of their own are put at `place`.
  void add(const Place& place, const Error& error);
  void throw_if_any() const;
  [[nodiscard]] std::size_t size() const { return faults_.size(); }

 private:
  std::vector<Fault> faults_;
};

using Scalar = std::variant<double, bool, std::string>;

struct Node {
  enum class Kind { table, array, scalar, date };
  Kind kind = Kind::table;
  std::string key;
  std::size_t line = 0;
  Scalar value;
  std::vector<Node> children;  ///< In the order of the file.
};

/// Throws `Error` if the file cannot be read or is not TOML.
Node read_document(const std::string& file);
Node parse_document(std::string_view source, const std::string& file);

/// A node and its place. Asking for what it is not adds a fault, and gives nothing.
class Entry {
 public:
  Entry(const Node& node, Place place, FaultList& faults)
      : node_(&node), place_(std::move(place)), faults_(&faults) {}

  [[nodiscard]] const Node& node() const { return *node_; }
  [[nodiscard]] const Place& place() const { return place_; }
  [[nodiscard]] FaultList& faults() const { return *faults_; }
  void refuse(Message message) const { faults_->add(place_, std::move(message)); }

  [[nodiscard]] std::optional<Entry> find(std::string_view key) const;
  [[nodiscard]] std::vector<Entry> members() const;
  [[nodiscard]] std::vector<Entry> items() const;
  [[nodiscard]] std::optional<std::string> text() const;
  [[nodiscard]] std::optional<Seconds> seconds() const;
  [[nodiscard]] std::optional<bool> truth() const;

  /// The tables of a list such as `[[layouts.west.runways]]`.
  [[nodiscard]] std::vector<Entry> sections() const;

  /// The members of a table whose keys are names that ignore letter case.
  [[nodiscard]] std::vector<Entry> named_members() const;

  /// Refuses every other key of a table. `advice` follows the list of keys.
  void allow_only(const std::vector<std::string>& keys, std::string_view advice = {}) const;

 private:
  [[nodiscard]] Entry child(const Node& child) const;

  const Node* node_;
  Place place_;
  FaultList* faults_;
};

/// The table under `names_key` and "seconds", if the section has either.
std::optional<SeparationTable> read_table(const Entry& section, const std::string& names_key);

}  // namespace wakeseq
