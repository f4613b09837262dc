module wakeseq.support.error;

import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

std::string describe(const Fault& fault) {
  std::vector<std::string> parts;
  if (!fault.file.empty()) {
    parts.push_back(fault.line > 0 ? text::format("{}:{}", fault.file, fault.line) : fault.file);
  }
  if (fault.flight && fault.line == 0) parts.push_back(text::format("flight {}", *fault.flight + 1));
  if (!fault.field.empty()) parts.push_back(fault.field);
  parts.push_back(fault.message);
  std::string line = text::join(parts, ": ");
  std::replace(line.begin(), line.end(), '\n', ' ');  // The user's text may hold line ends.
  return line;
}

std::string describe(const std::vector<Fault>& faults) {
  constexpr std::size_t most_shown = 100;
  std::vector<std::string> lines;
  for (const Fault& fault : faults) {
    if (lines.size() == most_shown) {
      lines.push_back(text::format("... and {} more", faults.size() - most_shown));
      break;
    }
    lines.push_back(describe(fault));
  }
  return text::join(lines, "\n");
}

}  // namespace

Error::Error(std::vector<Fault> faults) : std::runtime_error(describe(faults)), faults_(std::move(faults)) {}
Error::Error(Fault fault) : Error(std::vector<Fault>{std::move(fault)}) {}

}  // namespace wakeseq
