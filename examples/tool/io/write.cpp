#include "io/write.hh"

#include "io/text.hh"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <stdexcept>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace Tool {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

/// Passes on the result of a system call, unless it failed.
template <class Result>
Result checked(Result result) {
  if (result < 0)
    throw std::system_error(errno, std::generic_category());
  return result;
}

class Descriptor {
public:
  explicit Descriptor(int opened) : number(checked(opened)) {}
  Descriptor(const Descriptor &) = delete;
  Descriptor &operator=(const Descriptor &) = delete;
  ~Descriptor() { ::close(number); }

  [[nodiscard]] int get() const { return number; }

private:
  int number;
};

/// Turns the signal for passing the limit on file size, which would end the program, into an error.
class SizeSignalIgnored {
public:
  SizeSignalIgnored() = default;
  SizeSignalIgnored(const SizeSignalIgnored &) = delete;
  SizeSignalIgnored &operator=(const SizeSignalIgnored &) = delete;
  ~SizeSignalIgnored() { std::signal(SIGXFSZ, previous); }

private:
  void (*previous)(int) = std::signal(SIGXFSZ, SIG_IGN);
};

void write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0 || errno != EINTR)
      content.remove_prefix(static_cast<std::size_t>(checked(written)));
  }
}

/// Where the symbolic links lead, whether or not a file is there yet.
fs::path behind_links(fs::path path) {
  constexpr int most_links = 40;
  for (int links = 0; links < most_links && fs::is_symlink(path); ++links)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

/// Writes a new file beside the target, and renames it once it is safely on disk.
void replace(const fs::path &target, std::string_view content, const Status *old) {
  fs::path draft;
  int opened = -1;
  for (int attempt = 0; attempt == 0 || (opened < 0 && errno == EEXIST); ++attempt) {
    draft = target.parent_path() /
            (".ergon-" + std::to_string(::getpid()) + "-" + std::to_string(attempt));
    opened = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  const Descriptor file(opened);
  try {
    if (old != nullptr)
      ::fchmod(file.get(), old->st_mode & 0777U); // some file systems have no permissions
    write_all(file.get(), content);
    checked(::fsync(file.get()));
    checked(std::rename(draft.c_str(), target.c_str()));
  } catch (...) {
    ::unlink(draft.c_str());
    throw;
  }
}

void write_to(const std::string &path, std::string_view content) {
  Status old{};
  if (const int result = ::stat(path.c_str(), &old); result < 0) {
    checked(errno == ENOENT ? 0 : result);
    replace(behind_links(path), content, nullptr);
    return;
  }
  // A standard stream may be redirected to a regular file, which must not be swapped under it.
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    Status open{};
    if (::fstat(stream, &open) == 0 && open.st_dev == old.st_dev && open.st_ino == old.st_ino) {
      std::fflush(nullptr);
      write_all(stream, content);
      return;
    }
  }
  // Opening also refuses a folder or a write-protected file, where renaming might not.
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (S_ISREG(old.st_mode))
    replace(behind_links(path), content, &old);
  else
    write_all(file.get(), content);
}

} // namespace

void write_file(const std::string &path, std::string_view content) {
  const SizeSignalIgnored guard;
  try {
    write_to(path, content);
  } catch (const std::system_error &error) {
    throw std::runtime_error(printable(path) + ": cannot write: " + error.code().message());
  }
}

} // namespace Tool
