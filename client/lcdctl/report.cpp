#include "lcdctl/report.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

#include <sys/utsname.h>

#include <algorithm>

namespace hd44780::client {
namespace {

/// Empty if there is none.
std::string small_file(const char* path) {
    try {
        const std::string content = read_file(path, std::size_t{64} * 1024);
        return std::string(trim(std::string_view(content).substr(0, content.find('\0'))));
    } catch (const Error&) {
        return {};
    }
}

std::string board_name() {
    for (const char* path : {"/proc/device-tree/model", "/sys/class/dmi/id/product_name"}) {
        if (const std::string name = small_file(path); !name.empty())
            return printable(name);
    }
    return "unknown";
}

std::string system_name() {
    constexpr std::string_view key = "PRETTY_NAME=";
    const std::string release = small_file("/etc/os-release");
    for (const std::string_view line : split(release, '\n')) {
        if (!line.starts_with(key))
            continue;
        std::string name = printable(line.substr(key.size()));
        std::erase(name, '"');
        return name;
    }
    return "unknown";
}

bool is_public_path(std::string_view path) {
    return std::ranges::any_of(std::array{"/dev/gpiochip", "/dev/i2c", "/dev/input/event", "/sys/",
                                          "/etc/hd44780d/", "/run/hd44780d/"},
                               [&](const char* start) { return path.starts_with(start); });
}

std::string without_paths(std::string text, const std::vector<std::string>& paths) {
    constexpr std::string_view hidden = "PATH";
    for (const std::string& path : paths) {
        if (path.empty() || is_public_path(path))
            continue;
        const std::string shown = printable(path);
        for (auto at = text.find(shown); at != text.npos; at = text.find(shown, at + hidden.size()))
            text.replace(at, shown.size(), hidden);
    }
    for (auto at = text.find('/'); at != text.npos; at = text.find('/', at + 1)) {
        const bool starts_word = at == 0 || text[at - 1] == ' ' || text[at - 1] == '"';
        if (starts_word && !is_public_path(std::string_view(text).substr(at)))
            text.replace(at, text.find_first_of(" \"\n;,:", at) - at, hidden);
    }
    return text;
}

/// A complaint about a file may cite any of its text, quotes and all, after the line's number.
std::string without_citation(const std::string& text) {
    for (auto at = text.find(':'); at != text.npos; at = text.find(':', at + 1)) {
        const std::size_t end = text.find_first_not_of("0123456789", at + 1);
        const std::string_view before = std::string_view(text).substr(0, at);
        if ((before.ends_with("PATH") || before.ends_with(".toml")) && end > at + 1)
            return text.substr(0, end) +
                   " has a mistake, which lcdctl doctor shows without --report";
    }
    return text;
}

} // namespace

std::string format_finding(const nlohmann::json& finding) {
    constexpr std::size_t indent = 9;
    const auto member = [&](const char* name) {
        return printable(finding.at(name).get<std::string>());
    };
    return wrapped(fmt::format("{:<{}}{}:", member("verdict"), indent, member("topic")),
                   member("text"), indent) +
           '\n';
}

std::string format_report(const nlohmann::json& diagnosis, const std::vector<std::string>& paths) {
    utsname kernel{};
    ::uname(&kernel);
    std::string report =
        fmt::format("```\nhd44780d {}\nBoard:   {}\nKernel:  {} {}\nSystem:  {}\n"
                    "Module:  (add what is printed on it)\nScreen:  (add what it shows)\n\n",
                    HD44780D_VERSION, board_name(), printable(kernel.release),
                    printable(kernel.machine), system_name());
    const std::string settings = without_paths(diagnosis.value("settings", ""), paths);
    if (!settings.empty()) {
        for (const std::string_view line : split(settings, '\n'))
            report += printable(line) + '\n';
    }
    for (nlohmann::json finding : diagnosis.at("findings")) {
        const std::string topic = finding.at("topic");
        const std::string text = without_paths(finding.at("text"), paths);
        finding["text"] = without_citation(text);
        if (topic != "Text") // Those cite what programs wrote.
            report += format_finding(finding);
    }
    return report + "```\n"
                    "To send this report, open a new issue on the project's page and choose "
                    "\"Hardware report\".\n";
}

} // namespace hd44780::client
