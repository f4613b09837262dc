// A workbook is a zip archive of XML parts. Only archive.cpp sees the libraries that read the two.
module wakeseq.read:archive;

import :sheet;
import wakeseq.std;

namespace wakeseq {

/// The start tag of an element. Names are without their namespace prefix.
struct Tag {
  std::string_view name;
  const char* const* attributes = nullptr;  ///< Names and values in turn, and then null.

  /// Empty if there is no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

/// What to do with the elements of a part, as they pass. Any of the functions may be empty.
struct XmlVisitor {
  std::function<void(const Tag&)> open;
  std::function<void(std::string_view name)> close;
  std::function<void(std::string_view characters)> text;
  std::function<bool()> has_enough;  ///< Lets the reading end before the part does.
};

/// Every method stops the reading, through `findings`, if the archive is damaged or beyond a limit.
class Archive {
 public:
  Archive(std::string_view bytes, Findings& findings);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive();

  [[nodiscard]] bool has(const std::string& part);
  void read(const std::string& part, const XmlVisitor& visitor);

  [[noreturn]] void refuse_damage(const std::string& cause);
  [[noreturn]] void refuse_size(std::size_t limit, std::string_view unit);

 private:
  struct State;
  std::unique_ptr<State> state_;
  Findings& findings_;
};

}  // namespace wakeseq
