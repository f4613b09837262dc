module wakeseq.support.error;

import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// The member of `ReadOptions`, `Problem` or `CapacityOptions` that a host sets for the option.
std::string member_for(const std::string& option) {
  if (option == "map") return "columns";
  if (option == "set") return "values";
  if (option == "where") return "filters";
  if (option == "close") return "closures";
  return option == "landing_share" ? "landing_shares" : option;
}

/// A host may have changed the field or the message of a fault before it throws that again.
struct AsStored : Spelling {
  [[nodiscard]] std::string field(const Fault& fault) const override { return fault.field; }
  [[nodiscard]] std::string message(const Fault& fault) const override { return fault.message; }
};

/// A host may have made the fault, with a message and no wording.
Message wording_of(const Fault& fault) { return fault.wording.empty() ? fault.message : fault.wording; }

}  // namespace

Error::Error(std::vector<Fault> faults)
    : std::runtime_error(AsStored().describe(faults)), faults_(std::move(faults)) {}
Error::Error(Fault fault) : Error(std::vector<Fault>{std::move(fault)}) {}

Fault fault_at(Code code, Place place, Message message) {
  Fault fault{.file = std::move(place.file),
              .line = place.line,
              .flight = place.flight,
              .field = place.field.empty() ? member_for(place.option) : std::move(place.field),
              .message = Spelling().spell(message),
              .code = std::string(code.name),
              .option = std::move(place.option),
              .wording = std::move(message)};
  for (const Message::Part& part : fault.wording.parts) {
    if (part.is_remedy) fault.remedies.push_back(part.settings);
  }
  return fault;
}

Fault moved_to(Place place, const Fault& fault, const Message& more) {
  return fault_at({fault.code}, std::move(place), wording_of(fault) + more);
}

void fail(Code code, Place place, Message message) {
  throw Error(fault_at(code, std::move(place), std::move(message)));
}

std::vector<Fault> faults_of(const std::exception& exception) {
  if (const auto* error = dynamic_cast<const Error*>(&exception)) return error->faults();
  if (dynamic_cast<const std::bad_alloc*>(&exception) != nullptr)
    return {fault_at(code::out_of_memory, {}, "out of memory")};
  return {fault_at(code::internal, {}, exception.what())};
}

std::string Spelling::settings(std::span<const Setting> settings) const {
  std::vector<std::string> spelt;
  for (const auto& [option, value] : settings)
    spelt.push_back(value.empty() ? member_for(option) : text::format("{} '{}'", member_for(option), value));
  return text::join(spelt);
}

std::string Spelling::source(const std::string& file, std::size_t line) const {
  return line > 0 ? text::format("{}:{}", file, line) : file;
}

std::string Spelling::line(const std::string& /*file*/, std::size_t line) const {
  return text::format("line {}", line);
}

std::string Spelling::field(const Fault& fault) const {
  return fault.option.empty() ? fault.field : settings(Remedy{{.option = fault.option}});
}

std::string Spelling::spell(const Message& message, const std::string& file) const {
  std::string spelt;
  for (const Message::Part& part : message.parts)
    spelt += !part.words.empty() ? part.words
             : part.line > 0     ? line(file, part.line)
                                 : settings(part.settings);
  return spelt;
}

std::string Spelling::message(const Fault& fault) const { return spell(wording_of(fault), fault.file); }

std::string Spelling::describe(const Fault& fault) const {
  std::vector<std::string> parts;
  if (!fault.file.empty()) parts.push_back(source(fault.file, fault.line));
  if (fault.flight && fault.line == 0) parts.push_back(text::format("flight {}", *fault.flight + 1));
  if (std::string name = field(fault); !name.empty()) parts.push_back(std::move(name));
  parts.push_back(message(fault));
  std::string described = text::join(parts, ": ");
  std::replace(described.begin(), described.end(), '\n', ' ');  // The user's text may hold line ends.
  return described;
}

std::string Spelling::describe(std::span<const Fault> faults) const {
  constexpr std::size_t most_shown = 100;
  std::vector<std::string> lines;
  for (const Fault& fault : faults.first(std::min(faults.size(), most_shown)))
    lines.push_back(describe(fault));
  if (faults.size() > most_shown)
    lines.push_back(text::format("... and {} more", faults.size() - most_shown));
  return text::join(lines, "\n");
}

}  // namespace wakeseq
