#include "lcdpages/mqtt/payloads.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "lcdpages/values/failure.h"
#include "lcdpages/values/fields.h"
#include "lcdpages/values/raw_text.h"
#include "protocol/request.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace hd44780::pages {
namespace {

[[noreturn]] void refuse_payload(std::string cause, std::string_view cited = "") {
    throw ReadError({.cause = std::move(cause), .detail = cited.empty() ? "" : quote(cited)});
}

std::string text_of_payload(std::string_view payload) {
    if (payload.size() > most_payload_bytes)
        refuse_payload(fmt::format("it is longer than {} bytes", most_payload_bytes));
    std::string text = clean_text(payload);
    text.erase(text.find_last_not_of("\r\n") + 1);
    return text;
}

/// "{bell} Door" is a text. Python's spelling, with single quotes, is JSON with a mistake.
bool is_meant_as_json(std::string_view text) {
    text = trim(text);
    return text.starts_with('{') && trim(text.substr(1)).find_first_of("\"'}") == 0;
}

/// The members of a JSON object, by their paths. One that is null counts as left out.
class Members {
public:
    Members(std::string_view text, const std::vector<std::string_view>& known) {
        read_json_fields(text, [&](const std::string& path, const DataField& field) {
            if (std::ranges::count(known, std::string_view(path).substr(0, path.find('.'))) == 0)
                refuse_payload("its JSON may only have " + alternatives(known), path);
            if (field.kind == DataField::Kind::group)
                groups_.push_back(path);
            else if (field.kind != DataField::Kind::null)
                texts_[path] = field.text;
        });
    }

    bool is_group(const std::string& path) const { return std::ranges::count(groups_, path) > 0; }

    /// `rule` is the cause, if the member is a group or `parse` throws.
    template <typename Parse>
    auto read(const std::string& path, const std::string& rule, const Parse& parse) const
        -> std::optional<decltype(parse(std::string()))> {
        if (is_group(path))
            refuse_payload(rule);
        const auto found = texts_.find(path);
        if (found == texts_.end())
            return std::nullopt;
        try {
            return parse(found->second);
        } catch (const Error&) {
            refuse_payload(rule, found->second);
        }
    }

    std::optional<std::string> text(const std::string& path, const std::string& rule) const {
        return read(path, rule, [](const std::string& text) { return text; });
    }

    /// How long something shows.
    std::optional<Duration> seconds() const {
        return read("seconds", "seconds must be from 0.1 to 3600", [](const std::string& text) {
            const Duration time = parse_duration("", trim(text));
            if (time < 100ms || time > 1h)
                throw Error(ErrorCode::invalid, "out of range");
            return time;
        });
    }

    std::optional<Colour> colour() const {
        const std::string rule =
            R"(color must be like "red", "#ff8000" or {"r":255,"g":128,"b":0})";
        if (!is_group("color"))
            return read("color", rule,
                        [](const std::string& text) { return Colour::parse(trim(text)); });
        const auto part = [&](const std::string& path) {
            const auto level = read(path, rule, [](const std::string& text) {
                return static_cast<std::uint8_t>(parse_integer("", text, 0, 255));
            });
            if (!level)
                refuse_payload(rule);
            return *level;
        };
        return Colour{part("color.r"), part("color.g"), part("color.b")};
    }

private:
    std::map<std::string, std::string> texts_;
    std::vector<std::string> groups_;
};

/// Any level above 0 is on, however dim.
int percentage_of(std::string_view text) {
    text = trim(text);
    text = trim(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)));
    return static_cast<int>(std::ceil(parse_number("", text, 0, 100)));
}

bool is_word_for_on(std::string_view text) {
    return parse_choice("", trim(text), {"off", "false", "on", "true"}) >= 2;
}

std::vector<std::string> lines_of_page(std::string_view text) {
    std::vector<std::string> lines;
    if (trim(text).empty())
        return lines;
    for (const std::string_view line : split(text, '\n'))
        lines.emplace_back(line.substr(0, line.find_last_not_of('\r') + 1));
    return lines;
}

PushedPage page_of_json(std::string_view text) {
    const Members members(text, {"rows", "expires", "seconds"});
    const std::string rule = R"(rows must be a list of texts, as in ["Washer", "Done"])";
    PushedPage page{.turn = members.seconds()};
    if (members.is_group("rows")) {
        for (std::size_t row = 0; row <= most_pushed_rows; ++row) {
            if (const auto line = members.text(fmt::format("rows.{}", row), rule)) {
                page.rows.resize(row);
                page.rows.push_back(*line);
            }
        }
    } else {
        page.rows = lines_of_page(members.text("rows", rule).value_or(""));
    }
    if (page.rows.empty())
        refuse_payload(rule);
    page.lifetime =
        members.read("expires", R"(expires must be seconds, or a time like "10min")",
                     [](const std::string& time) { return parse_duration("", trim(time)); });
    if (page.lifetime == 0s)
        page.lifetime.reset();
    return page;
}

} // namespace

Notice read_notice(std::string_view payload) {
    Notice notice{.text = text_of_payload(payload)};
    if (is_meant_as_json(notice.text)) {
        const Members members(notice.text, {"text", "seconds", "flash", "color"});
        const auto read_switch = [](const std::string& word) { return parse_switch("", word); };
        notice = {
            .text =
                members.text("text", R"(text must be a string, as in "Door open")").value_or(""),
            .shows = members.seconds(),
            .flashes =
                members.read("flash", "flash must be true or false", read_switch).value_or(false),
            .colour = members.colour()};
    }
    if (trim(notice.text).empty())
        refuse_payload("it has no text");
    return notice;
}

std::string read_row_text(std::string_view payload) {
    std::string text = text_of_payload(payload);
    if (decode_utf8(text).size() > most_row_characters)
        refuse_payload(fmt::format("it is longer than {} characters", most_row_characters));
    return text;
}

PushedPage read_pushed_page(std::string_view payload) {
    const std::string text = text_of_payload(payload);
    PushedPage page = is_meant_as_json(text) ? page_of_json(text) : PushedPage{lines_of_page(text)};
    if (page.rows.size() > most_pushed_rows)
        refuse_payload(fmt::format("it has more than {} rows", most_pushed_rows));
    return page;
}

LightChange read_light_change(std::string_view payload) {
    const std::string text = text_of_payload(payload);
    if (!is_meant_as_json(text)) {
        try {
            if (text.find_first_of("0123456789") != text.npos)
                return {.level = percentage_of(text)};
            return is_word_for_on(text) ? LightChange{} : LightChange{.level = 0};
        } catch (const Error&) {
            refuse_payload("it must be ON, OFF, a percentage or JSON", text);
        }
    }
    // The last two mean nothing here, but the light's own state and many scripts have them.
    const Members members(text, {"state", "brightness", "color", "color_mode", "transition"});
    const auto is_on = members.read("state", "state must be ON or OFF", is_word_for_on);
    LightChange change{
        .level = members.read("brightness", "brightness must be from 0 to 100", percentage_of),
        .colour = members.colour()};
    if (!is_on && !change.level && !change.colour)
        refuse_payload("its JSON needs state, brightness or color");
    if (is_on == false)
        change.level = 0;
    return change;
}

std::string notice_request(const Notice& notice, const std::string& name) {
    Request request(find_verb("notify"));
    request.set("layer", name);
    request.set("literal", "on");
    if (notice.shows)
        request.set("ttl", fmt::format("{:.2f}", in_seconds(*notice.shows)));
    if (notice.flashes)
        request.set("flash", "on");
    if (notice.colour)
        request.set("color", notice.colour->text());
    request.text = notice.text;
    return format_request(std::move(request));
}

std::string row_request(int row, const std::string& text, const std::string& layer) {
    Request request(find_verb("write"));
    request.set("layer", layer);
    request.set("literal", "on");
    request.set("scroll", "loop");
    request.arguments.push_back(std::to_string(row));
    request.text = text;
    return format_request(std::move(request));
}

// "on" would mean 100%. After "off", a toggle brings back the last level, whatever the light was.
std::vector<std::string> light_requests(const LightChange& change) {
    const std::string request =
        change.colour ? fmt::format("backlight color={} ", change.colour->text()) : "backlight ";
    if (change.level)
        return {request + std::to_string(*change.level)};
    return {"backlight off", request + "toggle"};
}

} // namespace hd44780::pages
