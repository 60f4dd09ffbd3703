#include "lcdctl/setup/preview.h"

#include "base/strings.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/draft.h"
#include "lcdctl/test_pattern.h"
#include "protocol/socket_path.h"

#include <cstring>
#include <filesystem>
#include <thread>

namespace hd44780::client {
namespace {

/// It must leave room in a socket's path.
std::string temporary_folder() {
    const char* named = std::getenv("TMPDIR");
    if (named != nullptr && *named == '/' && std::strlen(named) < 64)
        return named;
    return "/tmp";
}

/// LCDd may still hold the port, and a goodbye would stay on the glass.
Config for_preview(Config config) {
    config.lcdproc_keys = {};
    config.goodbye.clear();
    return config;
}

} // namespace

TemporaryConfig::TemporaryConfig(const Config& config)
    : folder_(temporary_folder() + "/lcdctl-setup-XXXXXX") {
    if (::mkdtemp(folder_.data()) == nullptr)
        throw os_error(ErrorCode::failed, "create " + printable(folder_));
    replace_file(file(), file_content(config));
}

TemporaryConfig::~TemporaryConfig() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

Error TemporaryConfig::failure(const Outcome& outcome) const {
    if (trim(outcome.errors).empty())
        return {ErrorCode::failed,
                "the daemon that setup started ended with status {}, and gave no reason",
                outcome.status};
    std::string_view line = split(trim(outcome.errors), '\n').back();
    // It reads "hd44780d: error: FILE:LINE: CAUSE", but not every cause has a place in the file.
    for (const std::string& lead : {std::string("error: "), file() + ':'}) {
        const std::size_t end = line.find(": ", line.find(lead));
        if (end != line.npos)
            line.remove_prefix(end + 2);
    }
    return {ErrorCode::invalid, "{}", printable(line)};
}

Preview::Preview(const Config& config)
    : files_(for_preview(config)), daemon_({daemon_program(), "--config", files_.file(), "--socket",
                                            files_.socket(), "--dbus", "none"}) {
    const Time give_up = steady_now() + Channel::patience;
    while (!connect_unix(files_.socket())) {
        if (daemon_.has_ended())
            throw files_.failure(daemon_.wait());
        stop_if_interrupted();
        if (steady_now() > give_up)
            throw end_daemon({ErrorCode::failed, "it does not open its socket"});
        std::this_thread::sleep_for(10ms);
    }
    try {
        Link link({files_.socket()});
        send_test_pattern(link, "1d");
    } catch (const Error& error) {
        if (error.code() != ErrorCode::module)
            throw end_daemon(error);
        say(fmt::format("The display does not work: {}.", error.what()));
    }
}

Error Preview::end_daemon(const Error& cause) {
    // One that is failing drops its connections a moment before it ends.
    const Time give_up = steady_now() + 1s;
    while (!daemon_.has_ended() && steady_now() < give_up)
        std::this_thread::sleep_for(10ms);
    if (daemon_.has_ended())
        return files_.failure(daemon_.wait());
    daemon_.kill_group(); // It may be too stuck to heed SIGTERM.
    return {cause.code(), "the daemon that setup started could not show the test pattern: {}",
            cause.what()};
}

void check_with_daemon(const Config& config) {
    const TemporaryConfig files(config);
    const Outcome outcome =
        run_program({daemon_program(), "--config", files.file(), "--check-config"});
    if (outcome.status != 0)
        throw files.failure(outcome);
}

} // namespace hd44780::client
