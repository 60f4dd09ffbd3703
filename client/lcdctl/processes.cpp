#include "lcdctl/processes.h"

#include "base/error.h"
#include "base/strings.h"
#include "common/spawn.h"
#include "protocol/socket_path.h"

#include <sys/mman.h>
#include <sys/wait.h>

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

std::string unit_of(std::string_view instance, std::string_view program) {
    return instance.empty() || instance == main_instance ? std::string(program)
                                                         : fmt::format("{}@{}", program, instance);
}

Child::Child(std::vector<std::string> command)
    : output_(::memfd_create("output", MFD_CLOEXEC)),
      errors_(::memfd_create("errors", MFD_CLOEXEC)) {
    if (!output_ || !errors_)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]));
    id_ = spawn(std::move(command), output_.get(), errors_.get());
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
