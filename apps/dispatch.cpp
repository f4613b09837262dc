// The only home of CLI11, which is slow to compile.
module;
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <functional>
#include <map>
#include <string>
#include <vector>

module cli;

import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

using Commands = std::map<const CLI::App*, const Command*>;

/// CLI11 only splits the arguments: each option reads its own values, so that all messages speak alike.
void declare(CLI::App& app, const Option& option, const std::string& group) {
  if (option.value.empty() && option.name.starts_with('-')) {
    app.add_flag_callback(option.name, [&option] { option.set(""); }, option.help)->group(group);
    return;
  }
  const auto set_all = [&option](const CLI::results_t& words) {
    if (words.size() > 1 && option.count != Option::Count::repeated)
      throw Error(Fault{.field = flag_of(option), .message = "given more than once; keep one"});
    for (const std::string& word : words) set_value(option, word);
    return true;
  };
  CLI::Option* declared =
      app.add_option(option.name, set_all, option.help)->type_name(option.value)->group(group);
  declared->required(option.count == Option::Count::required);
  if (option.name.starts_with('-')) declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void declare(CLI::App& app, const Command& command, Commands& commands) {
  commands[&app] = &command;
  app.footer(command.examples);
  app.allow_extras();
  app.require_subcommand(0, 1);
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) declare(app, option, group.title);
  }
  for (const Command& inner : command.subcommands)
    declare(*app.add_subcommand(inner.name, inner.summary), inner, commands);
}

const CLI::App& innermost(const CLI::App& app) {
  return app.get_subcommands().empty() ? app : innermost(*app.get_subcommands().front());
}

std::string full_name(const CLI::App& app) {
  return app.get_parent() == nullptr ? app.get_name() : full_name(*app.get_parent()) + " " + app.get_name();
}

[[noreturn]] void refuse_usage(const CLI::App& app, const std::string& trouble) {
  throw Error(Fault{.message = text::format("{}; see '{} --help'", trouble, full_name(app))});
}

std::vector<std::string> words_of(const Command& command) {
  std::vector<std::string> words;
  for (const Command& inner : command.subcommands) words.push_back(inner.name);
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) words.push_back(flag_of(option));
  }
  return words;
}

void refuse_extras(const CLI::App& program, const CLI::App& app, const Command& command) {
  for (const std::string& extra : program.remaining(true)) {
    if (extra == "--") continue;
    const std::string near = text::near_matches(extra.substr(0, extra.find('=')), words_of(command));
    refuse_usage(app,
                 text::format("'{}' was not expected{}", extra, near.empty() ? "" : " (near: " + near + ")"));
  }
}

}  // namespace

Exit dispatch(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.get_formatter()->column_width(32);
  app.set_version_flag("--version", "wakeseq " WAKESEQ_VERSION, "Print the version and exit");
  Commands commands;
  declare(app, program, commands);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    const CLI::App& asked = innermost(app);
    print(asked.help(asked.get_parent() == nullptr ? "" : full_name(*asked.get_parent())));
    return Exit::success;
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
    return Exit::success;
  } catch (const CLI::ParseError& error) {
    refuse_usage(innermost(app), error.what());
  }
  const CLI::App& chosen = innermost(app);
  const Command& command = *commands.at(&chosen);
  refuse_extras(app, chosen, command);
  if (!command.run)
    refuse_usage(chosen, "name a command: " + text::join(words_of({.subcommands = command.subcommands})));
  return command.run();
}

}  // namespace wakeseq::cli
