#include "lcdpages/values/raw_text.h"

#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/terminal.h"
#include "lcdpages/values/fields.h"

namespace hd44780::pages {
namespace {

std::string without_colours(std::string_view text) {
    std::string plain;
    for (;;) {
        const std::size_t start = text.find("\x1b[");
        const std::size_t end = text.find_first_not_of("0123456789;", start + 2);
        if (start == text.npos || end == text.npos)
            return plain.append(text);
        plain += text.substr(0, text[end] == 'm' ? start : end + 1);
        text.remove_prefix(end + 1);
    }
}

std::string first_line_of(std::string_view text) {
    std::string first;
    while (trim(first).empty() && !trim(text).empty()) {
        text.remove_prefix(text.rfind('\n', text.find_first_not_of(" \t\r\n")) + 1);
        const std::string_view line = text.substr(0, text.find('\n'));
        Terminal terminal(1, [&](const std::string& left) { first = left; });
        terminal.feed(line);
        terminal.finish();
        text.remove_prefix(line.size());
    }
    return std::string(trim(first));
}

/// Nothing, unless the text is a JSON object or list.
std::optional<int> count_numbers_in_json(std::string_view text) {
    if (trim(text).find_first_of("{[") != 0)
        return std::nullopt;
    int count = 0;
    try {
        read_json_fields(text, [&](const std::string& /*path*/, const DataField& field) {
            if (field.text.find_first_of("0123456789") != field.text.npos)
                ++count;
        });
    } catch (const Error&) {
        return std::nullopt;
    }
    return count;
}

} // namespace

std::string clean_text(std::string_view bytes) {
    std::string text = decode_file(bytes);
    if (!is_utf8(text))
        text = encode_utf8(decode_utf8(text));
    if (text.find('\x1b') != text.npos)
        return without_colours(text);
    return text;
}

Reading read_text(std::string_view text, Comma comma) {
    Reading reading{.text = first_line_of(text)};
    FoundQuantity found = first_quantity(reading.text, comma);
    if (const std::optional<int> numbers = count_numbers_in_json(text)) {
        reading.doubt.cause = R"(it is JSON; add format = "json", and name one of its fields)";
        if (*numbers != 1)
            found = {};
    } else if (found.is_ambiguous) {
        reading.doubt = {.cause = "the comma in its number may mark thousands or decimals; add "
                                  R"(comma = "thousands" or comma = "decimal")",
                         .detail = quote(reading.text)};
    } else if (!found.quantity) {
        reading.doubt = {.cause = "its text has no number", .detail = quote(reading.text)};
    }
    if (found.quantity) {
        reading.number = found.quantity->number;
        reading.factor = found.quantity->factor;
    }
    return reading;
}

} // namespace hd44780::pages
