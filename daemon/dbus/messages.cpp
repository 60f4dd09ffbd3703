#include "dbus/messages.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "runtime/event_loop.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr const char* reading = "read a D-Bus message";
constexpr const char* writing = "write a D-Bus message";

struct NextItem {
    char type = 0; ///< 0 at the end of a container.
    const char* contents = nullptr;
};

NextItem peek(sd_bus_message* message) {
    NextItem next;
    check_sd(sd_bus_message_peek_type(message, &next.type, &next.contents), reading);
    return next;
}

template <typename T>
T read_basic(sd_bus_message* message, char type) {
    T value{};
    check_sd(sd_bus_message_read_basic(message, type, static_cast<void*>(&value)), reading);
    return value;
}

/// A scalar, as the socket protocol would spell it.
std::string read_word(sd_bus_message* message, std::string_view what) {
    switch (const char type = peek(message).type) {
    case 's': {
        const std::string_view text = read_basic<const char*>(message, type);
        if (text.size() > limits::line_bytes)
            throw too_long();
        return std::string(text);
    }
    case 'b':
        return read_basic<int>(message, type) != 0 ? "on" : "off";
    case 'y':
        return std::to_string(read_basic<std::uint8_t>(message, type));
    case 'n':
        return std::to_string(read_basic<std::int16_t>(message, type));
    case 'q':
        return std::to_string(read_basic<std::uint16_t>(message, type));
    case 'i':
        return std::to_string(read_basic<std::int32_t>(message, type));
    case 'u':
        return std::to_string(read_basic<std::uint32_t>(message, type));
    case 'x':
        return std::to_string(read_basic<std::int64_t>(message, type));
    case 't':
        return std::to_string(read_basic<std::uint64_t>(message, type));
    case 'd':
        return fmt::format("{}", read_basic<double>(message, type));
    default:
        throw Error(ErrorCode::invalid, "{} must be a string, a number or a boolean", what);
    }
}

/// Calls `read` inside the container that comes next.
template <typename Read>
void read_inside(sd_bus_message* message, const Read& read) {
    const NextItem next = peek(message);
    check_sd(sd_bus_message_enter_container(message, next.type, next.contents), reading);
    while (peek(message).type != 0)
        read();
    check_sd(sd_bus_message_exit_container(message), reading);
}

void read_options(sd_bus_message* message, Request& request) {
    const auto read_entry = [&] {
        const std::string_view name = find_option(*request.verb, read_word(message, "a key")).name;
        read_inside(message, [&] { request.set(name, read_word(message, name)); });
    };
    read_inside(message, [&] { read_inside(message, read_entry); });
}

/// A method cannot leave out a row or a column, so there 0 stands for none.
void drop_absent_places(const Verb& verb, std::vector<std::string>& words) {
    while (!words.empty() && words.back() == "0") {
        const Argument& argument = verb.argument_at(words.size() - 1);
        const ValueType type = argument.value.type;
        const bool is_place = type == ValueType::row || type == ValueType::column;
        if (!is_place || argument.need != Need::optional)
            return;
        words.pop_back();
    }
}

/// D-Bus refuses a whole message for one NUL or noncharacter.
std::string fit_for_bus(std::string_view text) {
    std::u32string codes = decode_utf8(text);
    const auto is_refused = [](char32_t code) { return code == 0 || is_noncharacter(code); };
    std::ranges::replace_if(codes, is_refused, unknown_character);
    return encode_utf8(codes);
}

// NOLINTBEGIN(misc-no-recursion): the depth is that of the daemon's own replies.
template <typename Append>
void append_inside(sd_bus_message* message, char type, const char* contents, const Append& append) {
    check_sd(sd_bus_message_open_container(message, type, contents), writing);
    append();
    check_sd(sd_bus_message_close_container(message), writing);
}

void append_variant(sd_bus_message* message, const nlohmann::json& value) {
    const auto scalar = [&](const char* type, auto content) {
        check_sd(sd_bus_message_append(message, "v", type, content), writing);
    };
    if (value.is_string()) {
        scalar("s", fit_for_bus(value.get_ref<const std::string&>()).c_str());
    } else if (value.is_boolean()) {
        scalar("b", value.get<bool>() ? 1 : 0);
    } else if (value.is_number_integer()) {
        scalar("x", value.get<std::int64_t>());
    } else if (value.is_number()) {
        scalar("d", value.get<double>());
    } else if (value.is_object()) {
        append_inside(message, 'v', "a{sv}", [&] { append_dictionary(message, value); });
    } else if (!value.empty() && value.front().is_string()) {
        append_inside(message, 'v', "as", [&] { append_strings(message, value); });
    } else {
        const auto items = [&] {
            for (const auto& item : value)
                append_variant(message, item);
        };
        append_inside(message, 'v', "av", [&] { append_inside(message, 'a', "v", items); });
    }
}

} // namespace

void append_dictionary(sd_bus_message* message, const nlohmann::json& object) {
    append_inside(message, 'a', "{sv}", [&] {
        for (const auto& item : object.items())
            append_inside(message, 'e', "sv", [&] {
                check_sd(sd_bus_message_append(message, "s", item.key().c_str()), writing);
                append_variant(message, item.value());
            });
    });
}
// NOLINTEND(misc-no-recursion)

void append_strings(sd_bus_message* message, const std::vector<std::string>& strings) {
    append_inside(message, 'a', "s", [&] {
        for (const std::string& text : strings)
            check_sd(sd_bus_message_append(message, "s", text.c_str()), writing);
    });
}

Request read_request(sd_bus_message* message, const Verb& verb) {
    Request request(verb);
    std::vector<std::string> words;
    const std::size_t most_words = verb.most_arguments() + (verb.takes_text() ? 1 : 0);
    const auto add_word = [&] {
        words.push_back(read_word(message, "an argument"));
        if (verb.takes_items() && words.size() > limits::menu_items)
            throw Error(ErrorCode::limit, "the limit of {} menu items is reached",
                        limits::menu_items);
        if (words.size() > most_words)
            throw Error(ErrorCode::syntax, "too many arguments: {} takes {}", verb.name,
                        verb.usage());
    };
    for (NextItem next = peek(message); next.type != 0; next = peek(message)) {
        if (next.type != 'a')
            add_word();
        else if (next.contents[0] == '{')
            read_options(message, request);
        else
            read_inside(message, add_word);
    }
    drop_absent_places(verb, words);
    request.take_words(words);
    return request;
}

void read_requests(sd_bus_message* message, const std::function<void(const Request&)>& take) {
    const auto read_one = [&] {
        take(read_request(message, find_verb(read_word(message, "a verb"))));
    };
    read_inside(message, [&] { read_inside(message, read_one); });
}

const char* bus_error_name(ErrorCode code) {
    switch (code) {
    case ErrorCode::syntax:
        return "io.hd44780d1.Error.Syntax";
    case ErrorCode::invalid:
        return "io.hd44780d1.Error.Invalid";
    case ErrorCode::not_found:
        return "io.hd44780d1.Error.NotFound";
    case ErrorCode::limit:
        return "io.hd44780d1.Error.Limit";
    case ErrorCode::module:
        return "io.hd44780d1.Error.Module";
    case ErrorCode::cancelled:
        return "io.hd44780d1.Error.Cancelled";
    default:
        return "io.hd44780d1.Error.Failed";
    }
}

} // namespace hd44780
