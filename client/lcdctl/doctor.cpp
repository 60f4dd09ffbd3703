// lcdctl doctor.

#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/processes.h"
#include "protocol/socket_path.h"

namespace hd44780::client {
namespace {

using nlohmann::json;

json finding(const char* verdict, const char* topic, const std::string& text) {
    return {{"verdict", verdict}, {"topic", topic}, {"text", text}};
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
        json findings = json::parse(run_program(command).output).at("findings");
        findings.push_back(
            finding("note", "Service",
                    fmt::format("start it with sudo systemctl restart {0}, and see its "
                                "log with journalctl -u {0}",
                                unit_of(instance))));
        return findings;
    } catch (const std::exception& error) {
        return json::array(
            {finding("note", "Setup", fmt::format("not tested: {}", printable(error.what())))});
    }
}

void print_finding(const json& found) {
    constexpr std::size_t indent = 9;
    const std::string line =
        fmt::format("{:<{}}{}:", printable(found.at("verdict").get<std::string>()), indent,
                    printable(found.at("topic").get<std::string>()));
    const std::string text = printable(found.at("text").get<std::string>());
    fmt::print("{}\n", wrapped(line, text, indent));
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
