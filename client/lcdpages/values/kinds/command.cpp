#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/error_output.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/program_job.h"

#include <array>

namespace hd44780::pages {
namespace {

/// With -s, curl says nothing of why it failed. Empty for a status that is not a usual one.
std::string_view meaning_of_curl_status(int status) {
    constexpr auto meanings = std::to_array<std::pair<int, std::string_view>>({
        {3, "the address is not valid"},
        {6, "the server's name is not known"},
        {7, "nothing answers at that address"},
        {22, "the server answered with an error; check the address and the key"},
        {26, "a file cannot be read"},
        {28, "the server took too long"},
        {35, "the secure connection failed"},
        {52, "the server sent nothing"},
        {56, "the connection broke"},
        {60, "the server's certificate is not trusted"},
    });
    for (const auto& [number, meaning] : meanings) {
        if (number == status)
            return meaning;
    }
    return {};
}

Source parse_command(const SourceSection& section) {
    const std::string command = section.chosen.text();
    const bool is_curl = trim(command).starts_with("curl ") && command.find('|') == command.npos;
    const auto interpret = [is_curl](const std::string& output, const ProgramEnd& ended) {
        if (ended.status == 0)
            return Reading{.text = output};
        const std::string_view meaning = meaning_of_curl_status(ended.status);
        if (!is_curl || meaning.empty())
            throw ended.failure();
        throw ReadError(failure_of_program(
            fmt::format("curl ended with status {}: {}", ended.status, meaning), ended.errors));
    };
    return read_by_program({"/bin/sh", "-c", command}, timeout_of(section.keys), interpret,
                           {.every = section.interval(), .expires = section.expiry()},
                           section.most_bytes());
}

} // namespace

extern const SourceKind command_kind{
    .key = "command",
    .description = "a command",
    .own_keys = "every timeout expires",
    .parse = parse_command,
};

} // namespace hd44780::pages
