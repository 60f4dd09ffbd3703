#include "targets.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "config/config.h"
#include "display/operations/changes.h"
#include "display/panel/question.h"
#include "display/state/format.h"
#include "lcdpages/drawing.h"
#include "lcdpages/values/custom.h"
#include "lcdproc/client.h"
#include "lcdproc/rendering.h"
#include "menu/view.h"
#include "scene/explanation.h"
#include "text/stream_decoder.h"
#include "text/terminal.h"

namespace hd44780 {
namespace {

constexpr Time start{1h};

void insist(bool holds, const char* what) {
    if (!holds)
        throw std::logic_error(what);
}

/// Whether `action` succeeds. If it does not, it must say why in one safe line.
template <typename Action>
bool accepted(const Action& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        insist(printable(error.what()) == error.what(), "a message is not printable");
        return false;
    }
}

Raster check_screen(const Scene& scene, Time now, std::string_view rom = "A00") {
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

/// Whatever clients can make of a scene must be fit to save and to load.
void check_saving(const Scene& scene, Time now) {
    const Moment moment{now, 0ms, "boot"};
    check_screen(decode_state(encode_state(scene, {}, moment), Scene(scene.geometry()), moment),
                 now);
}

/// A line that starts with # presses a key for each byte that follows.
std::vector<std::string> keys_in(std::string_view line) {
    constexpr std::array names{"up", "down", "left", "right", "enter", "escape", "7", "A"};
    std::vector<std::string> keys;
    for (const char byte : line.starts_with('#') ? line.substr(1) : "")
        keys.emplace_back(names.at(byte & 7));
    return keys;
}

menu::Keypad keypad_for(std::string_view input) {
    const auto has = [&](int bit) { return (input.size() >> bit & 1) == 0; };
    return {has(4), has(3), has(2), has(1), has(0)};
}

void check_menu(const menu::Menu& menu, const menu::Keypad& keypad, const Geometry& geometry) {
    if (menu.current() == nullptr)
        return;
    Scene scene(geometry);
    Layer layer("menu");
    draw_menu(menu, keypad, geometry, layer);
    insist(accepted([&] { scene.set_layer(layer, start); }), "a menu does not fit the screen");
    check_screen(scene, start);
}

void fuzz_request(std::string_view input) {
    Scene scene({});
    std::optional<Question> question;
    Time now = start;
    for (const std::string_view line : split(input, '\n')) {
        accepted([&] {
            const Request request = parse_request(line);
            if (request.verb->kind == VerbKind::change)
                prepare_change(request, scene.geometry(), 1)(scene, now);
            else if (request.verb->name == "menu" || request.verb->name == "ask")
                question = Question(request);
        });
        if (question) {
            for (const std::string& key : keys_in(line))
                question->menu.press(key, keypad_for(input));
            insist(!question->take_answer().dump().empty(), "an answer is no JSON");
            check_menu(question->menu, keypad_for(input), {8, 1});
        }
        scene.advance(now += 700ms);
    }
    check_screen(scene, now);
    check_saving(scene, now);
}

void fuzz_text(std::string_view input) {
    const std::string text = decode_file(input);
    StreamDecoder decoder;
    const std::size_t cut = std::min<std::size_t>(input.size(), 5);
    std::string pieces = decoder.feed(input.substr(0, cut), false);
    pieces += decoder.feed(input.substr(cut), true);
    insist(pieces == text, "cutting a stream changed its text");

    Terminal terminal(2, [](const std::string&) {});
    terminal.feed(text);
    insist(terminal.lines().size() <= 2, "a terminal keeps too much");

    Scene scene({});
    scene.define_glyph("g", {1});
    scene.put(main_layer, scene.whole_screen(), Prose{text, Align::center}, start);
    scene.put(main_layer, {3, 0, 20}, Text{text, Align::right, false, Scroll::bounce}, start);
    scene.put(main_layer, {1, 9, 11, 2}, BigText{text}, start);
    scene.put(main_layer, {0, 15, 5}, Text{text}, start);
    check_screen(scene, start + 1s * input.size(),
                 Rom::names()[input.size() % Rom::names().size()]);
}

void fuzz_config(std::string_view input) {
    Config config;
    if (!accepted([&] { config = parse_config(input, "lcd.toml"); }))
        return;
    Scene scene(config.hardware.controller.geometry);
    for (const auto& [name, bitmap] : config.glyphs)
        scene.define_glyph(name, bitmap);
    scene.greet(config.greeting);
    check_screen(scene, start, config.rom->name());
}

void fuzz_state(std::string_view input) {
    Scene scene({16, 2});
    if (!accepted([&] { scene = decode_state(input, scene, {start, 0ms, "boot"}); }))
        return;
    check_screen(scene, start);
    scene.advance(start + 1h);
    check_screen(scene, start + 1h);
    check_saving(scene, start + 1h);
}

void fuzz_lcdproc(std::string_view input) {
    Scene scene(input.size() % 4 == 0 ? Geometry{16, 1} : Geometry{});
    lcdproc::Screens screens;
    lcdproc::Menus menus;
    lcdproc::Reservations keys;
    lcdproc::Client client(screens, menus, keys, [](std::string_view reply) {
        insist(reply.find_first_of("\r\n") == reply.npos, "a reply is not one line");
    });
    Time now = start;
    for (const std::string_view line : split(input, '\n')) {
        client.handle(line.substr(0, line.find('\0')), scene.geometry(),
                      Typeface(Rom::named("A00"), scene.glyphs()));
        for (const std::string& key : keys_in(line)) {
            if (!keys.deliver(key, nullptr))
                menus.press(key, keypad_for(input));
        }
        check_menu(menus.menu(), keypad_for(input), scene.geometry());
        screens.advance(now += 300ms);
        client.announce();
        insist(!screens.deadline() || *screens.deadline() > now, "a timer would spin");
    }
    if (screens.current() == nullptr)
        return;
    lcdproc::Rendering rendering =
        render(*screens.current(), scene.geometry(), screens.current_since(), now);
    insist(!rendering.changes_at || *rendering.changes_at > now, "a timer would spin");
    Layer layer("lcdproc");
    layer.settings = rendering.settings;
    layer.replace(std::move(rendering.fields));
    scene.set_layer(layer, now);
    check_screen(scene, now + 3s);
}

/// No source is run. Each value reads as the file's last line, and the daemon must take any page.
void fuzz_pages(std::string_view input) {
    pages::PagesFile file;
    if (!accepted([&] { file = pages::parse_pages(input, "pages.toml"); }))
        return;
    const std::string text(split(input, '\n').back());
    pages::Names names;
    for (auto& [name, source] : file.sources) {
        source = {[&](pages::Errand&) { return pages::Reading{text, pages::first_number(text)}; }};
        names.insert(name);
    }
    pages::Values values(file.sources, [](const std::string&) {});
    values.update(names, start);
    for (const Geometry& geometry : {Geometry{8, 1}, Geometry{16, 2}, Geometry{20, 4}}) {
        for (const pages::Page& page : pages::fit(file.pages, geometry.rows)) {
            Scene scene(geometry);
            for (const Request& request : draw(page, values, {geometry}).requests)
                prepare_change(parse_request(format_request(request)), geometry, nobody)(scene,
                                                                                         start);
            check_screen(scene, start);
        }
    }
}

} // namespace

const std::map<std::string_view, void (*)(std::string_view)>& fuzz_targets() {
    static const std::map<std::string_view, void (*)(std::string_view)> targets{
        {"config", fuzz_config},   {"lcdproc", fuzz_lcdproc}, {"pages", fuzz_pages},
        {"request", fuzz_request}, {"state", fuzz_state},     {"text", fuzz_text}};
    return targets;
}

} // namespace hd44780
