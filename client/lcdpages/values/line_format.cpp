#include "lcdpages/values/line_format.h"

#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/values.h"
#include "content/text/terminal.h"

#include <cmath>

namespace hd44780::pages {
namespace {

bool follows_name(std::string_view line, std::size_t at) {
    if (at == 0 || line[at - 1] == '-' || line[at - 1] == '.')
        return false;
    return is_plain_name(line.substr(at - 1, 1));
}

} // namespace

LineFormat::LineFormat(const Section& section) {
    if (const auto scale = section.find("scale"))
        scale_ = scale->number(-1e12, 1e12);
    if (const auto decimals = section.find("decimals"))
        decimals_ = decimals->integer(0, 9);
}

Reading LineFormat::read_line(std::string_view line) const {
    const std::optional<double> number = first_number(line);
    if (!scale_ && !decimals_)
        return {.text = std::string(trim(line)), .number = number};
    if (!number)
        throw Error(ErrorCode::invalid, "{} has no number", quote(trim(line)));
    const double scaled = *number * scale_.value_or(1);
    const int decimals = decimals_.value_or(1);
    const bool rounds_to_zero = std::abs(scaled) * std::pow(10, decimals) < 0.5;
    const double shown = rounds_to_zero ? 0 : scaled; // Never "-0.0".
    return {.text = fmt::format("{:.{}f}", shown, decimals), .number = scaled};
}

Reading LineFormat::read_first_line(const std::string& bytes) const {
    const std::string text = decode_file(bytes);
    std::string first;
    std::size_t start = 0;
    while (trim(first).empty() && start < text.size()) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        Terminal terminal(1, [&](const std::string& line) { first = line; });
        terminal.feed(std::string_view(text).substr(start, end - start));
        terminal.finish();
        start = end + 1;
    }
    return read_line(first);
}

std::optional<double> first_number(std::string_view line) {
    constexpr std::string_view digits = "0123456789";
    std::size_t start = line.find_first_of(digits);
    while (start != line.npos && follows_name(line, start))
        start = line.find_first_of(digits, line.find_first_not_of(digits, start));
    if (start == line.npos)
        return std::nullopt;

    const std::size_t after_punctuation = line.find_first_not_of("0123456789.,", start);
    const std::size_t after_digits = line.find_last_of(digits, after_punctuation - 1) + 1;
    const std::size_t after_unit =
        std::min(line.find_first_of("0123456789.,; \t", after_digits), line.size());
    for (const std::string_view sign : {".", "-", "−"}) {
        if (line.substr(0, start).ends_with(sign) && !follows_name(line, start - sign.size()))
            start -= sign.size();
    }
    try {
        const auto numbers = parse_readings("", {line.substr(start, after_unit - start)});
        if (numbers.size() != 1)
            return std::nullopt;
        return numbers[0];
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace hd44780::pages
