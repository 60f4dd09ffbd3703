#include "runtime/logging.h"

#include "base/strings.h"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdlib>

namespace hd44780::log {
namespace {

/// Set before any thread starts.
bool is_plain_log = false;

std::atomic<bool> is_debug_paused = false;

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("hd44780d", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern(writes_to_journal() ? "%v" : "%n: %l: %v");
        return made;
    }();
    return instance;
}

void emit(spdlog::level::level_enum level, int priority, std::string_view message) {
    if (!logger().should_log(level))
        return;
    std::string line = printable(message);
    // The journal takes a line's priority from a leading <N>.
    if (writes_to_journal() && !is_plain_log)
        line.insert(0, fmt::format("<{}>", priority));
    logger().log(level, "{}", line);
}

} // namespace

bool writes_to_journal() {
    static const bool journal = [] {
        const char* stream = std::getenv("JOURNAL_STREAM");
        struct stat own {};
        return stream != nullptr && ::fstat(STDERR_FILENO, &own) == 0 &&
               stream == fmt::format("{}:{}", own.st_dev, own.st_ino);
    }();
    return journal;
}

const std::vector<std::string_view>& level_names() {
    static const std::vector<std::string_view> names{"debug", "info", "warning", "error"};
    return names;
}

void set_level(std::size_t level) {
    constexpr std::array levels{spdlog::level::debug, spdlog::level::info, spdlog::level::warn,
                                spdlog::level::err};
    logger().set_level(levels.at(level));
}

void start(std::size_t level) {
    set_level(level);
    if (debug_enabled() && !writes_to_journal())
        logger().set_pattern("%T.%e %n: %l: %v");
}

void start_plain(std::string_view program) {
    is_plain_log = true;
    logger().set_pattern(fmt::format("{}: %v", program));
}

bool debug_enabled() {
    return logger().should_log(spdlog::level::debug) && !is_debug_paused;
}

void pause_debug(bool is_masked) {
    if (is_debug_paused == is_masked)
        return;
    is_debug_paused = is_masked;
    emit(spdlog::level::debug, LOG_DEBUG,
         is_masked ? "the debug log pauses while masked text is entered" : "the debug log goes on");
}

void debug(std::string_view message) {
    if (debug_enabled())
        emit(spdlog::level::debug, LOG_DEBUG, message);
}

void info(std::string_view message) {
    emit(spdlog::level::info, LOG_INFO, message);
}

void warning(std::string_view message) {
    emit(spdlog::level::warn, LOG_WARNING, message);
}

void error(std::string_view message) {
    emit(spdlog::level::err, LOG_ERR, message);
}

} // namespace hd44780::log
