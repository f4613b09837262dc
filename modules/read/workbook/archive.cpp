module;
#include <expat.h>
#include <minizip/unzip.h>

#include <cstdio>

module wakeseq.read;

import :archive;
import :sheet;
import wakeseq.model;
import wakeseq.std;

// Expat's debugging output goes here; see CMakeLists.txt.
extern "C" [[gnu::visibility("hidden")]] std::FILE* const wakeseq_stderr = stderr;

namespace wakeseq {
namespace {

constexpr std::size_t block_bytes = 1 << 16;
constexpr std::size_t most_depth = 64;

/// Expat scans an unfinished tag again for each block, so a huge one would take quadratic time.
constexpr std::size_t most_tag_bytes = 1 << 20;

/// Bytes in memory, as the file that minizip wants.
struct MemoryFile {
  std::string_view bytes;
  std::size_t at = 0;

  static MemoryFile& of(void* stream) { return *static_cast<MemoryFile*>(stream); }

  static uLong read(void* /*opaque*/, void* stream, void* into, uLong size) {
    MemoryFile& file = of(stream);
    const std::size_t count = file.bytes.copy(static_cast<char*>(into), size, file.at);
    file.at += count;
    return count;
  }

  static long seek(void* /*opaque*/, void* stream, ZPOS64_T offset, int origin) {
    MemoryFile& file = of(stream);
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file.at;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file.bytes.size();
    if (offset > file.bytes.size()) return -1;
    file.at = offset;
    return 0;
  }

  unzFile open() {
    zlib_filefunc64_def functions{};
    functions.opaque = this;
    functions.zopen64_file = [](void* opaque, const void* /*name*/, int /*mode*/) { return opaque; };
    functions.zread_file = read;
    functions.ztell64_file = [](void* /*opaque*/, void* stream) -> ZPOS64_T { return of(stream).at; };
    functions.zseek64_file = seek;
    functions.zclose_file = [](void* /*opaque*/, void* /*stream*/) { return 0; };
    functions.zerror_file = [](void* /*opaque*/, void* /*stream*/) { return 0; };
    return unzOpen2_64("", &functions);
  }
};

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Passes Expat's events to a visitor. No exception may cross Expat's C frames, so it waits in `thrown_`.
class XmlParser {
 public:
  XmlParser(const XmlVisitor& visitor, Archive& archive) : visitor_(visitor), archive_(archive) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    XML_SetCharacterDataHandler(parser_.get(), on_text);
    // No workbook has a document type, and its entities could expand without end.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      guard(self,
            [](XmlParser& parser) { parser.archive_.refuse_damage("a part declares a document type"); });
    });
  }
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;

  /// An empty block ends the part.
  void feed(std::string_view block) {
    bytes_since_event_ += block.size();
    const XML_Status status =
        XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0);
    if (thrown_) std::rethrow_exception(thrown_);
    if (status == XML_STATUS_ERROR) archive_.refuse_damage(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    if (bytes_since_event_ > most_tag_bytes) archive_.refuse_size(most_tag_bytes, "bytes in one tag");
  }

 private:
  static void guard(void* self, const auto& work) {
    XmlParser& parser = *static_cast<XmlParser*>(self);
    if (parser.thrown_) return;
    parser.bytes_since_event_ = 0;
    try {
      work(parser);
    } catch (...) {
      parser.thrown_ = std::current_exception();
      XML_StopParser(parser.parser_.get(), XML_FALSE);
    }
  }

  static void on_open(void* self, const char* name, const char** attributes) {
    guard(self, [&](XmlParser& parser) {
      if (++parser.depth_ > most_depth) parser.archive_.refuse_size(most_depth, "levels of XML");
      if (parser.visitor_.open) parser.visitor_.open({without_prefix(name), attributes});
    });
  }

  static void on_close(void* self, const char* name) {
    guard(self, [&](XmlParser& parser) {
      --parser.depth_;
      if (parser.visitor_.close) parser.visitor_.close(without_prefix(name));
    });
  }

  static void on_text(void* self, const char* characters, int length) {
    guard(self, [&](XmlParser& parser) {
      if (parser.visitor_.text) parser.visitor_.text({characters, static_cast<std::size_t>(length)});
    });
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  const XmlVisitor& visitor_;
  Archive& archive_;
  std::exception_ptr thrown_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
};

}  // namespace

std::string_view Tag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return "";
}

struct Archive::State {
  MemoryFile file;
  std::unique_ptr<void, int (*)(unzFile)> zip{nullptr, unzClose};
  std::size_t unpacked_bytes = 0;
};

Archive::Archive(std::string_view bytes, Findings& findings)
    : state_(std::make_unique<State>()), findings_(findings) {
  // Each part is sought from the first entry on.
  constexpr std::size_t most_entries = 10'000;
  state_->file.bytes = bytes;
  state_->zip.reset(state_->file.open());
  unz_global_info64 contents{};
  if (!state_->zip || unzGetGlobalInfo64(state_->zip.get(), &contents) != UNZ_OK)
    refuse_damage("the archive is incomplete");
  if (contents.number_entry > most_entries) refuse_size(most_entries, "parts");
}

Archive::~Archive() = default;

bool Archive::has(const std::string& part) {
  constexpr int in_any_case = 2;
  return unzGoToFirstFile(state_->zip.get()) == UNZ_OK &&
         unzLocateFile(state_->zip.get(), part.c_str(), in_any_case) == UNZ_OK;
}

void Archive::read(const std::string& part, const XmlVisitor& visitor) {
  void* const zip = state_->zip.get();
  unz_file_info64 entry{};
  if (!has(part) || unzGetCurrentFileInfo64(zip, &entry, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    refuse_damage("it lacks the part " + part);
  // Minizip unpacks no more than an entry declares.
  if (entry.uncompressed_size > limits::unpacked_bytes - state_->unpacked_bytes)
    refuse_size(limits::unpacked_bytes >> 20, "MiB unpacked");
  if (unzOpenCurrentFile(zip) != UNZ_OK) refuse_damage("cannot unpack " + part);
  XmlParser parser(visitor, *this);
  std::string block(block_bytes, '\0');
  for (int count = 1; count > 0 && !(visitor.has_enough && visitor.has_enough());) {
    count = unzReadCurrentFile(zip, block.data(), block_bytes);
    if (count < 0) refuse_damage("cannot unpack " + part);
    state_->unpacked_bytes += count;
    if (state_->unpacked_bytes > limits::unpacked_bytes)
      refuse_size(limits::unpacked_bytes >> 20, "MiB unpacked");
    parser.feed(std::string_view(block).substr(0, count));
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK) refuse_damage("the checksum of " + part + " is wrong");
}

void Archive::refuse_damage(const std::string& cause) {
  findings_.stop(
      code::file_format, 0, "",
      say("this workbook is damaged ({}); fetch it again, or open it and save the sheet as CSV", cause));
}

void Archive::refuse_size(std::size_t limit, std::string_view unit) {
  findings_.stop(
      code::too_large, 0, "",
      say("the workbook has more than the limit of {} {}; split it, or save the sheet as CSV", limit, unit));
}

}  // namespace wakeseq
