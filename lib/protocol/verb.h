#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// A row of the table of verbs. The table is also compiled for the machine that builds, to make the
/// reference files, so this header and the tables need nothing but the standard library.
namespace hd44780 {

enum class ValueType {
    on_off,
    integer,
    number,
    duration,
    choice,
    colour,
    file,
    word, ///< Anything else that has no blank.
    row,
    column,
    percent,
    reading,    ///< A number, perhaps with a unit.
    text,       ///< Anything. As an argument, it is the rest of the line.
    large_text, ///< The same, in large digits.
    item,       ///< An argument that may hold anything, as one of many.
};

struct Range {
    double least = 0;
    double most = 0;
};

/// What an option or an argument may be.
struct Value {
    ValueType type = ValueType::word;
    std::string_view placeholder;          ///< Such as N or TIME.
    std::vector<std::string_view> choices; ///< Words that it may be.
    std::optional<Range> range;            ///< Unless it depends on the screen, or on other values.
    bool is_private = false;               ///< It may be masked text, so it is never logged.

    bool is_text() const { return type == ValueType::text || type == ValueType::large_text; }
    /// As help shows it: the choices and the placeholder, with | between. Empty for a switch.
    std::string label() const;
};

/// For writing rows.
namespace value {
Value on_off();
Value integer(std::optional<Range> range = std::nullopt);
Value number(Range range);
Value duration();
Value choice(std::vector<std::string_view> choices);
Value colour();
Value file();
Value word(std::string_view placeholder);
Value text();
Value hidden_from_log(Value value);
} // namespace value

struct Option {
    std::string_view name;
    Value value;
    std::string_view help;

    bool is_switch() const { return value.type == ValueType::on_off; }
};

enum class Need {
    always,
    optional,
    unless_colour, ///< It may be left out beside an option that gives a colour.
    unless_piped,  ///< In lcdctl, it may come from standard input instead.
};

struct Argument {
    Value value;
    Need need = Need::always;
    std::size_t most = 1;   ///< How often it may be given. Only the last argument repeats.
    std::string_view usage; ///< In help, where the label with "..." would not do.
};

enum class VerbKind {
    change,     ///< Alters the scene, and may be part of a batch.
    action,     ///< Does something else, at once.
    query,      ///< Replies with JSON, at once.
    wait,       ///< Replies when the module has done its part.
    slow_query, ///< The same, with JSON.
    question,   ///< Replies with JSON when the keys have answered.
    keys,       ///< Has the client told of keys from now on.
    connection, ///< Concerns a connection to the socket, so it has no D-Bus method.
};

/// What a verb puts on the display, which `explain` may then have remarks on.
enum class Shows { nothing, field, notification, overlay, light };

struct BusArgument {
    std::string_view name;
    std::string_view signature;
};

/// Its arguments are the verb's, in their order.
struct BusMethod {
    std::string_view name;
    std::vector<BusArgument> arguments;
    bool is_plain = false; ///< It has no a{sv} of options, so dbus-send can call it.
    std::string_view note; ///< Where it differs from the socket.
};

struct Verb {
    std::string_view name;
    VerbKind kind = VerbKind::change;
    std::string_view summary;
    std::vector<Argument> arguments;
    std::vector<Option> options;
    Shows shows = Shows::nothing;
    bool ends_batch = false;
    std::vector<BusMethod> bus;
    std::vector<std::string_view> examples; ///< For lcdctl.
    std::string_view details;               ///< What the man page says after the summary.

    /// The arguments, as help shows them.
    std::string usage() const;
    /// How many arguments must be given and may be, not counting the text.
    std::size_t least_arguments() const;
    std::size_t most_arguments() const;
    /// The one that a request's word of that index is for. The last one stands for any beyond.
    const Argument& argument_at(std::size_t index) const;
    /// Null if there is none.
    const Option* find_option(std::string_view wanted) const;

    bool takes_text() const;
    bool takes_only_text() const;
    bool takes_items() const;
    /// Whether its last argument repeats.
    bool takes_list() const;
    /// Whether its arguments are a row, and then what to show there.
    bool draws_at_row() const;
    bool replies_with_json() const;
    /// Whether it is served at once even while a batch is open.
    bool interrupts_batch() const { return kind == VerbKind::query || ends_batch; }
};

} // namespace hd44780
