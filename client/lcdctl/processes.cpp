#include "lcdctl/processes.h"

#include "base/error.h"
#include "base/strings.h"
#include "protocol/socket_path.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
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

std::string unit_of(std::string_view instance) {
    return instance.empty() || instance == main_instance ? "hd44780d"
                                                         : fmt::format("hd44780d@{}", instance);
}

Child::Child(std::vector<std::string> command)
    : output_(::memfd_create("output", MFD_CLOEXEC)),
      errors_(::memfd_create("errors", MFD_CLOEXEC)) {
    if (!output_ || !errors_)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]));
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(),
                           [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    ::posix_spawn_file_actions_adddup2(&actions, output_.get(), STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&actions, errors_.get(), STDERR_FILENO);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int failure =
        ::posix_spawnp(&id_, arguments[0], &actions, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    if (failure != 0)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]), failure);
}

Child::~Child() {
    if (id_ == 0)
        return;
    ::kill(id_, SIGTERM);
    while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR)
        continue;
}

bool Child::has_ended() {
    if (id_ != 0 && ::waitpid(id_, &status_, WNOHANG) != 0)
        id_ = 0;
    return id_ == 0;
}

Outcome Child::wait() {
    while (id_ != 0 && ::waitpid(id_, &status_, 0) < 0 && errno == EINTR)
        continue;
    id_ = 0;
    const auto text_of = [](const Fd& file) {
        ::lseek(file.get(), 0, SEEK_SET);
        return read_all(file.get(), "a program's output", std::size_t{1} << 20);
    };
    return {WIFEXITED(status_) ? WEXITSTATUS(status_) : 1, text_of(output_), text_of(errors_)};
}

} // namespace hd44780::client
