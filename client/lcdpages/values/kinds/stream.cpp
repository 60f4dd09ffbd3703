#include "content/text/terminal.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/line_format.h"
#include "lcdpages/values/program_job.h"

namespace hd44780::pages {
namespace {

/// Posts each line that a command prints.
class StreamJob final : public ProgramJob {
public:
    StreamJob(const JobContext& context, const std::string& command, std::optional<Duration> expiry,
              const LineFormat& format)
        : ProgramJob(context, {"/bin/sh", "-c", command}), expiry_(expiry), format_(format),
          terminal_(1, [this](const std::string& line) { post_line(line); }),
          expiry_timer_(context.loop, [this] { post_expiry(); }) {
        restart_expiry();
    }

private:
    static constexpr double burst_bytes = 1024 * 1024;
    static constexpr double bytes_a_second = 64 * 1024;

    void take_output(std::string_view piece) override {
        check_rate(piece.size());
        while (!piece.empty()) {
            const std::size_t last = std::min(piece.find('\n'), piece.size() - 1);
            take_part_of_line(piece.substr(0, last + 1));
            piece.remove_prefix(last + 1);
        }
    }

    Reading conclude(const ProgramEnd& ended) override { throw ended.failure(); }

    void check_rate(std::size_t new_bytes) {
        const Time now = steady_now();
        allowance_ += bytes_a_second * in_seconds(now - last_output_);
        allowance_ = std::min(allowance_, burst_bytes) - static_cast<double>(new_bytes);
        last_output_ = now;
        if (allowance_ < 0)
            throw Error(ErrorCode::limit, "it prints more than {:g} KiB a second",
                        bytes_a_second / 1024);
    }

    void take_part_of_line(std::string_view part) {
        terminal_.feed(part);
        // The terminal passes over an empty line, but with one a player says that it has stopped.
        if (is_at_line_start_ && (part == "\n" || part == "\r\n"))
            post_line("");
        is_at_line_start_ = part.ends_with('\n');
    }

    void post_line(std::string_view line) {
        post(attempt([&] { return format_.read_line(line); }));
        restart_expiry();
    }

    void restart_expiry() {
        if (expiry_)
            expiry_timer_.set_in(*expiry_);
    }

    void post_expiry() {
        if (expiry_ && !has_ended())
            post({.failure = expired(*expiry_).what()});
    }

    std::optional<Duration> expiry_;
    LineFormat format_;
    Terminal terminal_;
    Timer expiry_timer_;
    double allowance_ = burst_bytes;
    Time last_output_ = steady_now();
    bool is_at_line_start_ = true;
};

Source parse_stream(const std::string& command, const Section& section) {
    const std::optional<Duration> expiry = expiry_of(section);
    const LineFormat format(section);
    const auto start = [command, expiry, format](const JobContext& context) {
        return std::make_unique<StreamJob>(context, command, expiry, format);
    };
    return {.start = start, .traits = {.keeps_running = true}};
}

} // namespace

extern const SourceKind stream_kind{
    .key = "stream",
    .description = "a stream, which keeps running",
    .own_keys = "expires",
    .parse = parse_stream,
};

} // namespace hd44780::pages
