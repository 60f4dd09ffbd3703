#include "runtime/server/unix_listener.h"

#include "base/error.h"
#include "base/strings.h"
#include "protocol/socket_path.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <filesystem>

namespace hd44780 {
namespace {

/// Makes the socket's folder, and locks it so that two daemons cannot both find the path free.
Fd lock_folder_of(const std::string& path) {
    std::error_code error;
    const auto folder = std::filesystem::absolute(path, error).parent_path();
    std::filesystem::create_directories(folder, error);
    if (error)
        throw os_error(ErrorCode::failed,
                       "create the socket's folder " + printable(folder.string()), error.value());
    Fd lock(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // Anyone who can read the folder can hold this lock, so do not wait long for it.
    for (int tries = 0; lock && tries < 100 && ::flock(lock.get(), LOCK_EX | LOCK_NB) < 0; ++tries)
        ::usleep(5000);
    return lock;
}

void remove_stale_socket(const std::string& path) {
    struct stat found {};
    if (::lstat(path.c_str(), &found) < 0)
        return;
    if (!S_ISSOCK(found.st_mode))
        throw Error(ErrorCode::failed, "{} exists and is not a socket; choose another --socket",
                    printable(path));
    if (connect_unix(path, SOCK_NONBLOCK) || errno == EAGAIN)
        throw Error(ErrorCode::failed,
                    "another daemon is listening on {}; stop it, or choose another --socket",
                    printable(path));
    if (errno != ECONNREFUSED || ::unlink(path.c_str()) < 0)
        throw os_error(ErrorCode::failed, "replace the socket " + printable(path));
}

void share_with_group(const std::string& path) {
    const group* lcd = ::geteuid() == 0 ? ::getgrnam("lcd") : nullptr;
    if ((lcd != nullptr && ::chown(path.c_str(), -1, lcd->gr_gid) < 0) ||
        ::chmod(path.c_str(), 0660) < 0)
        throw os_error(ErrorCode::failed, "set the permissions of " + printable(path));
}

} // namespace

UnixListener::UnixListener(std::string path)
    : path_(std::move(path)),
      socket_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
    const sockaddr_un address = unix_address(path_);
    const Fd lock = lock_folder_of(path_);
    remove_stale_socket(path_);
    if (::bind(fd(), reinterpret_cast<const sockaddr*>(&address), sizeof address) < 0)
        throw os_error(ErrorCode::failed, "create the socket " + printable(path_));
    share_with_group(path_);
    if (::listen(fd(), SOMAXCONN) < 0)
        throw os_error(ErrorCode::failed, "listen on " + printable(path_));
}

UnixListener::~UnixListener() {
    ::unlink(path_.c_str());
}

} // namespace hd44780
