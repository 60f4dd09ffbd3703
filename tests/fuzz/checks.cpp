#include "checks.h"

#include "base/utf8.h"
#include "content/menu/view.h"
#include "content/scene/explanation.h"
#include "display/state/format.h"

namespace hd44780 {

void insist(bool holds, const char* what) {
    if (!holds)
        throw std::logic_error(what);
}

Raster check_screen(const Scene& scene, Time now, std::string_view rom) {
    const Composition composition = Composer(Rom::named(rom)).compose(scene, now);
    insist(!composition.changes_at || *composition.changes_at > now, "a timer would spin");
    Raster raster = rasterise(composition.frame, scene.geometry(), {});
    for (const Remark& remark : explain(scene, composition, raster))
        insist(printable(remark.text) == remark.text, "a remark is not printable");
    insist(std::ssize(raster.lines) == scene.geometry().rows, "a row is missing");
    for (const std::string& line : raster.lines)
        insist(printable(line) == line && std::ssize(decode_utf8(line)) == scene.geometry().columns,
               "a row is not whole and printable");
    return raster;
}

void check_saving(const Scene& scene, Time now) {
    const Moment moment{now, 0ms, "boot"};
    check_screen(decode_state(encode_state(scene, {}, moment), Scene(scene.geometry()), moment),
                 now);
}

void check_menu(const menu::Menu& menu, const menu::Keypad& keypad, const Geometry& geometry) {
    if (menu.current() == nullptr)
        return;
    Scene scene(geometry);
    Layer layer("menu");
    draw_menu(menu, keypad, geometry, layer);
    insist(accepted([&] { scene.set_layer(layer, beginning); }), "a menu does not fit the screen");
    check_screen(scene, beginning);
}

} // namespace hd44780
