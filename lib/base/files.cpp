#include "base/files.h"

#include "base/error.h"
#include "base/strings.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

#include <array>
#include <cstdlib>

namespace hd44780 {
namespace {

/// False, with errno set, if not all of it can be written.
bool write_content(int fd, std::string_view content) {
    while (!content.empty()) {
        const ssize_t count = ::write(fd, content.data(), content.size());
        if (count < 0)
            return false;
        content.remove_prefix(static_cast<std::size_t>(count));
    }
    return true;
}

} // namespace

std::string read_all(int fd, std::string_view name, std::size_t limit) {
    std::string content;
    std::array<char, 4096> block{};
    for (;;) {
        const ssize_t count = ::read(fd, block.data(), block.size());
        if (count == 0)
            return content;
        if (count < 0 && errno != EINTR)
            throw os_error(ErrorCode::failed, fmt::format("read {}", printable(name)));
        if (count > 0)
            content.append(block.data(), static_cast<std::size_t>(count));
        if (content.size() > limit)
            throw Error(ErrorCode::limit, "{} is longer than the limit of {} KiB", printable(name),
                        limit / 1024);
    }
}

std::string read_file(const std::string& path, std::size_t limit) {
    const Fd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file)
        throw os_error(errno == ENOENT ? ErrorCode::not_found : ErrorCode::failed,
                       fmt::format("read {}", printable(path)));
    return read_all(file.get(), path, limit);
}

void replace_file(const std::string& path, std::string_view content, mode_t mode) {
    const std::string draft = path + ".new";
    ::unlink(draft.c_str());
    const Fd file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    const bool written =
        file && ::fchmod(file.get(), mode) == 0 && write_content(file.get(), content);
    if (!written || ::rename(draft.c_str(), path.c_str()) < 0) {
        const int number = errno;
        ::unlink(draft.c_str());
        throw os_error(ErrorCode::failed, "write " + printable(path), number);
    }
}

std::string real_path_of(const std::string& path) {
    const Handle<char, ::free> target(::realpath(path.c_str(), nullptr));
    return target ? target.get() : "";
}

std::vector<std::string> find_paths(const std::string& pattern) {
    glob_t found{};
    const Handle<glob_t, globfree> owner(&found);
    if (::glob(pattern.c_str(), 0, nullptr, &found) != 0)
        return {};
    return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

} // namespace hd44780
