// lcdctl tail.

#include "base/values.h"
#include "lcdctl/commands.h"
#include "text/stream_decoder.h"

#include <array>
#include <deque>

namespace hd44780::client {
namespace {

/// The last few lines of a stream of any length, in bounded memory.
class LastLines {
public:
    explicit LastLines(std::size_t count) : count_(count) {}

    /// Whether that ended a line.
    bool feed(std::string_view text) {
        constexpr std::size_t longest = 2048; // Room for escape sequences around 40 characters.
        for (const char byte : text) {
            if (byte == '\n')
                end_line();
            else if (open_.size() < longest)
                open_ += byte;
        }
        return text.find('\n') != text.npos;
    }

    void finish() {
        if (!open_.empty())
            end_line();
    }

    std::string line(std::size_t index) const { return index < lines_.size() ? lines_[index] : ""; }

private:
    void end_line() {
        lines_.push_back(std::exchange(open_, {}));
        if (lines_.size() > count_)
            lines_.pop_front();
    }

    std::size_t count_;
    std::deque<std::string> lines_;
    std::string open_;
};

/// The rows of a layer that the lines go to.
class Window {
public:
    explicit Window(const Invocation& invocation)
        : target_(invocation.target), link_(target_), layer_(find_verb("layer")) {
        const Request& given = invocation.request;
        const int rows = link_.ask("status").at("rows");
        first_ = parse_integer("row", given.option("row").value_or("1"), 1, rows);
        const int rest = rows - first_ + 1;
        height_ =
            parse_integer("height", given.option("height").value_or(std::to_string(rest)), 1, rest);
        // A priority is never put on main by default, where it would outlive the command.
        const std::string own = invocation.flag("held")    ? fmt::format("tail-{}", ::getpid())
                                : given.option("priority") ? "tail"
                                                           : "main";
        layer_.take_words({std::string(given.option("layer").value_or(own))});
        for (const char* setting : {"priority", "held"}) {
            if (const auto value = given.option(setting))
                layer_.set(setting, std::string(*value));
        }
    }

    std::size_t height() const { return height_; }
    void sync() { link_.sync(); }

    void show(const LastLines& lines) {
        std::vector<std::string> batch{format_request(layer_)};
        for (int row = 0; row < height_; ++row) {
            Request write(find_verb("write"));
            write.set("layer", layer_.arguments[0]);
            write.set("literal", "on");
            write.take_words({std::to_string(first_ + row), lines.line(row)});
            batch.push_back(format_request(write));
        }
        try {
            link_.change_together(batch);
        } catch (const Error& error) {
            if (error.code() != ErrorCode::device)
                throw;
            link_ = Link(target_); // The daemon may have been restarted since the last line.
            link_.change_together(batch);
        }
    }

private:
    Target target_;
    Link link_;
    Request layer_;
    int first_ = 1;
    int height_ = 1;
};

} // namespace

void tail_input(const Invocation& invocation) {
    Window window(invocation);
    LastLines lines(window.height());
    window.show(lines);
    StreamDecoder decoder;
    std::vector<char> block(std::size_t{64} * 1024);
    while (const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size())) {
        if (count < 0 && errno != EINTR)
            throw os_error(ErrorCode::failed, "read standard input");
        if (count > 0 &&
            lines.feed(decoder.feed({block.data(), static_cast<std::size_t>(count)}, false)))
            window.show(lines);
    }
    lines.feed(decoder.feed("", true));
    lines.finish();
    window.show(lines);
    window.sync();
}

} // namespace hd44780::client
