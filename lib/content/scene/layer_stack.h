#pragma once

#include "base/keys.h"
#include "content/scene/layer.h"

#include <functional>

namespace hd44780 {

/// The layers of a scene: their order, their lives, and whose turn it is among the pages.
class LayerStack {
public:
    struct Turn {
        const Layer* page = nullptr; ///< Null if there are no pages.
        Time began; ///< For a turn that a key has lengthened, it may still be to come.
        std::optional<Time> ends; ///< Never, for a lone page.
    };

    /// Changes the layer of this name, which is created if there is none. That may hit
    /// limits::layers.
    void edit(std::string_view name, Time now, const std::function<void(Layer&)>& change);
    const Layer* find(std::string_view name) const;
    /// Removes the layers that `ends` picks. The main layer is only emptied and reset.
    void remove_if(const std::function<bool(const Layer&)>& ends, Time now);
    /// Ends the layers whose ttl is over, or empties those that are kept.
    void expire(Time now);
    void clear_all(std::optional<int> row, Time now);
    /// Starts the turn of the next page, or with -1 of the last. It lasts `chosen_page_time` at
    /// least.
    void turn_page(int direction, Time now);
    /// See Scene::continue_from().
    void continue_from(const LayerStack& before, Time now);
    void refit(const Area& before, const Area& screen);

    /// In the order of their creation.
    const std::vector<Layer>& all() const { return layers_; }
    std::vector<const Layer*> from_the_top() const;
    /// The pages of the highest priority, which take turns.
    std::vector<const Layer*> pages() const;
    Turn turn_at(Time now) const;
    std::size_t text_bytes() const;

private:
    Layer& touch(std::string_view name, Time now);
    void keep_turn(Time now);

    std::vector<Layer> layers_{Layer(std::string(main_layer))};
    // One known turn. The others follow from it, so pages that nobody sees need no timer.
    std::string anchor_page_;
    Time anchor_began_;
};

/// Returns the name, or throws if it cannot name a layer.
std::string parse_layer_name(std::string_view name);

} // namespace hd44780
