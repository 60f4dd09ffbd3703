#include "lcdpages/values/error_output.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/limits.h"
#include "lcdpages/values/program.h"
#include "lcdpages/values/read_job.h"
#include "lcdpages/values/stream_splitter.h"

namespace hd44780::pages {
namespace {

/// Most programs keep what they print into a pipe until they have 4 KiB. This tells those that use
/// the C library, and Python, to send each line at once, wherever in a pipeline they are.
Program::Options line_by_line(const std::string& command) {
    std::vector<std::string> words{"/bin/sh", "-c", command};
    constexpr const char* stdbuf = "/usr/bin/stdbuf";
    if (::access(stdbuf, X_OK) == 0)
        words.insert(words.begin(), {stdbuf, "-oL"});
    return {.command = words, .variables = {"PYTHONUNBUFFERED=1"}};
}

/// Posts each line that a command prints.
class StreamJob final : public ReadJob {
public:
    StreamJob(const JobContext& context, const std::string& command, Format format, bool is_first)
        : ReadJob(context),
          splitter_(format, {.take = [this](std::string_view text) { post_text(text); },
                             .too_long = [this] { post_too_long(); }}),
          program_(context.loop, line_by_line(command),
                   {.output = [this](std::string_view piece) { take_output(piece); },
                    .errors = [this](std::string_view errors) { take_errors(errors); },
                    .ended =
                        [this](const ProgramEnd& ended) {
                            end({.failure = failure_from(ended.failure())});
                        }}) {
        if (is_first)
            post({.failure = {.cause = "its stream has printed no whole line yet. If it should "
                                       "have, a program in it may be buffering; see man lcdpages"},
                  .absence = Absence::awaited});
    }

private:
    static constexpr double burst_bytes = 1024 * 1024;
    static constexpr double bytes_a_second = 64 * 1024;

    void take_output(std::string_view piece) {
        check_rate(piece.size());
        splitter_.feed(piece);
    }

    void take_errors(std::string_view errors) {
        if (const Failure refusal = refusal_in(errors))
            post({.warning = refusal});
    }

    void check_rate(std::size_t new_bytes) {
        const Time now = steady_now();
        allowance_ += bytes_a_second * in_seconds(now - last_output_);
        allowance_ = std::min(allowance_, burst_bytes) - static_cast<double>(new_bytes);
        last_output_ = now;
        if (allowance_ < 0)
            throw Error(ErrorCode::limit, "it prints more than {:g} KiB a second",
                        bytes_a_second / 1024);
    }

    void post_text(std::string_view text) { post({.reading = Reading{.text = std::string(text)}}); }

    void post_too_long() {
        post({.failure = {.cause = fmt::format("it printed a line of more than {} KiB",
                                               most_text_bytes / 1024)}});
    }

    StreamSplitter splitter_;
    double allowance_ = burst_bytes;
    Time last_output_ = steady_now();
    Program program_;
};

Source parse_stream(const SourceSection& section) {
    const Format format = section.shape.format;
    const auto start = [command = section.chosen.text(), format](const JobContext& context) {
        return std::make_unique<StreamJob>(context, command, format, context.is_first_job);
    };
    return {.start = start,
            .traits = {.keeps_running = true, .gives_lines = true, .expires = section.expiry()}};
}

} // namespace

extern const SourceKind stream_kind{
    .key = "stream",
    .description = "a stream, which keeps running",
    .own_keys = "expires",
    .parse = parse_stream,
};

} // namespace hd44780::pages
