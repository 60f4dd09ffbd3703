#include "protocol/socket_path.h"

#include "base/error.h"
#include "base/strings.h"

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <cstdlib>

namespace hd44780 {
namespace {

std::string user_socket_folder() {
    const char* runtime = std::getenv("XDG_RUNTIME_DIR");
    if (runtime != nullptr && *runtime == '/')
        return fmt::format("{}/hd44780d", runtime);
    return fmt::format("/tmp/hd44780d-{}", ::geteuid());
}

} // namespace

void check_instance_name(std::string_view instance) {
    if (!is_plain_name(instance) || instance.find('.') != instance.npos ||
        instance.find_first_of("0123456789-") == 0)
        throw Error(ErrorCode::syntax,
                    "an instance's name must be a letter, then letters, digits, _ and -, not {}",
                    quote(instance));
}

std::string config_path(std::string_view instance) {
    return fmt::format("/etc/hd44780d/{}.toml", instance);
}

std::string pages_file_path(std::string_view instance) {
    return fmt::format("/etc/hd44780d/pages/{}.toml", instance);
}

std::string system_socket_path(std::string_view instance) {
    return fmt::format("/run/hd44780d/{}.sock", instance);
}

std::string user_socket_path(std::string_view instance) {
    return fmt::format("{}/{}.sock", user_socket_folder(), instance);
}

bool user_socket_folder_is_own() {
    struct stat folder {};
    return ::lstat(user_socket_folder().c_str(), &folder) == 0 && folder.st_uid == ::geteuid();
}

sockaddr_un unix_address(const std::string& path) {
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    if (path.empty() || path.size() >= sizeof address.sun_path)
        throw Error(ErrorCode::syntax, "a socket's path must be 1 to {} bytes long, not {}",
                    sizeof address.sun_path - 1, quote(path));
    path.copy(address.sun_path, path.size());
    return address;
}

Fd connect_unix(const std::string& path, int flags) {
    const sockaddr_un address = unix_address(path);
    Fd socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0));
    if (!socket ||
        ::connect(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0)
        return socket;
    const int number = errno;
    socket = Fd();
    errno = number;
    return socket;
}

} // namespace hd44780
