#include "lcdpages/pages/drawing.h"

#include "content/text/unicode.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

class PageLayout {
public:
    PageLayout(const Readings& readings, const ModuleInfo& module)
        : readings_(readings), module_(module), columns_(module.geometry.columns) {}

    Drawing draw(const Page& page) {
        for (const Row& row : page.rows) {
            if (!row.value.empty())
                label_width_ = std::max(label_width_, cells_in(row.left.fill(readings_)));
        }
        for (const Row& row : page.rows) {
            draw_row(row, row.left.fill(readings_), row.right.fill(readings_));
            top_ += row.height;
        }
        return std::move(drawing_);
    }

private:
    struct Span {
        int column = 0;
        int width = 0;
    };

    void draw_row(const Row& row, const std::string& left, const std::string& right) {
        if (row.kind == Row::Kind::big && row.height > 1 && is_fit_for_big_digits(left)) {
            Request& request = add("big", top_, {0, columns_}, row.height);
            request.set("align", std::string(row.align));
            request.text = left;
            return;
        }
        if (!row.value.empty())
            draw_bar_or_graph(row, left, right);
        else if (!right.empty())
            put_sides(row, left, right);
        else
            put_text(row, {0, columns_}, left, row.align, row.height);
    }

    void draw_bar_or_graph(const Row& row, const std::string& left, const std::string& right) {
        constexpr int percentage_width = 4; // Room for "100%", so that a bar keeps its length.
        constexpr int shortest_drawing = 3;
        int start = 0;
        if (label_width_ > 0)
            start = label_width_ + 1;
        int end = columns_;
        if (!right.empty()) {
            const int right_width = cells_in(right);
            if (right_width > percentage_width)
                end -= right_width + 1;
            else
                end -= percentage_width;
        }
        if (end - start >= shortest_drawing) {
            put_text(row, {0, start}, left, "left", row.height);
            put_drawing(row, {start, end - start});
            put_text(row, {end, columns_ - end}, right, "right", row.height);
        } else if (right.empty()) {
            put_sides(row, left, whole_number_of(row.value));
        } else {
            put_sides(row, left, right);
        }
    }

    std::string whole_number_of(const std::string& value) const {
        const Reading* reading = readings_.reading(value);
        if (reading == nullptr || !reading->number)
            return std::string(placeholder);
        return fmt::format("{:.0f}", *reading->number);
    }

    /// Where both do not fit, the right gets what the left can spare, and at least half.
    void put_sides(const Row& row, const std::string& left, const std::string& right) {
        int spare = columns_;
        if (!left.empty())
            spare = std::max(columns_ - cells_in(left) - 1, columns_ / 2);
        const int start = columns_ - std::min(cells_in(right), spare);
        put_text(row, {0, start - 1}, left, "left", row.height);
        put_text(row, {start - 1, std::min(start, 1)}, "", "left", row.height);
        put_text(row, {start, columns_ - start}, right, "right", row.height);
    }

    void put_text(const Row& row, Span span, const std::string& text, std::string_view align,
                  int height) {
        if (span.width <= 0)
            return;
        Request& request = add("write", top_, span);
        request.text = text;
        if (align != "left")
            request.set("align", std::string(align));
        if (row.scroll != "off") {
            request.set("scroll", std::string(row.scroll));
            request.set("speed", fmt::format("{}", row.speed));
            constexpr int rests = 6; // In steps: at the start, and to read the end.
            if (const int hidden = cells_in(request.text) - span.width; hidden > 0)
                drawing_.scroll_time =
                    std::max(drawing_.scroll_time, from_seconds((hidden + rests) / row.speed));
        }
        for (int below = 1; below < height; ++below)
            add("write", top_ + below, span);
    }

    void put_drawing(const Row& row, Span span) {
        const std::vector<double>& history = readings_.history(row.value);
        if (history.empty()) {
            put_text(Row(), span, std::string(placeholder), "center", row.height);
            return;
        }
        if (row.kind == Row::Kind::bar) {
            const double least = row.min.value_or(0);
            const double share =
                std::clamp((history.back() - least) / (*row.max - least), 0.0, 1.0);
            add("bar", top_, span).arguments.push_back(fmt::format("{:.1f}", 100 * share));
            return;
        }
        Request& request = add("graph", top_, span, row.height);
        for (const double number : history)
            request.arguments.push_back(fmt::format("{}", std::clamp(number, -1e18, 1e18)));
        if (row.min)
            request.set("min", fmt::format("{:f}", *row.min));
        if (row.max)
            request.set("max", fmt::format("{:f}", *row.max));
    }

    Request& add(std::string_view verb, int row, Span span, int height = 1) {
        Request& request = drawing_.requests.emplace_back(find_verb(verb));
        request.arguments.push_back(std::to_string(row + 1));
        request.set("column", std::to_string(span.column + 1));
        request.set("width", std::to_string(span.width));
        if (height > 1)
            request.set("height", std::to_string(height));
        return request;
    }

    int cells_in(const std::string& text) const {
        const auto is_plain = [](char byte) { return byte >= ' ' && byte < '{'; };
        if (std::ranges::all_of(text, is_plain))
            return static_cast<int>(text.size());
        const Typeface typeface(Rom::named(module_.rom), module_.glyphs, module_.language);
        return static_cast<int>(typeface.shape(text, false).symbols.size());
    }

    const Readings& readings_;
    const ModuleInfo& module_;
    int columns_;
    int label_width_ = 0; ///< So that a page's bars and graphs start in one column.
    int top_ = 0;
    Drawing drawing_;
};

} // namespace

Drawing draw(const Page& page, const Readings& readings, const ModuleInfo& module) {
    return PageLayout(readings, module).draw(page);
}

} // namespace hd44780::pages
