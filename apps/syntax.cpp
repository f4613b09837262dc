// The only home of CLI11, which is slow to compile.
#include "syntax.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace wakeseq::cli {
namespace {

/// CLI11 reads no value itself, so that all messages about values speak alike.
const CLI::Option* declare(CLI::App& app, const OptionSyntax& option) {
  const bool is_flag = option.flags.starts_with('-');
  if (is_flag && option.form.empty()) return app.add_flag(option.flags, option.help)->group(option.group);
  CLI::Option* declared = app.add_option(option.flags, CLI::callback_t(), option.help);
  if (is_flag) declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return declared->type_name(option.form)->group(option.group)->required(option.is_required);
}

/// Nothing for the program itself.
std::string name_above(const std::string& name) {
  const std::size_t space = name.rfind(' ');
  return space == std::string::npos ? "" : name.substr(0, space);
}

}  // namespace

Split split(std::vector<CommandSyntax>& commands, int argc, const char* const* argv) {
  CLI::App program(commands.front().summary, commands.front().name);
  program.get_formatter()->column_width(32);
  program.set_version_flag("--version", "wakeseq " WAKESEQ_VERSION, "Print the version and exit");
  std::map<std::string, CLI::App*> apps;
  std::map<OptionSyntax*, const CLI::Option*> options;
  for (CommandSyntax& command : commands) {
    const std::string above = name_above(command.name);
    CLI::App* app = &program;
    if (!above.empty())
      app = apps.at(above)->add_subcommand(command.name.substr(above.size() + 1), command.summary);
    app->footer(command.examples)->allow_extras()->require_subcommand(0, 1);
    apps[command.name] = app;
    for (OptionSyntax& option : command.options) options[&option] = declare(*app, option);
  }

  Split found;
  bool wants_help = false;
  try {
    program.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    wants_help = true;
  } catch (const CLI::CallForVersion& version) {
    found.answer = std::string(version.what()) + "\n";
  } catch (const CLI::ParseError& error) {
    found.trouble = error.what();
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (apps.at(commands[i].name)->parsed()) found.command = i;
  }
  for (const auto& [option, declared] : options) option->words = declared->results();
  const std::string& chosen = commands[found.command].name;
  if (wants_help) found.answer = apps.at(chosen)->help(name_above(chosen));
  for (const CLI::App* below : apps.at(chosen)->get_subcommands(nullptr))
    found.commands_below.push_back(below->get_name());
  found.extras = program.remaining(true);
  return found;
}

}  // namespace wakeseq::cli
