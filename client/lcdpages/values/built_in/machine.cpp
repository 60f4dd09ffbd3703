#include "lcdpages/values/built_in/machine.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/counter_rate.h"

#include <fcntl.h>

namespace hd44780::pages {
namespace {

/// Its first kilobyte, which has all that is wanted here.
std::string kernel_file(const char* path) {
    const Fd file(::open(path, O_RDONLY | O_CLOEXEC));
    std::string start(1024, '\0');
    const ssize_t count = file ? ::read(file.get(), start.data(), start.size()) : -1;
    if (count < 0)
        throw os_error(ErrorCode::failed, fmt::format("read {}", path));
    start.resize(count);
    return start;
}

double number_after(const std::string& text, std::string_view label) {
    const std::size_t at = text.find(label);
    if (at == text.npos)
        throw Error(ErrorCode::not_found, "the kernel does not report {}", label);
    return std::strtod(text.c_str() + at + label.size(), nullptr);
}

Source hostname_source(const std::string& /*argument*/) {
    const auto read = [] {
        std::array<char, 256> name{};
        if (::gethostname(name.data(), name.size() - 1) < 0)
            throw os_error(ErrorCode::failed, "get the host's name");
        return Reading{.text = name.data()};
    };
    return read_at_once(read, {.every = 5s, .type = Source::Type::text});
}

Source uptime_source(const std::string& /*argument*/) {
    const auto read = [] {
        const double seconds = number_after(kernel_file("/proc/uptime"), "");
        return Reading{.text = format_uptime(seconds), .number = seconds};
    };
    return read_at_once(read, {.every = 1s, .type = Source::Type::number});
}

/// Of all cores: the busy ones, then the idle ones.
CounterRate<2>::Counters processor_ticks() {
    // The words of the first line. Guests follow, and count in `user` too.
    enum Word { user = 1, nice, system, idle, iowait, irq, softirq, steal };
    const std::string stat = kernel_file("/proc/stat");
    const auto words = words_of(std::string_view(stat).substr(0, stat.find('\n')));
    const auto sum = [&](std::initializer_list<Word> chosen) {
        std::uint64_t ticks = 0;
        for (const Word word : chosen)
            ticks += std::stoull(std::string(words.at(word)));
        return ticks;
    };
    return {sum({user, nice, system, irq, softirq, steal}), sum({idle, iowait})};
}

Source cpu_source(const std::string& /*argument*/) {
    const auto read = [counters = CounterRate<2>()]() mutable -> std::optional<Reading> {
        const auto rates = counters.take(processor_ticks(), steady_now());
        if (!rates)
            return std::nullopt;
        const auto [busy, idle] = *rates;
        if (busy + idle == 0)
            return std::nullopt;
        return percentage_reading(100 * busy / (busy + idle));
    };
    return read_at_once(read, {.every = 1s, .type = Source::Type::percentage});
}

Source load_source(const std::string& /*argument*/) {
    const auto read = [] {
        const double load = number_after(kernel_file("/proc/loadavg"), "");
        return Reading{.text = fmt::format("{:.2f}", load), .number = load};
    };
    return read_at_once(read, {.every = 1s, .type = Source::Type::number});
}

Source memory_source(const std::string& /*argument*/) {
    const auto read = [] {
        const std::string info = kernel_file("/proc/meminfo");
        const double available = number_after(info, "MemAvailable:");
        const double total = number_after(info, "MemTotal:");
        return percentage_reading(100 - 100 * available / total);
    };
    return read_at_once(read, {.every = 2s, .type = Source::Type::percentage});
}

} // namespace

extern const BuiltIn hostname_value{.name = "hostname", .source = hostname_source};
extern const BuiltIn uptime_value{.name = "uptime", .source = uptime_source};
extern const BuiltIn cpu_value{.name = "cpu", .source = cpu_source};
extern const BuiltIn load_value{.name = "load", .source = load_source};
extern const BuiltIn memory_value{.name = "memory", .source = memory_source};

std::string format_uptime(double seconds) {
    const auto minutes = static_cast<std::int64_t>(seconds / 60);
    const std::int64_t hours = minutes / 60;
    if (hours >= 24)
        return fmt::format("{}d {}h", hours / 24, hours % 24);
    if (hours > 0)
        return fmt::format("{}h {}m", hours, minutes % 60);
    return fmt::format("{}m", minutes);
}

} // namespace hd44780::pages
