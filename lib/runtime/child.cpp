#include "runtime/child.h"

#include "base/error.h"
#include "base/strings.h"

#include <dirent.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <set>

namespace hd44780 {
namespace {

std::vector<char*> environment_with(std::vector<std::string>& variables) {
    std::vector<char*> all;
    for (char** inherited = environ; *inherited != nullptr; ++inherited) {
        const std::string_view entry = *inherited;
        const std::string_view name = entry.substr(0, entry.find('=') + 1);
        const auto replaces = [&](const std::string& own) { return own.starts_with(name); };
        if (std::ranges::none_of(variables, replaces))
            all.push_back(*inherited);
    }
    for (std::string& variable : variables)
        all.push_back(variable.data());
    all.push_back(nullptr);
    return all;
}

/// `leads` is POSIX_SPAWN_SETPGROUP or POSIX_SPAWN_SETSID.
pid_t spawn(std::vector<std::string> command, int output, int errors, short leads,
            std::vector<std::string> variables = {}) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command)
        arguments.push_back(word.data());
    arguments.push_back(nullptr);
    const std::vector<char*> environment = environment_with(variables);

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
    // A library may open its sockets without O_CLOEXEC, as libmosquitto does.
    ::posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);

    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    ::posix_spawnattr_setsigmask(&attributes, &none);
    // If SIGPIPE stayed ignored, the first program of "yes | head" would fail, or never end.
    sigset_t broken_pipe = none;
    sigaddset(&broken_pipe, SIGPIPE);
    ::posix_spawnattr_setsigdefault(&attributes, &broken_pipe);
    ::posix_spawnattr_setflags(&attributes, leads | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    pid_t id = 0;
    const int failure = ::posix_spawnp(&id, arguments[0], &actions, &attributes, arguments.data(),
                                       environment.data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    if (failure != 0)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]), failure);
    return id;
}

std::vector<pid_t> members_of_session(pid_t session) {
    std::vector<pid_t> members;
    const Handle<DIR, ::closedir> processes(::opendir("/proc"));
    while (const dirent* entry = processes ? ::readdir(processes.get()) : nullptr) {
        const auto id = static_cast<pid_t>(std::strtol(entry->d_name, nullptr, 10));
        if (id > 0 && ::getsid(id) == session)
            members.push_back(id);
    }
    return members;
}

std::string kept_text(const Fd& file) {
    constexpr std::size_t most_bytes = std::size_t{1024} * 1024;
    if (!file)
        return {};
    ::lseek(file.get(), 0, SEEK_SET);
    return read_all(file.get(), "a program's output", most_bytes);
}

} // namespace

Child::Child(std::vector<std::string> command)
    : output_(::memfd_create("output", MFD_CLOEXEC)),
      errors_(::memfd_create("errors", MFD_CLOEXEC)) {
    if (!output_ || !errors_)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]));
    id_ = spawn(std::move(command), output_.get(), errors_.get(), POSIX_SPAWN_SETPGROUP);
}

Child::Child(std::vector<std::string> command, int output, int errors,
             std::vector<std::string> variables)
    : id_(spawn(std::move(command), output, errors, POSIX_SPAWN_SETSID, std::move(variables))) {}

Child::~Child() {
    if (id_ != 0)
        ::kill(id_, SIGTERM);
    reap();
}

bool Child::has_ended() const {
    if (id_ == 0)
        return true;
    siginfo_t info{};
    return ::waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

Child::Outcome Child::wait() {
    reap();
    return {.status = status_, .output = kept_text(output_), .errors = kept_text(errors_)};
}

// Until it is waited for, no other process can get its id.
void Child::kill_group() const {
    if (id_ == 0)
        return;
    ::kill(-id_, SIGKILL);
    // Some programs, such as timeout, make a process group of their own. One may do that just now.
    constexpr int most_rounds = 8;
    std::set<pid_t> groups{id_};
    for (int round = 0; round < most_rounds; ++round) {
        const std::size_t known = groups.size();
        for (const pid_t member : members_of_session(id_)) {
            const pid_t group = ::getpgid(member);
            if (group > 0 && groups.insert(group).second)
                ::kill(-group, SIGKILL);
        }
        if (groups.size() == known)
            return;
    }
}

void Child::reap() {
    if (id_ == 0)
        return;
    int status = 0;
    while (::waitpid(id_, &status, 0) < 0 && errno == EINTR)
        continue;
    id_ = 0;
    if (WIFEXITED(status))
        status_ = WEXITSTATUS(status);
    else
        status_ = 128 + WTERMSIG(status);
}

Child::Outcome run_program(std::vector<std::string> command) {
    return Child(std::move(command)).wait();
}

} // namespace hd44780
