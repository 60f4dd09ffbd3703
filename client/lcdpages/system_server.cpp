#include "lcdpages/system_server.h"

#include "base/strings.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/system/system_action.h"
#include "protocol/socket_path.h"
#include "runtime/child.h"
#include "runtime/logging.h"

#include <sys/socket.h>
#include <sys/stat.h>

#include <filesystem>

namespace hd44780::pages {
namespace {

std::string receive_request_line(int socket) {
    constexpr std::size_t longest = 512;
    std::string line;
    for (char byte = 0; line.size() < longest && ::recv(socket, &byte, 1, 0) == 1; line += byte) {
        if (byte == '\n')
            return line;
    }
    throw Error(ErrorCode::syntax, "the request is incomplete");
}

/// The sticky bit, as /tmp has it, keeps others from replacing what is not theirs.
void require_own(const std::filesystem::path& path) {
    struct stat about {};
    if (::stat(path.c_str(), &about) < 0)
        throw os_error(ErrorCode::failed, "read " + printable(path.string()));
    const bool is_sticky = S_ISDIR(about.st_mode) && (about.st_mode & S_ISVTX) != 0;
    const bool is_shared = (about.st_mode & (S_IWGRP | S_IWOTH)) != 0 && !is_sticky;
    if ((about.st_uid != 0 && about.st_uid != ::geteuid()) || is_shared)
        throw Error(ErrorCode::permission,
                    "system actions are refused, since users other than root can change {0}; run: "
                    "sudo chown root {0}; sudo chmod go-w {0}",
                    printable(path.string()));
}

/// Whoever can change the file, or a folder above it, chooses what root does.
void require_own_with_folders(const std::string& file) {
    for (std::filesystem::path path :
         {std::filesystem::absolute(file).string(), real_path_of(file)}) {
        for (; path.has_relative_path(); path = path.parent_path())
            require_own(path);
    }
}

void do_requested_action(int socket, const std::string& config) {
    const std::string instance = receive_request_line(socket);
    check_instance_name(instance);
    const SystemAction action = SystemAction::parse(receive_request_line(socket));
    const FileLocation location(config, instance);
    require_own_with_folders(location.path());
    Names allowed;
    try {
        allowed = load_pages(location).system_actions;
    } catch (const Error& error) {
        log::error(error.what()); // The client may have no right to read the file.
        throw Error(ErrorCode::config, "{} has a mistake; sudo lcdpages --check-config shows it",
                    printable(location.path()));
    }
    if (!allowed.contains(action.text()))
        throw Error(ErrorCode::permission, "{} does not name the action {}",
                    printable(location.path()), quote(action.text()));

    log::info(fmt::format("{}, as {} allows", action.text(), location.path()));
    std::vector<std::string> command{"systemctl", "--no-ask-password", "--", action.verb};
    if (!action.unit.empty())
        command.push_back(action.unit);
    const Child::Outcome outcome = run_program(command);
    if (outcome.status != 0)
        throw Error(ErrorCode::failed, "systemctl ended with status {}: {}", outcome.status,
                    printable(split(trim(outcome.errors), '\n').front()));
}

} // namespace

void serve_system_action(int socket, const std::string& config) {
    const timeval patience{.tv_sec = 5, .tv_usec = 0};
    ::setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    std::string reply = "ok\n";
    try {
        do_requested_action(socket, config);
    } catch (const Error& error) {
        log::warning(error.what());
        reply = fmt::format("{}\n", error.what());
    }
    ::send(socket, reply.data(), reply.size(), MSG_NOSIGNAL);
}

} // namespace hd44780::pages
