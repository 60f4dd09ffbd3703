#include "content/scene/layer_stack.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780 {

std::string parse_layer_name(std::string_view name) {
    if (!is_plain_name(name))
        throw Error(ErrorCode::invalid,
                    "a layer's name must be 1 to {} ASCII letters, digits and _.-, not {}",
                    limits::name_bytes, quote(name));
    return std::string(name);
}

Layer& LayerStack::touch(std::string_view name, Time now) {
    auto layer = std::ranges::find(layers_, name, &Layer::name);
    if (layer == layers_.end()) {
        if (layers_.size() >= limits::layers)
            throw Error(ErrorCode::limit, "the limit of {} layers is reached; remove one first",
                        limits::layers);
        layer = layers_.emplace(layer, std::string(name));
    }
    layer->written = now;
    return *layer;
}

const Layer* LayerStack::find(std::string_view name) const {
    const auto layer = std::ranges::find(layers_, name, &Layer::name);
    return layer == layers_.end() ? nullptr : &*layer;
}

void LayerStack::edit(std::string_view name, Time now, const std::function<void(Layer&)>& change) {
    Layer& layer = touch(name, now);
    const bool had_pages = !anchor_page_.empty();
    if (had_pages)
        keep_turn(now);
    change(layer);
    if (had_pages || layer.takes_turns())
        keep_turn(now);
}

void LayerStack::remove_if(const std::function<bool(const Layer&)>& ends, Time now) {
    if (std::ranges::none_of(layers_, ends))
        return;
    keep_turn(now);
    if (ends(layers_.front()))
        layers_.front() = Layer(std::string(main_layer));
    layers_.erase(std::remove_if(layers_.begin() + 1, layers_.end(), ends), layers_.end());
    keep_turn(now);
}

void LayerStack::expire(Time now) {
    const auto is_over = [now](const Layer& layer) {
        return layer.expiry().value_or(Time::max()) <= now;
    };
    for (Layer& layer : layers_) {
        if (layer.settings.keep && is_over(layer))
            edit(layer.name, now, [](Layer& kept) { kept.clear(std::nullopt); });
    }
    remove_if(is_over, now);
}

void LayerStack::clear_all(std::optional<int> row, Time now) {
    keep_turn(now);
    for (Layer& layer : layers_) {
        if (!layer.settings.sealed)
            layer.clear(row);
    }
    keep_turn(now);
}

void LayerStack::turn_page(int direction, Time now) {
    const std::vector<const Layer*> order = pages();
    if (order.empty())
        return;
    const auto place = std::ranges::find(order, turn_at(now).page) - order.begin();
    const Layer& chosen = *order[(place + std::ssize(order) + direction) % std::ssize(order)];
    anchor_page_ = chosen.name;
    anchor_began_ = now + std::max(chosen_page_time - chosen.settings.rotate, 0ns);
}

void LayerStack::continue_from(const LayerStack& before, Time now) {
    for (Layer& layer : layers_) {
        if (const Layer* earlier = before.find(layer.name))
            layer.continue_from(*earlier);
    }
    const Turn turn = before.turn_at(now);
    if (turn.page == nullptr || std::ranges::count(pages(), turn.page->name, &Layer::name) == 0)
        return;
    anchor_page_ = turn.page->name;
    anchor_began_ = turn.began;
}

void LayerStack::refit(const Area& before, const Area& screen) {
    for (Layer& layer : layers_)
        layer.refit(before, screen);
}

std::vector<const Layer*> LayerStack::from_the_top() const {
    std::vector<const Layer*> order;
    order.reserve(layers_.size());
    for (const Layer& layer : layers_)
        order.push_back(&layer);
    std::ranges::reverse(order);
    std::ranges::stable_sort(order, std::greater{},
                             [](const Layer* layer) { return layer->settings.priority; });
    return order;
}

std::vector<const Layer*> LayerStack::pages() const {
    std::vector<const Layer*> pages;
    for (const Layer& layer : layers_) {
        if (!layer.takes_turns())
            continue;
        if (!pages.empty() && layer.settings.priority > pages[0]->settings.priority)
            pages.clear();
        if (pages.empty() || layer.settings.priority == pages[0]->settings.priority)
            pages.push_back(&layer);
    }
    return pages;
}

LayerStack::Turn LayerStack::turn_at(Time now) const {
    std::vector<const Layer*> order = pages();
    const auto anchor = std::ranges::find(order, anchor_page_, &Layer::name);
    if (order.empty())
        return {.page = nullptr, .began = now};
    if (order.size() == 1 || anchor == order.end())
        return {.page = order.front(), .began = now};
    std::rotate(order.begin(), anchor, order.end());
    Duration cycle{};
    for (const Layer* page : order)
        cycle += page->settings.rotate;
    Time began = anchor_began_;
    if (now > began)
        began = now - (now - began) % cycle;
    auto page = order.begin();
    for (; began + (*page)->settings.rotate <= now; ++page)
        began += (*page)->settings.rotate;
    return {.page = *page, .began = began, .ends = began + (*page)->settings.rotate};
}

std::size_t LayerStack::text_bytes() const {
    std::size_t total = 0;
    for (const Layer& layer : layers_)
        total += layer.text_bytes();
    return total;
}

// Called on both sides of a change to the pages, so that the one showing finishes its turn.
void LayerStack::keep_turn(Time now) {
    const Turn turn = turn_at(now);
    anchor_page_ = turn.page != nullptr ? turn.page->name : "";
    anchor_began_ = turn.began;
}

} // namespace hd44780
