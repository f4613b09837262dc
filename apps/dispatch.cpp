// From the words of the command line to a command and its arguments.
module;
#include "syntax.hpp"

module cli;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

std::string help_of(const Option& option) {
  std::string help(option.help);
  if (option.use == Use::repeated) help += "; repeatable";
  const auto [word, phrase] = option.otherwise;
  if (word.empty() && phrase.empty()) return help;
  return text::format("{} (default: {}{})", help, word, phrase);
}

OptionSyntax syntax_of(const Option& option, std::string_view group) {
  const std::string flag = flag_of(option.name);
  return {.name = std::string(option.name),
          .flags = option.letter.empty() ? flag : text::format("-{},{}", option.letter, flag),
          .form = is_operand(option) ? "" : std::string(option.type.form),
          .help = help_of(option),
          .group = std::string(group),
          .is_required = option.use == Use::operand};
}

CommandSyntax syntax_of(const Command& command) {
  CommandSyntax syntax{.name = command.name.empty() ? "wakeseq" : text::format("wakeseq {}", command.name),
                       .summary = std::string(command.summary),
                       .examples = std::string(command.examples)};
  for (const OptionGroup& group : option_groups) {
    for (const Option& option : group.options) {
      if ((option.commands & command.bit) != 0) syntax.options.push_back(syntax_of(option, group.title));
    }
  }
  return syntax;
}

[[noreturn]] void refuse_usage(const CommandSyntax& syntax, const std::string& trouble) {
  fail(code::usage, {}, "{}; see '{} --help'", trouble, syntax.name);
}

void refuse_extras(const Split& found, const CommandSyntax& syntax) {
  std::vector<std::string> known = found.commands_below;
  for (const OptionSyntax& option : syntax.options) known.push_back(flag_of(option.name));
  for (const std::string& extra : found.extras) {
    if (extra == "--") continue;
    const std::string near = text::near_matches(extra.substr(0, extra.find('=')), known);
    refuse_usage(syntax,
                 text::format("'{}' was not expected{}", extra, near.empty() ? "" : " (near: " + near + ")"));
  }
}

/// This looks at the bare words, so that a mistake in any other option is given as JSON too.
bool asks_for_json(const CommandSyntax& syntax) {
  for (const OptionSyntax& option : syntax.options) {
    if (option.name == "format" && !option.words.empty()) return text::lower(option.words.back()) == "json";
  }
  return false;
}

Exit run(const Split& found, const CommandSyntax& syntax) {
  if (!found.answer.empty()) {
    print(found.answer);
    return Exit::success;
  }
  if (!found.trouble.empty()) refuse_usage(syntax, found.trouble);
  refuse_extras(found, syntax);
  const Command& command = commands()[found.command];
  if (command.run == nullptr) refuse_usage(syntax, "name a command: " + text::join(found.commands_below));
  Arguments arguments(command.bit);
  for (const OptionSyntax& option : syntax.options) {
    for (const std::string& word : option.words) arguments.add(*find_option(option.name, command.bit), word);
  }
  return command.run(arguments, terminal());
}

}  // namespace

Exit dispatch(int argc, const char* const* argv) {
  bool wants_json = false;
  try {
    std::vector<CommandSyntax> syntaxes;
    for (const Command& command : commands()) syntaxes.push_back(syntax_of(command));
    const Split found = split(syntaxes, argc, argv);
    wants_json = asks_for_json(syntaxes[found.command]);
    return run(found, syntaxes[found.command]);
  } catch (const std::exception& failure) {
    return report_failure(failure, wants_json);
  }
}

}  // namespace wakeseq::cli
