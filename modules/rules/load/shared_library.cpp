module;
#define BOOST_DLL_USE_STD_FS
#include <dlfcn.h>
#include <link.h>
#include <wakeseq/plugin.h>

#include <algorithm>
#include <array>
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>
#include <cerrno>
#include <climits>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <string>
#include <variant>

module wakeseq.rules.load;

import :locations;
import :plugin;
import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

namespace fs = std::filesystem;

using ElfHeader = ElfW(Ehdr);
using ElfSegment = ElfW(Phdr);

constexpr const char* entry_symbol = "wakeseq_plugin_entry";

struct LoadedBinary {
  const ElfHeader* header;
  link_map* map;
};

LoadedBinary this_binary() {
  Dl_info info{};
  void* map = nullptr;
  dladdr1(reinterpret_cast<const void*>(&this_binary), &info, &map, RTLD_DL_LINKMAP);
  return {static_cast<const ElfHeader*>(info.dli_fbase), static_cast<link_map*>(map)};
}

[[noreturn]] void refuse(const std::string& file, std::string message) {
  fail(code::bad_plugin, {.file = file}, std::move(message));
}

template <class Record>
bool read_at(std::ifstream& stream, std::size_t offset, Record& record) {
  stream.seekg(static_cast<std::streamoff>(offset));
  return stream.read(reinterpret_cast<char*>(&record), sizeof record).good();
}

bool is_whole(std::ifstream& stream, const ElfHeader& header, std::size_t size) {
  const auto fits = [&](std::size_t offset, std::size_t length) {
    return offset <= size && length <= size - offset;
  };
  for (std::size_t i = 0; i < header.e_phnum; ++i) {
    ElfSegment segment{};
    if (!read_at(stream, header.e_phoff + i * sizeof segment, segment)) return false;
    if (!fits(segment.p_offset, segment.p_filesz)) return false;
  }
  return fits(header.e_shoff, std::size_t{header.e_shnum} * header.e_shentsize);
}

// The system's loader dies of SIGBUS on a truncated file, and calls one for another processor missing.
void check_file(const std::string& file) {
  std::error_code error;
  const std::size_t size = fs::file_size(file, error);
  if (error) refuse(file, "the plugin is not a regular file; name the shared library itself");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) refuse(file, "the plugin cannot be read: " + std::generic_category().message(errno));
  ElfHeader header{};
  const bool has_header = read_at(stream, 0, header);
  if (std::memcmp(header.e_ident, ELFMAG, std::min<std::size_t>(size, SELFMAG)) != 0) {
    refuse(file, "the plugin is not a Linux shared library; name the .so file that its build makes");
  }
  const ElfHeader* own = this_binary().header;
  if (has_header && own != nullptr &&
      (header.e_ident[EI_CLASS] != own->e_ident[EI_CLASS] || header.e_machine != own->e_machine)) {
    refuse(file, "the plugin was built for another kind of processor; build it for this one");
  }
  if (!has_header || !is_whole(stream, header, size)) {
    refuse(file, text::format("the plugin is truncated at {} bytes; copy or build it again", size));
  }
}

const wakeseq_plugin* enter(const std::string& file) {
  namespace dll = boost::dll;
  // Never unloaded: an exception or a thread of the plugin's may outlive its regime.
  const auto mode = static_cast<dll::load_mode::type>(dll::load_mode::rtld_now | RTLD_NODELETE);
  dll::shared_library library;
  std::error_code error;
  library.load(fs::absolute(file), error, mode);
  if (error) {
    const char* reason = dlerror();
    refuse(file, "the plugin cannot be loaded: " + (reason != nullptr ? reason : error.message()));
  }
  if (!library.has(entry_symbol)) {
    refuse(file,
           text::format("the library has no symbol {}, so it is no plugin; define that function, or use "
                        "WAKESEQ_PLUGIN in C++",
                        entry_symbol));
  }
  return library.get<decltype(wakeseq_plugin_entry)>(entry_symbol)();
}

void check_interface(const wakeseq_plugin* plugin, const std::string& file) {
  constexpr std::size_t size_in_version_1 = offsetof(wakeseq_plugin, assess) + sizeof plugin->assess;
  if (plugin == nullptr) refuse(file, text::format("{} returned NULL; return the plugin", entry_symbol));
  if (plugin->version > WAKESEQ_PLUGIN_VERSION) {
    refuse(file,
           text::format("the plugin needs interface version {}, and this wakeseq has version {}; update "
                        "wakeseq, or build the plugin against its header",
                        plugin->version, WAKESEQ_PLUGIN_VERSION));
  }
  if (plugin->version == 0 || plugin->size < size_in_version_1) {
    refuse(file,
           "the plugin gives no valid version and size; set them to WAKESEQ_PLUGIN_VERSION and "
           "sizeof(wakeseq_plugin)");
  }
  if (plugin->name == nullptr || plugin->open == nullptr || plugin->separation == nullptr) {
    refuse(file, "the plugin leaves name, open or separation NULL; fill in all three");
  }
}

}  // namespace

const wakeseq_plugin& load_plugin(const std::string& file) {
  check_file(file);
  const wakeseq_plugin* plugin = nullptr;
  try {
    plugin = enter(file);
  } catch (const Error&) {
    throw;
  } catch (...) {
    refuse(file, "the plugin failed as it loaded: " + current_exception_text());
  }
  check_interface(plugin, file);
  return *plugin;
}

std::string own_binary() {
  std::error_code error;
  link_map* map = this_binary().map;
  if (map == nullptr || *map->l_name == '\0') return boost::dll::program_location(error);
  // The library's name may be relative to a folder that the program has since left; its origin is not.
  std::array<char, PATH_MAX> origin{};
  dlinfo(map, RTLD_DI_ORIGIN, origin.data());
  return fs::weakly_canonical(origin.data() / fs::path(map->l_name).filename(), error);
}

}  // namespace wakeseq
