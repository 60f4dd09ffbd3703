#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/sandbox.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>

namespace hd44780::pages {
namespace {

struct ValueFile {
    std::string path;
    bool is_in_home = false;
    bool expires = false;
    std::size_t most_bytes = 0;
};

Error cannot_open(const ValueFile& file) {
    Error error = os_error(ErrorCode::failed, "read " + printable(file.path));
    std::string advice = sandbox_advice(error.what());
    if (file.is_in_home)
        advice = "~ is the home of the user that lcdpages runs as, so write the whole path";
    if (advice.empty())
        return error;
    return {error.code(), "{}; {}", error.what(), advice};
}

ReadOutcome read_value_file(const ValueFile& file) {
    const Fd opened(::open(file.path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
    struct stat about {};
    if (!opened || ::fstat(opened.get(), &about) < 0)
        throw cannot_open(file);
    if (!S_ISREG(about.st_mode))
        throw Error(ErrorCode::invalid,
                    "{} is no ordinary file; read a pipe or a device with stream",
                    printable(file.path));
    std::string text = read_all(opened.get(), file.path, file.most_bytes);

    const double written =
        static_cast<double>(about.st_mtim.tv_sec) + in_seconds(Duration(about.st_mtim.tv_nsec));
    // A file of the kernel changes its text, and not its time.
    ReadOutcome outcome{.version = std::hash<std::string>()(text) ^ std::hash<double>()(written)};
    if (file.expires) {
        constexpr double thirty_years = 1e9;
        const double now = in_seconds(std::chrono::system_clock::now().time_since_epoch());
        outcome.age = from_seconds(std::clamp(now - written, 0.0, thirty_years));
    }
    outcome.reading = Reading{.text = std::move(text)};
    return outcome;
}

Source parse_file(const SourceSection& section) {
    ValueFile file{.path = section.chosen.text(),
                   .expires = section.expiry().has_value(),
                   .most_bytes = section.most_bytes()};
    if (file.path.starts_with("~/")) {
        const char* home = std::getenv("HOME");
        file.path.replace(0, 1, home != nullptr && home != std::string_view("/") ? home : "");
        file.is_in_home = true;
    }
    return read_outcome_on_thread([file] { return read_value_file(file); },
                                  {.every = section.interval(), .expires = section.expiry()});
}

} // namespace

extern const SourceKind file_kind{
    .key = "file",
    .description = "a file",
    .own_keys = "every expires",
    .parse = parse_file,
};

} // namespace hd44780::pages
