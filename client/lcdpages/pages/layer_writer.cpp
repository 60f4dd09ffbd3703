#include "lcdpages/pages/layer_writer.h"

#include "protocol/request.h"

namespace hd44780::pages {
namespace {

void set_choice(Request& request, std::string_view option, int place) {
    if (place != 0)
        request.set(option,
                    std::string(find_option(*request.verb, option).value.choices.at(place)));
}

Request request_of_content(const Content& content) {
    if (const auto* bar = std::get_if<Bar>(&content)) {
        Request request(find_verb("bar"));
        request.arguments.push_back(fmt::format("{:.1f}", 100 * bar->fraction));
        if (bar->track)
            request.set("track", "on");
        return request;
    }
    if (const auto* graph = std::get_if<Graph>(&content)) {
        Request request(find_verb("graph"));
        for (const double fraction : graph->fractions)
            request.arguments.push_back(fmt::format("{}", fraction));
        request.set("max", "1");
        return request;
    }
    if (const auto* big = std::get_if<BigText>(&content)) {
        Request request(find_verb("big"));
        request.text = big->text;
        set_choice(request, "align", static_cast<int>(big->align));
        return request;
    }
    const Text& text = std::get<Text>(content);
    Request request(find_verb("write"));
    request.text = text.text;
    set_choice(request, "align", static_cast<int>(text.align));
    set_choice(request, "scroll", static_cast<int>(text.scroll));
    if (text.scroll != Scroll::off)
        request.set("speed", fmt::format("{}", text.speed));
    return request;
}

std::string layer_request(const std::string& layer, const Page* page, std::chrono::seconds ttl) {
    std::string backlight = "none";
    std::string colour = "none";
    if (page != nullptr && page->backlight)
        backlight = std::to_string(*page->backlight);
    if (page != nullptr && page->colour)
        colour = page->colour->text();
    return fmt::format("layer priority=-1000000 opaque=on held=on ttl={}s backlight={} color={} {}",
                       ttl.count(), backlight, colour, layer);
}

} // namespace

std::string request_for(const Field& field, const std::string& layer) {
    Request request = request_of_content(field.content);
    request.arguments.insert(request.arguments.begin(), std::to_string(field.area.row + 1));
    request.set("layer", layer);
    request.set("column", std::to_string(field.area.column + 1));
    request.set("width", std::to_string(field.area.width));
    if (field.area.height > 1)
        request.set("height", std::to_string(field.area.height));
    return format_request(std::move(request));
}

std::vector<std::string> LayerWriter::Batch::lines() const {
    std::vector<std::string> all = head;
    for (const RowRequests& row : rows)
        all.insert(all.end(), row.lines.begin(), row.lines.end());
    return all;
}

// The ttl takes the page away if this program stalls. A page that stands still gets a longer one,
// since each renewal wakes two programs. Each batch has every row, and so mends any loss.
std::optional<LayerWriter::Batch> LayerWriter::next_batch(const Page* page,
                                                          const PageDrawing& drawing,
                                                          std::uint64_t turn, Time now,
                                                          const ClockTicks& ticks) {
    constexpr Duration renewal_step = 5s;
    Batch batch;
    for (const DrawnRow& row : drawing.rows) {
        batch.rows.push_back({.area = row.area});
        for (const Field& field : row.fields)
            batch.rows.back().lines.push_back(request_for(field, layer_));
    }
    const bool is_new_page = sent_turn_ != turn;
    const bool has_changed = is_new_page || batch.rows != sent_rows_;
    if (!has_changed && now + tick_slack < next_renewal_)
        return std::nullopt;
    sent_turn_ = turn;
    sent_rows_ = batch.rows;

    const std::string clear = "clear layer=" + layer_;
    if (page == nullptr) {
        batch.head = {layer_request(layer_, page, 0s), clear};
        next_renewal_ = Time::max();
        return batch;
    }
    if (is_new_page)
        batch.head.push_back(clear);
    batch.head.push_back(layer_request(layer_, page, has_changed ? 8s : 20s));
    next_renewal_ = ticks.after(now + (has_changed ? 100ms : 10100ms), renewal_step);
    return batch;
}

std::string LayerWriter::placeholder_for(const Area& area) const {
    return request_for({{area.row, area.column, area.width}, Text{std::string(placeholder)}},
                       layer_);
}

} // namespace hd44780::pages
