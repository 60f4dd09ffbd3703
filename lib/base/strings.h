#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780 {

/// Text that is safe on a protocol line, in a log, on a terminal and on D-Bus: control characters,
/// noncharacters and bytes that are not UTF-8 become \xHH.
std::string printable(std::string_view text);

/// printable(), in double quotes and cut short when long: how a message cites a user's word.
std::string quote(std::string_view text);

/// Whether `name` is 1 to limits::name_bytes ASCII letters, digits and _.-
bool is_plain_name(std::string_view name);

std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
/// The words of a line, which spaces and tabs separate.
std::vector<std::string_view> words_of(std::string_view line);

/// `lead` and then the words of `text`, in lines of under 80 bytes. Later lines are indented.
std::string wrapped(std::string lead, std::string_view text, std::size_t indent);

/// "a, b or c".
std::string alternatives(const std::vector<std::string_view>& words);

/// The known word of which `word` may be a misspelling.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known);

/// "; did you mean "x"?" for the known word nearest to `word`, or else a list of them all.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

} // namespace hd44780
