#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The one table of requests. It drives the socket's parser, the options of the D-Bus methods, and
/// lcdctl's flags and help.
namespace hd44780 {

struct Option {
    std::string_view name;
    std::string_view value; ///< What help calls its value. Empty for a switch.
    std::string_view help;
};

enum class VerbKind {
    change, ///< Alters the screen.
    query,  ///< Replies with JSON.
    flow,   ///< Concerns the connection, or waits for the module.
};

struct Verb {
    std::string_view name;
    VerbKind kind;
    std::string_view usage;      ///< Its arguments, as help shows them. TEXT, if any, is last.
    std::size_t least_arguments; ///< Not counting TEXT.
    std::size_t most_arguments;
    std::vector<Option> options;
    std::string_view summary;
    std::string_view examples; ///< For lcdctl, one a line.

    bool takes_text() const { return usage.ends_with("TEXT"); }
    /// Each argument is then text, which may hold anything.
    bool takes_items() const { return usage == "ITEM..."; }
    /// Throws ErrorCode::syntax if the verb has no such option.
    const Option& option(std::string_view wanted) const;
};

const std::vector<Verb>& verbs();

/// Throws ErrorCode::syntax, suggesting the nearest verb.
const Verb& find_verb(std::string_view name);

} // namespace hd44780
