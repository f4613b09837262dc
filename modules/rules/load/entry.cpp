module wakeseq.rules.load;

import :document;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {

void FaultList::add(const Place& place, Message message, Code code) {
  constexpr std::size_t most_faults = 100;
  if (faults_.size() < most_faults) faults_.push_back(fault_at(code, place, std::move(message)));
}

void FaultList::add(const Place& place, const Error& error) {
  for (const Fault& fault : error.faults()) {
    add(fault.file.empty() ? place : Place{fault.file, fault.line, {}, fault.field}, fault.wording,
        {fault.code});
  }
}

void FaultList::throw_if_any() const {
  if (!faults_.empty()) throw Error(faults_);
}

Entry Entry::child(const Node& child) const {
  const bool dotted = !place_.field.empty() && !child.key.empty();
  return {child, {place_.file, child.line, {}, place_.field + (dotted ? "." : "") + child.key}, *faults_};
}

std::optional<Entry> Entry::find(std::string_view key) const {
  for (const Node& member : node_->children) {
    if (member.key == key) return child(member);
  }
  return {};
}

std::vector<Entry> Entry::members() const {
  std::vector<Entry> members;
  if (node_->kind != Node::Kind::table) {
    refuse(say("this must be a section; begin it with the line [{}]", place_.field));
    return members;
  }
  for (const Node& member : node_->children) members.push_back(child(member));
  return members;
}

std::vector<Entry> Entry::named_members() const {
  std::vector<Entry> all = members();
  std::set<std::string> seen;
  for (const Entry& member : all) {
    if (!seen.insert(text::upper(member.node().key)).second) member.refuse("given twice; keep one");
  }
  return all;
}

std::vector<Entry> Entry::items() const {
  std::vector<Entry> items;
  if (node_->kind != Node::Kind::array) {
    refuse("this must be a list; put it in square brackets");
    return items;
  }
  items.reserve(node_->children.size());
  for (const Node& item : node_->children) items.push_back(child(item));
  return items;
}

std::optional<std::string> Entry::text() const {
  const auto* words = std::get_if<std::string>(&node_->value);
  if (words != nullptr && !words->empty() && words->find('\0') == std::string::npos) return *words;
  refuse("this must be a name; give one in double quotes");
  return {};
}

std::optional<Seconds> Entry::seconds() const {
  const auto* number = std::get_if<double>(&node_->value);
  if (node_->kind != Node::Kind::scalar || number == nullptr) {
    refuse("this must be whole seconds; give a number with no quotes");
  } else if (*number < 0 || *number > static_cast<double>(limits::separation) || std::isnan(*number)) {
    refuse(say("{} s is out of range; give 0 to {}", *number, limits::separation));
  } else if (*number != std::ceil(*number)) {
    refuse(say("{} is not whole seconds; round it up to {}", *number, std::ceil(*number)));
  } else {
    return static_cast<Seconds>(*number);
  }
  return {};
}

std::optional<bool> Entry::truth() const {
  if (const auto* truth = std::get_if<bool>(&node_->value)) return *truth;
  refuse("this must be true or false, with no quotes");
  return {};
}

std::vector<Entry> Entry::sections() const {
  const auto is_table = [](const Node& item) { return item.kind == Node::Kind::table; };
  if (node_->kind == Node::Kind::array && std::ranges::all_of(node_->children, is_table)) return items();
  refuse(say("this must be a list of sections; begin each with the line [[{}]]", place_.field));
  return {};
}

void Entry::allow_only(const std::vector<std::string>& keys, std::string_view advice) const {
  for (const Entry& member : members()) {
    if (std::find(keys.begin(), keys.end(), member.node().key) != keys.end()) continue;
    const std::string near = text::near_matches(member.node().key, keys);
    member.refuse(near.empty() ? text::format("unknown key; use one of {}{}", text::join(keys), advice)
                               : text::format("unknown key; did you mean {}?", near));
  }
}

std::optional<SeparationTable> read_table(const Entry& section, const std::string& names_key) {
  const std::optional<Entry> names = section.find(names_key);
  const std::optional<Entry> rows = section.find("seconds");
  if (!names && !rows) return {};
  SeparationTable table;
  if (!names || !rows) {
    section.refuse(
        say("'{}' is missing; a table needs both {} and seconds", names ? "seconds" : names_key, names_key));
    return table;
  }
  const std::size_t earlier_faults = section.faults().size();
  for (const Entry& name : names->items()) table.names.push_back(name.text().value_or(""));
  for (const Entry& row : rows->items()) {
    std::vector<Seconds>& values = table.seconds.emplace_back();
    for (const Entry& cell : row.items()) values.push_back(cell.seconds().value_or(0));
  }
  if (section.faults().size() > earlier_faults) return table;
  if (table.names.empty()) names->refuse("the list is empty; give at least one name");
  try {
    validate(table, rows->place().field);
  } catch (const Error& error) {
    section.faults().add(rows->place(), error);
  }
  return table;
}

}  // namespace wakeseq
