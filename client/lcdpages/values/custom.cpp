#include "lcdpages/values/custom.h"

#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/values.h"
#include "content/text/terminal.h"
#include "lcdpages/values/program.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cmath>

namespace hd44780::pages {
namespace {

Outcome outcome_of(std::string_view line, const Custom& custom) {
    Reading reading{std::string(trim(line)), first_number(line)};
    if (!custom.scale && !custom.decimals)
        return {reading};
    if (!reading.number)
        return {std::nullopt, fmt::format("{} has no number", quote(reading.text))};
    *reading.number *= custom.scale.value_or(1);
    const int decimals = custom.decimals.value_or(1);
    const bool rounds_to_zero = std::abs(*reading.number) * std::pow(10, decimals) < 0.5;
    reading.text = fmt::format("{:.{}f}", rounds_to_zero ? 0 : *reading.number, decimals);
    return {reading};
}

/// Of the first line that is not blank, as a terminal would leave it.
Reading reading_of(const std::string& output, const Custom& custom) {
    const std::string text = decode_file(output);
    std::string first;
    for (std::size_t start = 0; trim(first).empty() && start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        Terminal terminal(1, [&](const std::string& line) { first = line; });
        terminal.feed(std::string_view(text).substr(start, end - start));
        terminal.finish();
        start = end + 1;
    }
    const Outcome outcome = outcome_of(first, custom);
    if (!outcome.reading)
        throw Error(ErrorCode::invalid, "{}", outcome.failure);
    return *outcome.reading;
}

Reading run_command(const Custom& custom, Errand& errand) {
    Program program(errand, {"/bin/sh", "-c", custom.what});
    const std::string output = program.read_to_end(custom.timeout);
    if (program.finish() != 0)
        throw program.failure();
    return reading_of(output, custom);
}

Error expiry_of(const Custom& custom) {
    return {ErrorCode::failed, "nothing new has come for {:g} s", in_seconds(custom.expires)};
}

Reading read_value_file(const Custom& custom, Errand& /*errand*/) {
    const Fd file(::open(custom.what.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
    struct stat about {};
    if (!file || ::fstat(file.get(), &about) < 0)
        throw os_error(ErrorCode::failed, "read " + printable(custom.what));
    if (!S_ISREG(about.st_mode))
        throw Error(ErrorCode::invalid,
                    "{} is no ordinary file; read a pipe or a device with stream",
                    printable(custom.what));
    const auto age = std::chrono::system_clock::now().time_since_epoch() -
                     std::chrono::seconds(about.st_mtim.tv_sec) - Duration(about.st_mtim.tv_nsec);
    if (custom.expires > 0s && age > custom.expires)
        throw expiry_of(custom);
    return reading_of(read_all(file.get(), custom.what, std::size_t{64} * 1024), custom);
}

Reading follow_stream(const Custom& custom, Errand& errand) {
    constexpr double burst_bytes = 1024 * 1024;
    constexpr double bytes_a_second = 64 * 1024;
    const auto expiry = [&] {
        return custom.expires > 0s ? steady_now() + custom.expires : Time::max();
    };
    Time deadline = expiry();
    const auto post = [&](std::string_view line) {
        errand.post(outcome_of(line, custom));
        deadline = expiry();
    };
    Program program(errand, {"/bin/sh", "-c", custom.what});
    Terminal terminal(1, post);
    double allowance = burst_bytes;
    bool line_is_empty = true;
    for (Time last = steady_now(); const auto piece = program.read(deadline);) {
        allowance =
            std::min(burst_bytes, allowance + bytes_a_second * in_seconds(steady_now() - last)) -
            static_cast<double>(piece->size());
        last = steady_now();
        if (allowance < 0)
            throw Error(ErrorCode::limit, "it prints more than {:g} KiB a second",
                        bytes_a_second / 1024);
        for (std::string_view rest = *piece; !rest.empty();) {
            const std::string_view part =
                rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
            rest.remove_prefix(part.size());
            terminal.feed(part);
            // A player says so that it has stopped.
            if (std::exchange(line_is_empty, part.back() == '\n') &&
                (part == "\n" || part == "\r\n"))
                post("");
        }
        if (last >= deadline) {
            errand.post({std::nullopt, expiry_of(custom).what()});
            deadline = Time::max();
        }
    }
    program.finish();
    throw program.failure();
}

} // namespace

Source custom_source(const Custom& custom) {
    const auto read = custom.from == Custom::From::command ? run_command
                      : custom.from == Custom::From::file  ? read_value_file
                                                           : follow_stream;
    return {[=](Errand& errand) { return read(custom, errand); }, custom.every,
            Source::Kind::unknown,
            custom.from == Custom::From::stream ? Source::Pace::lasting : Source::Pace::slow};
}

std::optional<double> first_number(std::string_view line) {
    constexpr std::string_view digits = "0123456789";
    const auto follows_name = [&](std::size_t at) {
        return at > 0 && line[at - 1] != '-' && line[at - 1] != '.' &&
               is_plain_name(line.substr(at - 1, 1));
    };
    std::size_t start = line.find_first_of(digits);
    while (start != line.npos && follows_name(start))
        start = line.find_first_of(digits, line.find_first_not_of(digits, start));
    if (start == line.npos)
        return std::nullopt;
    const std::size_t end =
        line.find_last_of(digits, line.find_first_not_of("0123456789.,", start) - 1) + 1;
    const std::string_view unit =
        line.substr(end, line.find_first_of("0123456789.,; \t", end) - end);
    for (const std::string_view sign : {".", "-", "−"}) {
        if (line.substr(0, start).ends_with(sign) && !follows_name(start - sign.size()))
            start -= sign.size();
    }
    try {
        const auto numbers = parse_readings("", {line.substr(start, end - start + unit.size())});
        return numbers.size() == 1 ? std::optional(numbers[0]) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace hd44780::pages
