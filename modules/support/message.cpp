module wakeseq.support.message;

import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

Message only(Message::Part part) {
  Message message;
  message.parts.push_back(std::move(part));
  return message;
}

}  // namespace

Message::Message(std::string words) {
  if (!words.empty()) parts.push_back({.words = std::move(words)});
}

Message::Message(const char* words) : Message(std::string(words)) {}

Message& Message::operator+=(const Message& more) {
  parts.insert(parts.end(), more.parts.begin(), more.parts.end());
  return *this;
}

Message mention(std::string option, std::string value) {
  return only({.settings = {{std::move(option), std::move(value)}}});
}

Message remedy(Remedy settings) { return only({.settings = std::move(settings), .is_remedy = true}); }

Message remedy(std::string option, std::string value) {
  return remedy({Setting{std::move(option), std::move(value)}});
}

Message or_value(std::string option, std::string value) {
  std::string word = value.substr(value.find('=') + 1);  // All of it, if it has no "=".
  return only(
      {.words = std::move(word), .settings = {{std::move(option), std::move(value)}}, .is_remedy = true});
}

Message other_line(std::size_t line) { return only({.line = line}); }

Message compose(std::string_view pattern, std::initializer_list<MessageArgument> arguments) {
  Message message;
  for (const MessageArgument& argument : arguments) {
    std::size_t open = pattern.find('{');
    while (pattern[open + 1] == '{') open = pattern.find('{', open + 2);
    const std::string_view piece = pattern.substr(0, pattern.find('}', open) + 1);
    pattern.remove_prefix(piece.size());
    message += text::substitute(piece, {argument.message != nullptr ? text::Argument("") : argument.plain});
    if (argument.message != nullptr) message += *argument.message;
  }
  return message + text::substitute(pattern, {});
}

}  // namespace wakeseq
