// What every kind of option needs.
module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq::cli {

std::string flag_of(const Option& option) { return option.name.substr(option.name.find(',') + 1); }

void set_value(const Option& option, const std::string& word) {
  blame(flag_of(option), [&] {
    if (word.empty()) throw Error(Fault{.message = "the value is empty; give one"});
    option.set(word);
  });
}

std::size_t choose(const std::string& word, const std::vector<std::string>& choices) {
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == text::lower(word)) return i;
  }
  throw Error(
      Fault{.message = text::format("'{}' is not a choice; use one of {}", word, text::join(choices))});
}

Option text_option(std::string name, std::string value, std::string help, std::string& into,
                   Option::Count count) {
  return {std::move(name), std::move(value), std::move(help),
          [&into](const std::string& word) { into = word; }, count};
}

Option schedule_option(std::string& into) {
  return text_option("SCHEDULE", "", "The CSV or JSON of solve, or a file with the columns id,time", into,
                     Option::Count::required);
}

Option seed_option(std::string help, std::uint64_t& into) {
  constexpr std::int64_t most_seed = (std::int64_t{1} << 53) - 1;  // Numbers are read as doubles.
  return {"--seed", "N", std::move(help),
          [&into](const std::string& word) { into = parse_integer(word, 0, most_seed); }};
}

Option regime_option(std::string& into) {
  return text_option("--regime", "NAME|FILE.toml",
                     text::format("The separation rules (default: {})", default_regime), into);
}

void blame(const std::string& flag, const std::function<void()>& read) {
  try {
    read();
  } catch (const Error& error) {
    std::vector<Fault> faults = error.faults();
    for (Fault& fault : faults) {
      if (fault.file.empty() && fault.field.empty()) fault.field = flag;
    }
    throw Error(std::move(faults));
  }
}

}  // namespace wakeseq::cli
