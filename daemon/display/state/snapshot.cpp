#include "display/state/snapshot.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool is_same_entry(const Layer::Entry& one, const Layer::Entry& other) {
    if (one.cells != other.cells)
        return false;
    return one.field == other.field ||
           (one.field->area == other.field->area && one.field->content == other.field->content);
}

bool is_same_layer(const Layer& one, const Layer& other) {
    return one.name == other.name && one.settings == other.settings &&
           one.emptied == other.emptied && one.expiry() == other.expiry() &&
           std::ranges::equal(one.entries(), other.entries(), is_same_entry);
}

LightWishes saved_wishes(LightWishes wishes) {
    std::erase_if(wishes.nights, [](const NightWish& night) { return night.holder != nobody; });
    wishes.night_lifted_until = {};
    if (!wishes.timeout)
        wishes.used_at.reset();
    return wishes;
}

} // namespace

StateSnapshot::StateSnapshot(const Scene& scene)
    : small_(small_parts_of(scene)), glyphs_(scene.glyphs()) {
    for (const Layer& layer : scene.layers().all()) {
        if (layer.settings.holder == nobody)
            layers_.push_back(layer);
    }
}

bool StateSnapshot::matches(const Scene& scene) const {
    auto saved = layers_.begin();
    for (const Layer& layer : scene.layers().all()) {
        if (layer.settings.holder != nobody)
            continue;
        if (saved == layers_.end() || !is_same_layer(*saved, layer))
            return false;
        ++saved;
    }
    return saved == layers_.end() && small_ == small_parts_of(scene) && glyphs_ == scene.glyphs();
}

StateSnapshot::Small StateSnapshot::small_parts_of(const Scene& scene) {
    Small parts{.geometry = scene.geometry(),
                .has_greeting = scene.greeting() != nullptr,
                .controls = scene.controls(),
                .contrast = scene.chosen_contrast(),
                .light = saved_wishes(scene.light()),
                .values = scene.values()};
    for (const Scene::Queued& queued : scene.notifications()) {
        if (queued.holder != nobody)
            continue;
        parts.notifications.push_back(queued);
        if (&queued == &scene.notifications().front())
            parts.shows_notification = true;
    }
    return parts;
}

} // namespace hd44780
