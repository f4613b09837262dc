module;
#include <cerrno>
#include <cstdio>

module cli;

import wakeseq.model;
import wakeseq.report;
import wakeseq.std;
import wakeseq.support.files;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq::cli {

OptionGroup Output::group(std::vector<Format> formats) {
  formats_ = std::move(formats);
  return {"Output",
          {choice_option("--format",
                         text::format("Default: {}, or as the name after -o ends", name_of(formats_.front())),
                         formats_, format_),
           text_option("-o,--output", "FILE", "Write here; a failed run leaves the file as it was", path_)}};
}

Format Output::format() const {
  if (format_) return *format_;
  const std::string name = text::lower(path_);
  const auto by_name = std::ranges::find_if(
      formats_, [&](Format kind) { return name.ends_with(text::format(".{}", name_of(kind))); });
  return by_name == formats_.end() ? formats_.front() : *by_name;
}

void Output::prepare(const std::vector<std::string>& inputs) const {
  if (!is_file()) return;
  for (const std::string& input : inputs) {
    std::error_code missing;
    if (std::filesystem::is_regular_file(input, missing) &&
        std::filesystem::equivalent(input, path_, missing)) {
      throw Error(Fault{
          .file = path_, .field = flag_, .message = "this would overwrite an input; name another file"});
    }
  }
  require_writable(path_);
}

void Output::write(std::string_view report) const {
  if (is_file()) {
    replace_file(path_, report);
  } else {
    print(report);
  }
}

bool Output::keeps_file(Console& console) const {
  std::error_code no_size;
  if (!is_file() || std::filesystem::file_size(path_, no_size) == 0 || no_size) return false;
  console.warn(path_ + " is left as it was, since there is no schedule to put in it");
  return true;
}

void print(std::string_view words) {
  if (std::fwrite(words.data(), 1, words.size(), stdout) == words.size() && std::fflush(stdout) == 0) return;
  throw Error(Fault{.file = "standard output",
                    .message = text::format("cannot write: {}; the output is incomplete",
                                            std::generic_category().message(errno))});
}

void tell(std::string_view kind, std::string_view message) {
  std::string lines;
  while (!message.empty()) {
    const std::string_view line = message.substr(0, message.find('\n'));
    lines += text::format("wakeseq: {}{}\n", kind, printable(line));
    message.remove_prefix(std::min(line.size() + 1, message.size()));
  }
  std::fputs(lines.c_str(), stderr);
}

}  // namespace wakeseq::cli
