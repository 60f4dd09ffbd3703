#include "lcdctl/processes.h"

#include "protocol/socket_path.h"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

namespace hd44780::client {

std::string daemon_program() {
    std::error_code ignored;
    const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const auto& path : {folder / "hd44780d", folder.parent_path() / "sbin/hd44780d"}) {
        if (::access(path.c_str(), X_OK) == 0)
            return path;
    }
    return "hd44780d";
}

std::string unit_of(std::string_view instance, std::string_view program) {
    if (instance.empty() || instance == main_instance)
        return std::string(program);
    return fmt::format("{}@{}", program, instance);
}

} // namespace hd44780::client
