#include "lcdctl/stream.h"

#include "base/backoff.h"
#include "base/stream_decoder.h"
#include "base/strings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <poll.h>

#include <algorithm>

namespace hd44780::client {

std::string read_input(std::size_t limit) {
    constexpr std::size_t widest_encoding = 4;
    try {
        return decode_file(read_all(STDIN_FILENO, "standard input", limit * widest_encoding));
    } catch (const Error& error) {
        if (error.code() != ErrorCode::limit)
            throw;
        throw Error(ErrorCode::limit, "standard input is longer than the limit of {} KiB",
                    limit / 1024);
    }
}

std::vector<std::string> read_input_lines(std::size_t limit) {
    const std::string input = read_input(limit);
    const char line_end = input.find('\n') == input.npos ? '\r' : '\n';
    const std::vector<std::string_view> lines = split(input, line_end);
    return {lines.begin(), lines.end()};
}

LineFilter::LineFilter(const Invocation& invocation)
    : after_(invocation.request.option("after")), squeeze_(invocation.flag("squeeze")) {
    const std::optional<int> field = invocation.request.integer("field");
    field_ = field.value_or(0);
    if (field && field_ == 0)
        throw Error(ErrorCode::invalid,
                    "--field cannot be 0; the first word is 1, and the last is -1");
}

std::optional<std::string> LineFilter::apply(const std::string& line) const {
    std::string_view rest = line;
    if (after_ && !after_->empty()) {
        const std::size_t start = line.find(*after_);
        if (start == line.npos)
            return std::nullopt;
        rest = trim(rest.substr(start + after_->size()));
    }
    if (field_ == 0 && !squeeze_)
        return std::string(rest);
    const std::vector<std::string_view> words = words_of(rest);
    if (std::abs(field_) > std::ssize(words))
        return std::nullopt;
    if (field_ > 0)
        return std::string(words[field_ - 1]);
    if (field_ < 0)
        return std::string(words[std::ssize(words) + field_]);
    return fmt::format("{}", fmt::join(words, " "));
}

void Feed::show(const std::vector<Request>& requests) {
    std::vector<std::string> lines(requests.size());
    std::ranges::transform(requests, lines.begin(), format_request);
    // The daemon may have been restarted since the last line, or be restarting now.
    const Time deadline = steady_now() + 5s;
    for (Backoff backoff;;) {
        try {
            if (backoff.is_failing())
                link_ = Link(target_);
            link_.change_together(lines);
            return remarks_.tell(link_, requests);
        } catch (const Error& error) {
            if (error.code() != ErrorCode::device || steady_now() > deadline)
                throw Error(error.code(), "{}", cause_of_refusal(error));
            SystemClock().wait(backoff.next());
        }
    }
}

void read_stream(Terminal& terminal, const std::function<void(bool paused)>& on_input) {
    constexpr int moment_ms = 50;
    StreamDecoder decoder;
    std::vector<char> block(std::size_t{64} * 1024);
    while (const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size())) {
        pollfd input{STDIN_FILENO, POLLIN, 0};
        if (count < 0 && errno == EAGAIN)
            ::poll(&input, 1, -1);
        else if (count < 0 && errno != EINTR)
            throw os_error(ErrorCode::failed, "read standard input");
        if (count < 0)
            continue;
        terminal.feed(decoder.feed({block.data(), static_cast<std::size_t>(count)}, false));
        on_input(false);
        if (::poll(&input, 1, moment_ms) == 0)
            on_input(true);
    }
    terminal.feed(decoder.feed("", true));
    terminal.finish();
    on_input(false);
}

} // namespace hd44780::client
