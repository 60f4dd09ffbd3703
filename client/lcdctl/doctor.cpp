// lcdctl doctor.

#include "base/strings.h"
#include "lcdctl/commands.h"
#include "protocol/socket_path.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <filesystem>

namespace hd44780::client {
namespace {

using nlohmann::json;

json finding(const char* verdict, const char* topic, const std::string& text) {
    return {{"verdict", verdict}, {"topic", topic}, {"text", text}};
}

/// The daemon that was built or installed with this program. It may not be on a user's PATH.
std::string daemon_program() {
    std::error_code ignored;
    const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const auto& path : {folder / "hd44780d", folder.parent_path() / "sbin/hd44780d"}) {
        if (::access(path.c_str(), X_OK) == 0)
            return path;
    }
    return "hd44780d";
}

std::string output_of(std::vector<std::string> command) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) < 0)
        throw os_error(ErrorCode::failed, "create a pipe");
    const Fd reading(ends[0]);
    Fd writing(ends[1]);
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(),
                           [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_adddup2(&actions, writing.get(), STDOUT_FILENO);
    pid_t child = 0;
    const int failure =
        ::posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    ::posix_spawn_file_actions_destroy(&actions);
    if (failure != 0)
        throw os_error(ErrorCode::failed, "run " + printable(command[0]), failure);
    writing = Fd();
    std::string output = read_all(reading.get(), command[0], std::size_t{1} << 20);
    ::waitpid(child, nullptr, 0);
    return output;
}

/// Only the daemon's own program knows how to read a configuration and try the hardware.
json findings_without_daemon(const Invocation& invocation) {
    const std::string& instance = invocation.target.instance;
    std::vector<std::string> command{daemon_program(), "--diagnose"};
    if (!instance.empty())
        command.insert(command.end(), {"--instance", instance});
    if (const auto config = invocation.request.option("config"))
        command.insert(command.end(), {"--config", std::string(*config)});
    try {
        json findings = json::parse(output_of(command)).at("findings");
        const bool main = instance.empty() || instance == main_instance;
        findings.push_back(
            finding("note", "Service",
                    fmt::format("start it with sudo systemctl restart {0}, and see its "
                                "log with journalctl -u {0}",
                                main ? "hd44780d" : "hd44780d@" + instance)));
        return findings;
    } catch (const std::exception& error) {
        return json::array(
            {finding("note", "Setup", fmt::format("not tested: {}", printable(error.what())))});
    }
}

void print_finding(const json& found) {
    constexpr std::size_t indent = 9;
    std::string line = fmt::format("{:<{}}{}:", printable(found.at("verdict").get<std::string>()),
                                   indent, printable(found.at("topic").get<std::string>()));
    const std::string text = printable(found.at("text").get<std::string>());
    for (const std::string_view word : split(text, ' ')) {
        if (line.size() + word.size() >= 80)
            fmt::print("{}\n", std::exchange(line, std::string(indent - 1, ' ')));
        line.append(" ").append(word);
    }
    fmt::print("{}\n", line);
}

} // namespace

void run_doctor(const Invocation& invocation) {
    json findings = json::array();
    ErrorCode trouble = ErrorCode::module;
    try {
        const json reply = Link(invocation.target).ask("doctor");
        findings.push_back(finding("ok", "Daemon", "it runs, and you may use it"));
        findings.insert(findings.end(), reply.at("findings").begin(), reply.at("findings").end());
    } catch (const Error& error) {
        if (error.code() != ErrorCode::device && error.code() != ErrorCode::permission)
            throw;
        trouble = error.code();
        findings.push_back(finding("problem", "Daemon", error.what()));
        if (trouble == ErrorCode::device) {
            const json more = findings_without_daemon(invocation);
            findings.insert(findings.end(), more.begin(), more.end());
        }
    }
    if (invocation.flag("json"))
        fmt::print("{}\n", json{{"findings", findings}}.dump());
    else
        std::for_each(findings.begin(), findings.end(), print_finding);
    if (std::any_of(findings.begin(), findings.end(),
                    [](const json& found) { return found.at("verdict") == "problem"; }))
        throw AlreadyTold(trouble);
}

} // namespace hd44780::client
