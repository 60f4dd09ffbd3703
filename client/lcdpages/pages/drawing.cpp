#include "lcdpages/pages/drawing.h"

#include "base/strings.h"
#include "content/text/unicode.h"
#include "lcdpages/pages/levels.h"
#include "lcdpages/values/conversions.h"

#include <algorithm>
#include <cmath>

namespace hd44780::pages {
namespace {

class PageLayout {
public:
    PageLayout(const Readings& readings, const ModuleInfo& module)
        : readings_(readings), module_(module), columns_(module.geometry.columns) {}

    PageDrawing draw(const Page& page) {
        for (const Row& row : page.rows) {
            if (!row.value.empty())
                label_width_ = std::max(label_width_, cells_in(row.left.fill(readings_)));
            if (row.track)
                figure_width_ = std::max(figure_width_, cells_in(row.right.fill(readings_)));
        }
        for (const Row& row : page.rows) {
            drawing_.rows.push_back({.area = {top_, 0, columns_, row.height}});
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

    /// Room for "100%", so that a bar keeps its length.
    static constexpr int percentage_width = 4;

    void draw_row(const Row& row, const std::string& left, const std::string& right) {
        if (row.kind == Row::Kind::big && row.height > 1 && is_fit_for_big_digits(left)) {
            add({0, columns_}, row.height, BigText{.text = left, .align = row.align});
        } else if (!row.value.empty()) {
            draw_bar_or_graph(row, left, right);
        } else if (!right.empty()) {
            put_sides(row, put_label(row, left), left, right);
        } else {
            const Span span = put_label(row, left);
            put_text(row, span, with_whole_number(row, left, span.width), row.align);
        }
    }

    /// Returns what is left of the row. An icon does without its blank if the text then just fits.
    Span put_label(const Row& row, const std::string& text) {
        constexpr int least_for_text = 4;
        const std::string label = row.label.fill(readings_);
        if (label.empty())
            return {0, columns_};
        int width = cells_in(label);
        const bool just_fits = label.ends_with('}') && width + cells_in(text) == columns_;
        if (!label.ends_with(' ') && !just_fits)
            ++width;
        width = std::min(width, columns_ - least_for_text);
        add({0, width}, 1, Text{.text = label});
        return {width, columns_ - width};
    }

    /// Where a reading would be cut, a short word or an icon before them gives way.
    std::string with_whole_number(const Row& row, const std::string& text, int width) const {
        constexpr int longest_lead = 6;
        const std::size_t lead_length = row.left.lead_length();
        if (row.scroll != Scroll::off || lead_length == 0 || lead_length >= text.size() ||
            !cuts_reading(text, width))
            return text;
        const std::string lead = text.substr(0, text.find_last_not_of(' ', lead_length - 1) + 1);
        std::string rest = text.substr(lead_length);
        if ((lead.ends_with('}') || lead.ends_with(':')) && cells_in(lead + rest) <= width)
            return lead + rest;
        const bool stands_apart = lead.size() < lead_length || lead.ends_with('}');
        if (stands_apart && cells_in(lead) <= longest_lead && cells_in(rest) <= width)
            return rest;
        return text;
    }

    void draw_bar_or_graph(const Row& row, const std::string& left, const std::string& right) {
        constexpr int shortest_drawing = 3;
        const int start = label_width_ > 0 ? label_width_ + 1 : 0;
        const int end = columns_ - room_at_right(row, right);
        if (end - start >= shortest_drawing) {
            put_text(row, {0, start}, left, Align::left);
            put_drawing(row, {start, end - start});
            put_text(row, {end, columns_ - end}, right, Align::right);
        } else if (right.empty()) {
            put_sides(row, {0, columns_}, left, whole_number_of(row.value));
        } else {
            put_sides(row, {0, columns_}, left, right);
        }
    }

    /// With a blank before the text. All tracks of a page end in one column.
    int room_at_right(const Row& row, const std::string& right) const {
        if (right.empty())
            return 0;
        if (row.track)
            return std::max(figure_width_, percentage_width) + 1;
        return std::max(cells_in(right) + 1, percentage_width);
    }

    std::string sign_for_no_number(const std::string& value) const {
        const ValueState& state = readings_.state(value);
        return std::string(
            trim(state.is_absent(Absence::unread) ? state.unread_markup : state.absent_markup));
    }

    std::string whole_number_of(const std::string& value) const {
        const Reading* reading = readings_.reading(value);
        if (reading == nullptr || !reading->number)
            return sign_for_no_number(value);
        return format_decimals(*reading->number, 0);
    }

    /// Where both do not fit, the right gets what the left can spare, and at least half. It gets
    /// more if that keeps its figures whole.
    void put_sides(const Row& row, Span span, const std::string& left, const std::string& right) {
        int spare = span.width;
        if (!left.empty())
            spare = std::max(span.width - cells_in(left) - 1, span.width / 2);
        if (row.scroll == Scroll::off && cells_in(right) <= span.width &&
            cuts_reading(right, spare))
            spare = span.width;
        const int right_width = std::min(cells_in(right), spare);
        const int left_width = span.width - right_width;
        const int gap = left.ends_with('}') && left_width == 1 ? 0 : std::min(left_width, 1);
        put_text(row, {span.column, left_width - gap},
                 with_whole_number(row, left, left_width - gap), Align::left);
        put_text(row, {span.column + left_width - gap, gap}, "", Align::left);
        put_text(row, {span.column + left_width, right_width}, right, Align::right);
    }

    void put_text(const Row& row, Span span, const std::string& text, Align align) {
        if (span.width <= 0)
            return;
        add(span, 1, Text{.text = text, .align = align, .scroll = row.scroll, .speed = row.speed});
        if (row.scroll == Scroll::off && cells_in(text) > span.width) {
            drawing_.rows.back().is_cut = true;
            if (is_inside_unit(symbols_of(text), span.width))
                add({span.column + span.width - 1, 1}, 1, Text{.text = "#"});
        }
        constexpr int rests = 6; // In steps: at the start, and to read the end.
        const int hidden = row.scroll == Scroll::off ? 0 : cells_in(text) - span.width;
        if (hidden > 0)
            drawing_.scroll_time =
                std::max(drawing_.scroll_time, from_seconds((hidden + rests) / row.speed));
        for (int below = 1; below < row.height; ++below) {
            const Field blank{{top_ + below, span.column, span.width}, Text{}};
            drawing_.rows.back().fields.push_back(blank);
        }
    }

    void put_drawing(const Row& row, Span span) {
        const Row plain{.height = row.height};
        Levels levels = levels_of(row, readings_, span.width);
        drawing_.rows.back().trouble = levels.trouble;
        if (levels.fractions.empty()) {
            put_text(plain, span, sign_for_no_number(levels.lacking_value), Align::center);
        } else if (row.kind == Row::Kind::bar) {
            const double fraction = std::round(1000 * levels.fractions.front()) / 1000;
            add(span, 1, Bar{.fraction = fraction, .track = row.track});
        } else if (levels.lacking_value.empty() || row.right.values().contains(row.value)) {
            add(span, row.height, Graph{std::move(levels.fractions)});
        } else {
            // Its past stays, but must not pass for the present.
            const int width = span.width - static_cast<int>(placeholder.size());
            const auto shown = std::min<std::ptrdiff_t>(width, std::ssize(levels.fractions));
            add({span.column, width}, row.height,
                Graph{{levels.fractions.end() - shown, levels.fractions.end()}});
            put_text(plain, {span.column + width, span.width - width},
                     sign_for_no_number(levels.lacking_value), Align::right);
        }
    }

    void add(Span span, int height, Content content) {
        drawing_.rows.back().fields.push_back(
            {{top_, span.column, span.width, height}, std::move(content)});
    }

    std::u32string symbols_of(const std::string& text) const {
        const auto is_plain = [](char byte) { return byte >= ' ' && byte < '{'; };
        if (std::ranges::all_of(text, is_plain))
            return {text.begin(), text.end()};
        const Typeface typeface(Rom::named(module_.rom), module_.glyphs, module_.language);
        return typeface.shape(text, false).symbols;
    }

    int cells_in(const std::string& text) const {
        return static_cast<int>(symbols_of(text).size());
    }

    /// Whether a cut there would make 12.8kW of 12.8kWh.
    static bool is_inside_unit(std::u32string_view symbols, std::size_t cut) {
        const auto is_of_unit = [](char32_t symbol) { return is_letter(symbol) || symbol == U'/'; };
        if (cut == 0 || cut >= symbols.size() || !is_of_unit(symbols[cut]))
            return false;
        std::size_t start = cut;
        while (start > 0 && is_of_unit(symbols[start - 1]))
            --start;
        constexpr std::size_t longest_unit = 6;
        const bool follows_blank = start > 1 && symbols[start - 1] == U' ';
        const std::size_t end = std::min(symbols.find(U' ', cut), symbols.size());
        return start > 0 && start < cut && end - start <= (follows_blank ? 4 : longest_unit) &&
               is_digit(symbols[start - (follows_blank ? 2 : 1)]);
    }

    bool cuts_reading(const std::string& text, int width) const {
        const std::u32string symbols = symbols_of(text);
        return symbols.find_first_of(U"0123456789", width) != symbols.npos ||
               is_inside_unit(symbols, width);
    }

    const Readings& readings_;
    const ModuleInfo& module_;
    int columns_;
    int label_width_ = 0;  ///< So that a page's bars and graphs start in one column.
    int figure_width_ = 0; ///< Of the widest text after a bar with a track.
    int top_ = 0;
    PageDrawing drawing_;
};

} // namespace

PageDrawing draw_page(const Page& page, const Readings& readings, const ModuleInfo& module) {
    return PageLayout(readings, module).draw(page);
}

} // namespace hd44780::pages
