module;
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

module wakeseq.support.files;

import wakeseq.std;
import wakeseq.support.error;
import wakeseq.support.text;

namespace wakeseq {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void refuse(const fs::path& path, const char* action, int code) {
  const char* mend = "check the path and its permissions";
  if (code == ENOENT || code == ENOTDIR) mend = "check the path";
  if (code == EISDIR) mend = "name a file";
  if (code == ENOSPC || code == EDQUOT || code == EFBIG) mend = "free some space, or write elsewhere";
  fail(code::file_access, {.file = display_name(path)}, "cannot {}: {}; {}", action,
       std::generic_category().message(code), mend);
}

[[noreturn]] void refuse_size(const fs::path& path, std::size_t most_bytes) {
  fail(code::too_large, {.file = display_name(path)},
       "larger than the limit of {:g} MiB; split it, or check that it is the right file",
       static_cast<double>(most_bytes) / (1 << 20));
}

bool write_all(const Descriptor& file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = ::write(file.get(), contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) contents.remove_prefix(written);
  }
  return true;
}

/// A device, a pipe or our own standard output cannot be replaced, only written to.
bool is_stream(const fs::path& path) {
  struct stat file{};
  struct stat output{};
  if (::stat(path.c_str(), &file) != 0) return false;
  return !S_ISREG(file.st_mode) || (::fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file.st_dev &&
                                    output.st_ino == file.st_ino);
}

/// The file behind any symbolic links, which need not exist yet.
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code no_link;
  for (int links = 0; links < most_links; ++links) {
    const fs::path target = fs::read_symlink(path, no_link);
    if (no_link) return path;
    path = path.parent_path() / target;
  }
  refuse(path, "write", ELOOP);
}

/// Creates a file in the folder of `target`, since a rename is atomic only within one file system.
std::pair<int, fs::path> create_draft(const fs::path& target) {
  for (int attempt = 0;; ++attempt) {
    fs::path draft = target.parent_path() / text::format(".wakeseq-{}-{}.tmp", ::getpid(), attempt);
    const int number = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0) return {number, std::move(draft)};
    if (errno != EEXIST) refuse(target, "write", errno);
  }
}

}  // namespace

std::string display_name(const fs::path& path) { return path == "-" ? "standard input" : path.string(); }

std::string read_bytes(const fs::path& path, std::size_t most_bytes) {
  const Descriptor file(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) refuse(path, "read", errno);
  if (std::cmp_greater(status.st_size, most_bytes)) refuse_size(path, most_bytes);
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 14> block{};
  while (const ssize_t count = ::read(file.get(), block.data(), block.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) refuse(path, "read", errno);
    if (bytes.size() + count > most_bytes) refuse_size(path, most_bytes);
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::string read_text(const fs::path& path, std::size_t most_bytes, const GuessListener& on_guess) {
  return decode_text(read_bytes(path, most_bytes), display_name(path), on_guess);
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) refuse(path, "write", EISDIR);
  if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse(path, "write", errno);
  if (is_stream(path)) return;
  const fs::path folder = follow_links(path).parent_path() / ".";
  if (::access(folder.c_str(), W_OK | X_OK) != 0) refuse(path, "write", errno);
}

void replace_file(const fs::path& path, std::string_view contents) {
  require_writable(path);
  if (is_stream(path)) {
    const Descriptor stream(::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (stream.get() < 0 || !write_all(stream, contents)) refuse(path, "write", errno);
    return;
  }
  const fs::path target = follow_links(path);
  const auto [number, draft] = create_draft(target);
  const Descriptor file(number);
  // Some file systems have no permissions to keep, so a failure here is no reason to stop.
  if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(file.get(), old.st_mode & 0777);
  if (write_all(file, contents) && ::fsync(file.get()) == 0 && ::rename(draft.c_str(), target.c_str()) == 0)
    return;
  const int code = errno;
  ::unlink(draft.c_str());
  refuse(path, "write", code);
}

}  // namespace wakeseq
