// The targets for what clients send.

#include "base/stream_decoder.h"
#include "checks.h"
#include "content/text/terminal.h"
#include "display/operations/changes.h"
#include "display/questions/question.h"
#include "lcdproc/client.h"
#include "lcdproc/rendering.h"
#include "targets.h"

#include <nlohmann/json.hpp>

namespace hd44780 {
namespace {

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

} // namespace

void fuzz_request(std::string_view input) {
    Scene scene({});
    std::optional<Question> question;
    Time now = beginning;
    for (const std::string_view line : split(input, '\n')) {
        accepted([&] {
            const Request request = parse_request(line);
            if (request.verb->kind == VerbKind::change)
                prepare_change(request, scene.geometry(), 1)(scene, now);
            else if (request.verb->kind == VerbKind::question)
                question = Question(request);
        });
        if (question) {
            for (const std::string& key : keys_in(line))
                question->menu.press(key, keypad_for(input));
            static_cast<void>(question->take_answer().dump()); // Throws if a text is not UTF-8.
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
    scene.put(main_layer, scene.whole_screen(), Prose{text, Align::center}, beginning);
    scene.put(main_layer, {3, 0, 20}, Text{text, Align::right, false, Scroll::bounce}, beginning);
    scene.put(main_layer, {1, 9, 11, 2}, BigText{text}, beginning);
    scene.put(main_layer, {0, 15, 5}, Text{text}, beginning);
    check_screen(scene, beginning + 1s * input.size(),
                 Rom::names()[input.size() % Rom::names().size()]);
}

void fuzz_lcdproc(std::string_view input) {
    Scene scene(input.size() % 4 == 0 ? Geometry{16, 1} : Geometry{});
    lcdproc::Screens screens;
    lcdproc::Menus menus;
    lcdproc::Reservations keys;
    lcdproc::Client client(screens, menus, keys, [](std::string_view reply) {
        insist(reply.find_first_of("\r\n") == reply.npos, "a reply is not one line");
    });
    Time now = beginning;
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

} // namespace hd44780
