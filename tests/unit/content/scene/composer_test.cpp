#include "properties.h"
#include "stage.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// Layers the plain way: a grid of characters each, with 0 for transparent.
struct ModelLayer {
    std::string name;
    LayerSettings settings;
    std::string grid = std::string(Geometry{}.cells(), '\0');
};

std::string flatten(std::vector<ModelLayer> layers) {
    std::ranges::stable_sort(layers, {},
                             [](const ModelLayer& layer) { return layer.settings.priority; });
    std::string screen(Geometry{}.cells(), ' ');
    for (const ModelLayer& layer : layers) {
        for (std::size_t i = 0; i < screen.size(); ++i) {
            if (layer.grid[i] != '\0' || layer.settings.opaque)
                screen[i] = std::max(layer.grid[i], ' ');
        }
    }
    return screen;
}

} // namespace

RC_GTEST_PROP(Composer, AgreesWithPaintingEveryLayerInTurn, ()) {
    Stage stage;
    std::vector<ModelLayer> model{{"main"}};
    for (int step = 0; step < 25; ++step) {
        const std::string name = *rc::gen::element<std::string>("main", "a", "b", "c");
        auto layer = std::ranges::find(model, name, &ModelLayer::name);
        if (layer == model.end())
            layer = model.insert(layer, {name});
        const int row = pick(0, 3);
        const int action = pick(0, 9);
        if (action < 6) {
            const int column = pick(0, 19);
            const int width = pick(1, 20 - column);
            std::string text(pick(0, 24), static_cast<char>('a' + step));
            stage.scene.put(name, {row, column, width}, Text{text}, stage.now);
            text.resize(width, ' ');
            std::ranges::copy(text, layer->grid.begin() + row * 20L + column);
        } else if (action == 6) {
            stage.scene.clear(name, row, stage.now);
            std::fill_n(layer->grid.begin() + row * 20L, 20, '\0');
        } else {
            layer->settings = {pick(-1, 1), pick(0, 3) == 0};
            stage.scene.configure_layer(name, layer->settings, stage.now);
        }
        if (action == 9 && name != "main") {
            stage.scene.remove_layer(name, stage.now);
            model.erase(layer);
        }
        const auto& codes = stage.raster().image.codes;
        RC_ASSERT(std::string(codes.begin(), codes.end()) == flatten(model));
    }
}

TEST(Composer, NeedsATimerOnlyWhileSomethingVisibleMoves) {
    Stage stage({8, 2});
    const auto moves = [&] {
        stage.raster();
        return stage.composition.changes_at.has_value();
    };
    stage.scene.put(main_layer, {0, 0, 8}, Text{"fits", Align::left, false, Scroll::loop},
                    stage.now);
    EXPECT_FALSE(moves());
    stage.scene.put(main_layer, {0, 0, 8}, Text{"does not fit", Align::left, false, Scroll::loop},
                    stage.now);
    EXPECT_TRUE(moves());
    stage.scene.set_display(false);
    EXPECT_FALSE(moves());
    stage.scene.set_display(true);
    for (const char* page : {"a", "b"}) {
        stage.scene.configure_layer(page, {.rotate = 1s}, stage.now);
        stage.write(0, page, page);
    }
    EXPECT_TRUE(moves());
    stage.write(0, "cover", "top");
    EXPECT_FALSE(moves());
}

} // namespace hd44780
