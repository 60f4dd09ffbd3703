#include "lcdctl/processes.h"

#include "protocol/socket_path.h"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

namespace hd44780::client {
namespace {

std::string program_beside_this(const std::string& name) {
    std::error_code ignored;
    const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const auto& path : {folder / name, folder.parent_path() / "sbin" / name}) {
        if (::access(path.c_str(), X_OK) == 0)
            return path;
    }
    return name;
}

} // namespace

std::string daemon_program() {
    return program_beside_this("hd44780d");
}

std::string pages_program() {
    return program_beside_this("lcdpages");
}

bool systemd_runs() {
    return ::access("/run/systemd/system", F_OK) == 0;
}

std::string unit_of(std::string_view instance, std::string_view program) {
    if (instance.empty() || instance == main_instance)
        return std::string(program);
    return fmt::format("{}@{}", program, instance);
}

} // namespace hd44780::client
