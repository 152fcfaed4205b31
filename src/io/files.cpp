#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "util/interruption.hpp"

namespace evenhand {

namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, std::string_view verb, int code = errno) {
  throw InputError(
      fmt::format("{}: cannot {}: {}", path.string(), verb, std::generic_category().message(code)),
      ErrorCode::kFile, {path.string()});
}

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int get() const { return number_; }
  // False when closing reports a delayed write error.
  bool reset(int number = -1) {
    const int old = std::exchange(number_, number);
    return old < 0 || ::close(old) == 0;
  }

 private:
  int number_;
};

// Opening a pipe waits for its other end.
int open_patiently(const fs::path& path, int flags) {
  for (;;) {
    allow_interruption();
    const int number = ::open(path.c_str(), flags | O_CLOEXEC);
    if (number >= 0 || errno != EINTR) return number;
  }
}

void write_all(const Descriptor& file, std::string_view bytes, const fs::path& path) {
  while (!bytes.empty()) {
    const auto written = ::write(file.get(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail(path, "write");
    if (written > 0) bytes.remove_prefix(written);
    allow_interruption();
  }
}

// Follows links by hand, as the last may name a file that does not exist yet.
fs::path behind_links(const fs::path& path) {
  constexpr int kMostLinks = 40;
  fs::path target = path;
  for (int links = 0; links < kMostLinks; ++links) {
    std::error_code not_a_link;
    const fs::path next = fs::read_symlink(target, not_a_link);
    if (not_a_link) return target;
    target = target.parent_path() / next;
  }
  fail(path, "write", ELOOP);
}

// A new file beside the one that it is to replace, removed unless it does.
class Draft {
 public:
  explicit Draft(const fs::path& path) : path_(path), target_(behind_links(path)) {
    static std::atomic<unsigned> serial = 0;
    do {
      draft_ = target_.parent_path() / fmt::format(".evenhand-{}-{}.tmp", ::getpid(), serial++);
      file_.reset(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    } while (file_.get() < 0 && errno == EEXIST);
    if (file_.get() < 0) fail(path, "write");
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!committed_) ::unlink(draft_.c_str());
  }

  void commit(std::string_view bytes) {
    struct stat old {};
    const bool replaces = ::stat(target_.c_str(), &old) == 0;
    if (replaces) ::fchmod(file_.get(), old.st_mode & 0777);  // not every file system has modes
    write_all(file_, bytes, path_);
    // The old contents may go only once the new ones are on the disk.
    if (replaces && ::fsync(file_.get()) != 0 && errno != EINVAL) fail(path_, "write");
    if (!file_.reset() || ::rename(draft_.c_str(), target_.c_str()) != 0) fail(path_, "write");
    committed_ = true;
  }

 private:
  fs::path path_;
  fs::path target_;
  fs::path draft_;
  Descriptor file_;
  bool committed_ = false;
};

// Whether the path is a device or a pipe. Throws if what is there may not be written.
bool is_stream(const fs::path& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT || !path.has_filename()) fail(path, "write");
    return false;
  }
  if (S_ISDIR(status.st_mode)) fail(path, "write", EISDIR);
  if (::access(path.c_str(), W_OK) != 0) fail(path, "write");
  return !S_ISREG(status.st_mode);
}

void require_small(std::int64_t size, const fs::path& path) {
  if (size <= limits::kFileBytes) return;
  throw InputError(
      fmt::format("{}: the file is larger than {} bytes", path.string(), limits::kFileBytes),
      ErrorCode::kTooLarge, {path.string()});
}

}  // namespace

std::string name_of(const fs::path& path) { return path == "-" ? "standard input" : path.string(); }

std::string read_file(const fs::path& path) {
  const bool standard = path == "-";
  const fs::path name = name_of(path);
  const Descriptor file(standard ? ::dup(STDIN_FILENO) : open_patiently(path, O_RDONLY));
  struct stat status {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) fail(name, "read");
  require_small(status.st_size, name);
  constexpr std::size_t kChunk = 1 << 16;
  std::string bytes;
  bytes.reserve(status.st_size + kChunk + kReadPadding);
  for (;;) {
    S_ISREG(status.st_mode) ? allow_interruption_after(kChunk) : allow_interruption();
    const std::size_t size = bytes.size();
    bytes.resize(size + kChunk);
    const auto got = ::read(file.get(), bytes.data() + size, kChunk);
    if (got < 0 && errno != EINTR) fail(name, "read");
    bytes.resize(size + std::max<ssize_t>(got, 0));
    if (got == 0) return bytes;
    require_small(std::ssize(bytes), name);
  }
}

void write_file(const fs::path& path, std::string_view bytes) {
  if (!is_stream(path)) return Draft(path).commit(bytes);
  Descriptor file(open_patiently(path, O_WRONLY));
  if (file.get() < 0) fail(path, "write");
  write_all(file, bytes, path);
  if (!file.reset()) fail(path, "write");
}

void require_writable(const fs::path& path) {
  if (!is_stream(path)) const Draft trial(path);
}

}  // namespace evenhand
