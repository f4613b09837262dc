// What CLI11 does for us: it splits the arguments and lays out the help. The types here are plain, so that
// its unit imports nothing of ours, and dispatch.cpp includes nothing of it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace wakeseq::cli {

struct OptionSyntax {
  std::string name;
  std::string flags;  ///< "--window", "-o,--output", or "FLIGHTS" for an operand.
  std::string form;   ///< What the help calls the value. A flag with none is a switch.
  std::string help;
  std::string group;
  bool is_required = false;
  std::vector<std::string> words;  ///< What `split` found for it. A bare switch has "true".
};

struct CommandSyntax {
  std::string name;  ///< With those above it, as in "wakeseq rules list".
  std::string summary;
  std::string examples;
  std::vector<OptionSyntax> options;
};

struct Split {
  std::size_t command = 0;                  ///< The index of the last command that the arguments name.
  std::vector<std::string> commands_below;  ///< The last word of each.
  std::string answer;                       ///< The help or the version, if one was asked for.
  std::string trouble;                      ///< Why the arguments do not fit, if they do not.
  std::vector<std::string> extras;          ///< The arguments that nothing took.
};

/// The first of `commands` is the program, and each other comes after the one above it.
Split split(std::vector<CommandSyntax>& commands, int argc, const char* const* argv);

}  // namespace wakeseq::cli
