#include "common/target.h"

#include "base/error.h"
#include "base/strings.h"
#include "protocol/socket_path.h"

#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <cstdlib>
#include <optional>

namespace hd44780::client {
namespace {

std::vector<std::string> possible_paths(const Target& target) {
    if (!target.socket.empty())
        return {target.socket};
    const char* from_environment = std::getenv("LCDCTL_SOCKET");
    if (target.instance.empty() && from_environment != nullptr && *from_environment != '\0')
        return {from_environment};
    const std::string_view instance = target.instance.empty() ? main_instance : target.instance;
    check_instance_name(instance);
    if (!user_socket_folder_is_own())
        return {system_socket_path(instance)};
    return {system_socket_path(instance), user_socket_path(instance)};
}

Error no_permission(const std::string& path) {
    struct stat socket {};
    const group* owner = nullptr;
    if (::stat(path.c_str(), &socket) == 0)
        owner = ::getgrgid(socket.st_gid);
    if (owner == nullptr || owner->gr_gid == 0)
        return {ErrorCode::permission, "no permission to use {}; try again with sudo",
                printable(path)};
    return {ErrorCode::permission,
            "no permission to use {0}; join the group {1} (sudo adduser $USER {1}), then log in "
            "again",
            printable(path), printable(owner->gr_name)};
}

} // namespace

DaemonSocket connect_to(const Target& target, IfBusy if_busy) {
    const std::vector<std::string> paths = possible_paths(target);
    const int flags = if_busy == IfBusy::fail ? SOCK_NONBLOCK : 0;
    std::optional<Error> refusal;
    for (const std::string& path : paths) {
        Fd socket = connect_unix(path, flags);
        if (socket)
            return {.fd = std::move(socket), .path = path};
        if (errno == EAGAIN)
            throw Error(ErrorCode::device,
                        "the daemon on {} is too busy, and takes no connection; see its log "
                        "(journalctl -u 'hd44780d*')",
                        printable(path));
        if (errno == EACCES || errno == EPERM)
            refusal = no_permission(path);
    }
    throw refusal.value_or(
        Error(ErrorCode::device,
              "no daemon is listening on {}; start hd44780d, or give its socket with --socket",
              printable(alternatives({paths.begin(), paths.end()}))));
}

} // namespace hd44780::client
