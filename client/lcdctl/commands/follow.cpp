// write, bar, big and graph, following a pipe.

#include "base/strings.h"
#include "base/values.h"
#include "content/text/unicode.h"
#include "lcdctl/output.h"
#include "lcdctl/stream.h"
#include "screen/geometry.h"

#include <sys/stat.h>

namespace hd44780::client {
namespace {

/// A terminal or /dev/null is no stream: there the value was forgotten.
bool input_is_a_stream() {
    struct stat input {};
    return ::fstat(STDIN_FILENO, &input) == 0 && !S_ISCHR(input.st_mode);
}

/// The whole line, or else its one word that ends in %, as in a progress report.
double percentage_in(std::string_view line) {
    std::vector<std::string_view> marked = words_of(line);
    std::erase_if(marked, [](std::string_view word) {
        return word.size() < 2 || word.find('%') == word.npos;
    });
    std::string_view word = marked.size() == 1 ? marked[0] : trim(line);
    word = word.substr(0, word.find('%'));
    return parse_number("percent", word.substr(word.find_last_of("([#=>") + 1), 0, 100);
}

/// The whole line, with its unit.
double reading_in(std::string_view line) {
    const std::vector<double> values = parse_readings("the value", {trim(line)});
    if (values.size() != 1)
        throw Error(ErrorCode::invalid, "a bar shows one value, not {}", quote(line));
    return values.front();
}

class Follower {
public:
    explicit Follower(const Invocation& invocation)
        : blank_(invocation.for_daemon()), wanted_(blank_.verb->arguments.back().value.type),
          filter_(invocation),
          first_word_only_(invocation.request.option("after") && wanted_ != ValueType::text),
          feed_(invocation.target),
          terminal_(1, [this](const std::string& line) { take(line, true); }) {}

    void run() {
        read_stream(terminal_, [this](bool paused) { update(paused); });
        if (!has_shown_ && (complaint_ || wanted_ != ValueType::text))
            throw Error(ErrorCode::invalid, "nothing was shown: {}",
                        complaint_.value_or("standard input has no value"));
        if (!has_shown_)
            feed_.show({blank_});
        feed_.link().sync();
    }

private:
    void update(bool paused) {
        if (paused) {
            const std::string open = terminal_.open_line();
            if (may_show_unfinished(open))
                take(open, false);
        }
        if (pending_) {
            feed_.show({*pending_});
            pending_.reset();
            has_shown_ = true;
        }
    }

    // A number that a pipe has cut in two would be another number. So an open line counts only
    // after a pause, and only if it is a progress report or cannot end in the middle of a number.
    bool may_show_unfinished(const std::string& line) const {
        if (line.empty() || wanted_ == ValueType::reading)
            return false;
        if (terminal_.is_rewriting())
            return true;
        const bool ends_in_number = line.find_last_of("0123456789.,") == line.size() - 1;
        return wanted_ == ValueType::text && !ends_in_number;
    }

    /// Headings and other lines with no value are passed over. A run of them is told once.
    void take(const std::string& line, bool complete) {
        const auto picked = filter_.apply(line);
        if (!picked && complete && !complaint_)
            complaint_ = "no line of the input matches --after or --field";
        if (!picked || trim(*picked).empty())
            return;
        try {
            pending_ = request_for(first_word_only_ ? words_of(*picked).front() : *picked);
        } catch (const Error& error) {
            if (!complete)
                return;
            complaint_ = fmt::format("{}; use --after or --field to pick the value from a line",
                                     error.what());
            ++skipped_in_a_row_;
            if (skipped_in_a_row_ == skips_to_tell && !has_warned_) {
                warn("skipping lines: " + *complaint_);
                has_warned_ = true;
            }
            return;
        }
        skipped_in_a_row_ = 0;
    }

    Request request_for(std::string_view value) {
        Request request = blank_;
        switch (wanted_) {
        case ValueType::reading:
            remember(value);
            request.arguments.insert(request.arguments.end(), history_.begin(), history_.end());
            break;
        case ValueType::percent:
            if (request.option("min") || request.option("max"))
                request.arguments.push_back(fmt::format("{}", reading_in(value)));
            else
                request.arguments.push_back(fmt::format("{}", percentage_in(value)));
            break;
        case ValueType::large_text:
            if (!is_fit_for_big_digits(value))
                throw Error(ErrorCode::invalid, "{} has no number", quote(value));
            request.text = trim(value);
            break;
        default:
            request.text = value;
        }
        return request;
    }

    void remember(std::string_view line) {
        for (const double value : parse_readings("a value", words_of(line))) {
            history_.push_back(fmt::format("{}", value));
            if (history_.size() > most_columns)
                history_.pop_front();
        }
    }

    static constexpr int skips_to_tell = 3; ///< vmstat has two lines of headings.

    Request blank_;
    ValueType wanted_; ///< Of the argument that the lines stand for.
    LineFilter filter_;
    bool first_word_only_;
    Feed feed_;
    Terminal terminal_;
    std::deque<std::string> history_;
    std::optional<Request> pending_;
    std::optional<std::string> complaint_;
    int skipped_in_a_row_ = 0;
    bool has_warned_ = false;
    bool has_shown_ = false;
};

} // namespace

void follow_input(const Invocation& invocation) {
    const Verb& verb = *invocation.request.verb;
    if (!input_is_a_stream())
        throw Error(ErrorCode::syntax, "too few arguments: {} takes {}, or lines from a pipe",
                    verb.name, verb.usage());
    Follower(invocation).run();
}

} // namespace hd44780::client
