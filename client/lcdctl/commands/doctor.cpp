// lcdctl doctor.

#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/processes.h"
#include "lcdctl/report.h"

#include <algorithm>

namespace hd44780::client {
namespace {

using nlohmann::json;

json finding(const char* verdict, const char* topic, const std::string& text) {
    return {{"verdict", verdict}, {"topic", topic}, {"text", text}};
}

/// Only the daemon's own program knows how to read a configuration and try the hardware.
json diagnosis_without_daemon(const Invocation& invocation) {
    const std::string& instance = invocation.target.instance;
    std::vector<std::string> command{daemon_program(), "--diagnose"};
    if (!instance.empty())
        command.insert(command.end(), {"--instance", instance});
    if (const auto config = invocation.request.option("config"))
        command.insert(command.end(), {"--config", std::string(*config)});
    try {
        json diagnosis = json::parse(run_program(command).output);
        diagnosis.at("findings")
            .push_back(
                finding("note", "Service",
                        fmt::format("start the daemon with sudo systemctl restart {0}, and see its "
                                    "log with journalctl -u {0}",
                                    unit_of(instance))));
        return diagnosis;
    } catch (const std::exception& error) {
        const std::string text =
            "the configuration and the hardware could not be tested: " + printable(error.what());
        return {{"findings", json::array({finding("note", "Setup", text)})}};
    }
}

/// The daemon knows nothing of lcdpages, whose failure also leaves the screen empty.
void tell_of_pages(const std::string& instance, json& findings) {
    const std::string unit = unit_of(instance, "lcdpages");
    if (systemd_runs() && run_program({"systemctl", "--quiet", "is-failed", unit}).status == 0)
        findings.push_back(
            finding("note", "Pages",
                    fmt::format("the service {0} has failed, so no pages show. sudo journalctl -u "
                                "{0} says why. Correct that, and run sudo systemctl restart {0}",
                                unit)));
}

} // namespace

void run_doctor(const Invocation& invocation) {
    if (invocation.flag("json") && invocation.flag("report"))
        throw Error(ErrorCode::syntax, "doctor takes either --json or --report, not both");
    const char* from_environment = std::getenv("LCDCTL_SOCKET");
    std::vector<std::string> paths{std::string(invocation.request.option("config").value_or("")),
                                   invocation.target.socket,
                                   from_environment != nullptr ? from_environment : ""};
    json diagnosis{{"findings", json::array()}};
    json first = finding("ok", "Daemon", "it is running, and you have permission to use it");
    ErrorCode trouble = ErrorCode::module;
    try {
        Link link(invocation.target);
        diagnosis = link.ask("doctor");
        paths.insert(paths.begin(), link.ask("status").at("config").get<std::string>());
    } catch (const Error& error) {
        if (error.code() != ErrorCode::device && error.code() != ErrorCode::permission)
            throw;
        trouble = error.code();
        first = finding("problem", "Daemon", error.what());
        if (trouble == ErrorCode::device)
            diagnosis = diagnosis_without_daemon(invocation);
    }
    json& findings = diagnosis.at("findings");
    findings.insert(findings.begin(), first);
    if (invocation.target.socket.empty() && from_environment == nullptr)
        tell_of_pages(invocation.target.instance, findings);
    if (invocation.flag("json")) {
        fmt::print("{}\n", diagnosis.dump());
    } else if (invocation.flag("report")) {
        fmt::print("{}", format_report(diagnosis, paths));
    } else {
        for (const json& found : findings)
            fmt::print("{}", format_finding(found));
    }
    if (std::any_of(findings.begin(), findings.end(),
                    [](const json& found) { return found.at("verdict") == "problem"; }))
        throw AlreadyReported(trouble);
}

} // namespace hd44780::client
