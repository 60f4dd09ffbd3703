// lcdctl tail.

#include "base/utf8.h"
#include "content/text/typeface.h"
#include "lcdctl/output.h"
#include "lcdctl/stream.h"

namespace hd44780::client {
namespace {

std::string layer_to_tail_in(const Request& given) {
    const bool is_held = given.is_on("held");
    if (const auto layer = given.option("layer"))
        return std::string(*layer);
    if (is_held)
        return fmt::format("tail-{}", ::getpid());
    // A priority is never put on main by default, where it would outlive the command.
    return given.option("priority") ? "tail" : "main";
}

/// The rows of a layer that the lines go to.
class Window {
public:
    explicit Window(const Invocation& invocation)
        : filter_(invocation), wraps_(invocation.flag("wrap")), scrolls_(invocation.flag("scroll")),
          feed_(invocation.target), layer_(find_verb("layer")) {
        const Request& given = invocation.request;
        if (wraps_ && scrolls_)
            throw Error(ErrorCode::syntax, "tail takes either --wrap or --scroll, not both");
        const nlohmann::json status = feed_.link().ask("status");
        const int rows = status.at("rows");
        columns_ = status.at("columns");
        rom_ = &Rom::named(status.at("rom").get<std::string>());
        language_ = language_named(status.value("language", ""));
        first_ = given.integer("row", 1, rows).value_or(1);
        const int rest = rows - first_ + 1;
        height_ = given.integer("height", 1, rest).value_or(rest);
        layer_.take_words({layer_to_tail_in(given)});
        for (const char* setting : {"priority", "held"}) {
            if (const auto value = given.option(setting))
                layer_.set(setting, std::string(*value));
        }
    }

    void follow() {
        // A filter may pass few lines, so those are kept as they end, and not as a terminal keeps
        // them.
        const bool picks = filter_.picks_lines();
        std::deque<std::string> picked;
        Terminal terminal(height_, [&](const std::string& line) {
            if (picks && filter_.apply(line))
                picked.push_back(line);
            if (picked.size() > height_)
                picked.pop_front();
        });
        show({});
        read_stream(terminal, [&](bool paused) {
            if (!paused)
                show(picks ? picked : terminal.lines());
        });
        feed_.link().sync();
    }

private:
    void show(const std::deque<std::string>& lines) {
        std::deque<std::string> rows;
        for (const std::string& line : lines)
            add_rows(filter_.apply(line).value_or(""), rows);
        while (rows.size() > height_)
            rows.pop_front();
        rows.resize(height_);

        std::vector<Request> batch{layer_};
        for (std::size_t row = 0; row < height_; ++row) {
            Request& write = batch.emplace_back(find_verb("write"));
            write.set("layer", layer_.arguments[0]);
            write.set("literal", "on");
            write.set("scroll", scrolls_ ? "loop" : "off");
            write.take_words({std::to_string(first_ + row), rows[row]});
        }
        feed_.show(batch);
    }

    void add_rows(const std::string& line, std::deque<std::string>& rows) {
        const std::u32string text = wraps_ ? characters_of(line) : U"";
        if (text.empty())
            return rows.push_back(line);
        for (std::u32string_view rest = text; !rest.empty();) {
            std::size_t length = std::min(rest.size(), columns_);
            while (length > 1 && cells_of(rest.substr(0, length)) > columns_)
                --length;
            const std::size_t space = rest.substr(0, length + 1).rfind(U' ');
            if (length < rest.size() && space != rest.npos && space > 0)
                length = space;
            rows.push_back(encode_utf8(rest.substr(0, length)));
            rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(U' ', length)));
        }
    }

    std::u32string characters_of(const std::string& line) {
        const Glyphs none;
        const ReadText read = Typeface(*rom_, none, language_).characters_to_cut(line);
        if (read.lacks_dictionary && !has_told_of_dictionary_) {
            warn(dictionary_advice());
            has_told_of_dictionary_ = true;
        }
        return read.text;
    }

    /// At most, since the daemon may romanise it.
    std::size_t cells_of(std::u32string_view text) const {
        const Glyphs none;
        return Typeface(*rom_, none)
            .shape(encode_utf8(text), true, Spelling::romanised)
            .symbols.size();
    }

    LineFilter filter_;
    bool wraps_;
    bool scrolls_;
    Feed feed_;
    Request layer_;
    const Rom* rom_ = nullptr;
    Language language_{};
    bool has_told_of_dictionary_ = false;
    std::size_t columns_ = 0;
    int first_ = 1;
    std::size_t height_ = 1;
};

} // namespace

void tail_input(const Invocation& invocation) {
    Window(invocation).follow();
}

} // namespace hd44780::client
