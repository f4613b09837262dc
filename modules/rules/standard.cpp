module wakeseq.rules;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.arguments;
import wakeseq.support.text;

namespace wakeseq {
namespace {

class TableStandard final : public SeparationStandard {
 public:
  TableStandard(std::string name, SeparationTable table) : name_(std::move(name)), table_(std::move(table)) {}

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::vector<std::string> classes() const override { return table_.names; }
  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& follower) const override {
    for (const std::size_t wake_class : {leader.wake_class, follower.wake_class}) {
      require_up_to(static_cast<std::int64_t>(wake_class), std::ssize(table_.names) - 1, "wake_class");
    }
    return table_.seconds[leader.wake_class][follower.wake_class];
  }

 private:
  std::string name_;
  SeparationTable table_;
};

std::string row_fault(const SeparationTable& table, std::size_t row) {
  const std::vector<std::string>& names = table.names;
  const std::size_t given = row < table.seconds.size() ? table.seconds[row].size() : 0;
  if (given < names.size()) {
    return text::format("no value for {} followed by {}; give every row {} values", names[row], names[given],
                        names.size());
  }
  if (given > names.size()) {
    return text::format("the row of {} has {} values; give it {}", names[row], given, names.size());
  }
  for (std::size_t column = 0; column < given; ++column) {
    const Seconds value = table.seconds[row][column];
    if (value >= 0 && value <= limits::separation) continue;
    return text::format("{} followed by {} is {} s; give 0 to {}", names[row], names[column], value,
                        limits::separation);
  }
  return {};
}

}  // namespace

void validate(const SeparationTable& table, const std::string& field) {
  std::vector<Fault> faults;
  const auto refuse = [&](std::string message) {
    if (!message.empty()) faults.push_back(fault_at(code::bad_regime, {.field = field}, std::move(message)));
  };
  const std::size_t size = table.names.size();
  if (size > limits::classes) refuse(text::format("{} names; give at most {}", size, limits::classes));
  if (table.seconds.size() > size) {
    refuse(text::format("{} rows for {} names; give one row a name", table.seconds.size(), size));
  }
  std::set<std::string> seen;
  for (std::size_t row = 0; row < size; ++row) {
    const std::string& name = table.names[row];
    if (name.empty()) refuse("a name is empty; fill it in");
    if (!seen.insert(text::upper(name)).second)
      refuse(text::format("'{}' is listed twice; rename one", name));
    refuse(row_fault(table, row));
  }
  if (!faults.empty()) throw Error(std::move(faults));
}

std::shared_ptr<const SeparationStandard> table_standard(std::string name, SeparationTable table) {
  validate(table, "seconds");
  return std::make_shared<TableStandard>(std::move(name), std::move(table));
}

}  // namespace wakeseq
