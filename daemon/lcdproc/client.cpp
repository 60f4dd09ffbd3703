#include "lcdproc/client.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "lcdproc/screen_options.h"
#include "runtime/event_loop.h"

#include <algorithm>
#include <utility>

namespace hd44780::lcdproc {
namespace {

std::size_t cost_of(const Widget& widget) {
    return sizeof widget + widget.id.size() + widget.frame.size() + widget.text.size() +
           widget.characters.size() * sizeof(char32_t);
}

std::string_view without_dash(std::string_view word) {
    if (word.starts_with('-'))
        word.remove_prefix(1);
    return word;
}

/// A screen's id is sent back in `listen`, so it must not be able to end that line.
const std::string& checked_id(const std::string& id) {
    if (id.empty() || id.find_first_of("\r\n") != id.npos)
        throw Error(ErrorCode::invalid, "an id must be one line, and not empty");
    return id;
}

Widget* find_widget(Screen& screen, const std::string& id) {
    const auto found = std::ranges::find(screen.widgets, id, &Widget::id);
    return found == screen.widgets.end() ? nullptr : &*found;
}

} // namespace

Client::~Client() {
    run_callback([this] {
        screens_.remove(owner_, std::nullopt);
        keys_.remove(owner_, std::nullopt);
        menus_.forget(owner_);
    });
}

bool Client::handle(std::string_view line, const Geometry& geometry, const Typeface& typeface,
                    const Charset& charset) {
    try {
        const Words words = split_words(line);
        if (words.empty())
            return true;
        if (words[0] == "bye")
            return false;
        dispatch({words, geometry, typeface, charset});
    } catch (const Error& error) {
        say_(huh(error));
    }
    return true;
}

void Client::announce() {
    const Screen* current = screens_.current();
    std::optional<std::string> showing;
    if (current != nullptr && current->owner == &owner_)
        showing = current->id;
    if (turn_ == screens_.turn() && showing == listening_)
        return;
    turn_ = screens_.turn();
    if (listening_)
        say_("ignore " + *listening_);
    if (showing)
        say_("listen " + *showing);
    listening_ = showing;
}

void Client::dispatch(const Command& command) {
    struct Entry {
        std::string_view name;
        std::size_t least;
        std::size_t most;
        std::string_view usage;
        void (Client::*run)(const Command&);
    };
    constexpr std::size_t any = SIZE_MAX;
    // clang-format off
    static constexpr std::array<Entry, 19> table{{
        {"hello",          0, any, "",                                &Client::hello},
        {"info",           0, any, "",                                &Client::info},
        {"noop",           0, any, "",                                &Client::noop},
        {"client_set",     2, 2,   "-name NAME",                      &Client::client_set},
        {"backlight",      1, 1,   "on|off|toggle|blink|flash",       &Client::backlight},
        {"screen_add",     1, 1,   "SCREEN",                          &Client::screen_add},
        {"screen_del",     1, 1,   "SCREEN",                          &Client::screen_del},
        {"screen_set",     2, any, "SCREEN -OPTION VALUE...",         &Client::screen_set},
        {"widget_add",     3, 5,   "SCREEN WIDGET TYPE [-in FRAME]",  &Client::widget_add},
        {"widget_del",     2, 2,   "SCREEN WIDGET",                   &Client::widget_del},
        {"widget_set",     3, any, "SCREEN WIDGET ARGUMENT...",       &Client::widget_set},
        {"output",         1, 1,   "on|off|NUMBER",                   &Client::accept},
        {"client_add_key", 1, any, "[-exclusively|-shared] KEY...",   &Client::client_add_key},
        {"client_del_key", 1, any, "KEY...",                          &Client::client_del_key},
        {"menu_add_item",  3, any, "MENU ITEM TYPE [OPTION...]",      &Client::change_menu},
        {"menu_set_item",  3, any, "MENU ITEM OPTION...",             &Client::change_menu},
        {"menu_del_item",  1, 2,   "[MENU] ITEM",                     &Client::change_menu},
        {"menu_goto",      1, 2,   "MENU [PREDECESSOR]",              &Client::change_menu},
        {"menu_set_main",  1, 1,   "MENU",                            &Client::change_menu},
    }};
    // clang-format on
    const std::string& name = command.words[0];
    const auto* entry = std::ranges::find(table, name, &Entry::name);
    if (entry == table.end())
        throw Error(ErrorCode::syntax, "Invalid command {}", quote(name));
    if (!greeted_ && name != "hello")
        throw Error(ErrorCode::syntax, "Say hello first");
    const std::size_t arguments = command.words.size() - 1;
    if (arguments < entry->least || arguments > entry->most)
        throw Error(ErrorCode::syntax, "Usage: {} {}", name, entry->usage);
    (this->*entry->run)(command);
}

// Clients match this line closely, so it has the version of LCDd whose protocol this is.
void Client::hello(const Command& command) {
    greeted_ = true;
    say_(fmt::format("connect LCDproc 0.5.9 protocol 0.3 lcd wid {} hgt {} cellwid 5 cellhgt 8",
                     command.geometry.columns, command.geometry.rows));
}

void Client::info(const Command& /*command*/) {
    say_("hd44780d " HD44780D_VERSION);
}

void Client::noop(const Command& /*command*/) {
    say_("noop complete");
}

void Client::accept(const Command& /*command*/) {
    say_("success");
}

void Client::client_set(const Command& command) {
    if (without_dash(command.words[1]) != "name")
        throw Error(ErrorCode::syntax, "invalid parameter {}", quote(command.words[1]));
    owner_.name = command.words[2];
    say_("success");
}

void Client::backlight(const Command& command) {
    owner_.light = parse_light(command.words[1], owner_.light).value_or(owner_.light);
    say_("success");
}

void Client::screen_add(const Command& command) {
    if (screens_.find(owner_, command.words[1]) != nullptr)
        throw Error(ErrorCode::invalid, "Screen already exists");
    screens_.add(owner_, checked_id(command.words[1]));
    say_("success");
}

void Client::screen_del(const Command& command) {
    screen_named(command.words[1]);
    screens_.remove(owner_, command.words[1]);
    announce();
    say_("success");
}

// Each option gets a reply of its own.
void Client::screen_set(const Command& command) {
    const Words& words = command.words;
    Screen& screen = screen_named(words[1]);
    for (std::size_t i = 2; i < words.size(); ++i) {
        const std::string_view name = without_dash(words[i]);
        try {
            if (!is_screen_option(name))
                throw Error(ErrorCode::syntax, "invalid parameter");
            ++i;
            if (i == words.size())
                throw Error(ErrorCode::syntax, "-{} requires a parameter", name);
            set_screen_option(screen, name, words[i], command.geometry);
            say_("success");
        } catch (const Error& error) {
            say_(huh(error));
        }
    }
}

void Client::widget_add(const Command& command) {
    const Words& words = command.words;
    Screen& screen = screen_named(words[1]);
    Widget widget{checked_id(words[2]), parse_widget_type(words[3])};
    if (words.size() > 4 && without_dash(words[4]) == "in") {
        const Widget* frame = nullptr;
        if (words.size() > 5)
            frame = find_widget(screen, words[5]);
        if (frame == nullptr || frame->type != WidgetType::frame)
            throw Error(ErrorCode::not_found, "Specify a frame to place widget in");
        widget.frame = frame->id;
    }
    // LCDd takes a second widget of the same id, which can then never be set.
    if (find_widget(screen, widget.id) == nullptr) {
        if (screen.widgets.size() >= limits::widgets)
            throw Error(ErrorCode::limit, "the limit of {} widgets on a screen is reached",
                        limits::widgets);
        screens_.account(screen, cost_of(widget), 0);
        screen.widgets.push_back(std::move(widget));
    }
    say_("success");
}

void Client::widget_del(const Command& command) {
    Screen& screen = screen_named(command.words[1]);
    if (find_widget(screen, command.words[2]) == nullptr)
        throw Error(ErrorCode::not_found, "Invalid widget id");
    // A frame takes its widgets with it, and those always come after it.
    Words gone{command.words[2]};
    std::vector<Widget> kept;
    for (Widget& widget : screen.widgets) {
        if (widget.id != gone[0] && std::ranges::find(gone, widget.frame) == gone.end()) {
            kept.push_back(std::move(widget));
            continue;
        }
        screens_.account(screen, 0, cost_of(widget));
        gone.push_back(widget.id);
    }
    screen.widgets = std::move(kept);
    say_("success");
}

void Client::widget_set(const Command& command) {
    const Words& words = command.words;
    Screen& screen = screen_named(words[1]);
    Widget* widget = find_widget(screen, words[2]);
    if (widget == nullptr)
        throw Error(ErrorCode::not_found, "Unknown widget id");
    Widget changed = with_arguments(*widget, {words.begin() + 3, words.end()}, command.typeface,
                                    command.charset);
    screens_.account(screen, cost_of(changed), cost_of(*widget));
    *widget = std::move(changed);
    say_("success");
}

void Client::client_add_key(const Command& command) {
    const Words& words = command.words;
    const bool exclusive = words[1] == "-exclusively";
    const bool has_option = words[1].size() > 1 && words[1].starts_with('-');
    if (has_option && !exclusive && words[1] != "-shared")
        say_(huh({ErrorCode::syntax, "Invalid option: {}", quote(words[1])}));
    const std::size_t first_key = has_option ? 2 : 1;
    for (std::size_t i = first_key; i < words.size(); ++i) {
        try {
            keys_.add(owner_, words[i], exclusive);
        } catch (const Error& error) {
            say_(huh(error));
        }
    }
    say_("success");
}

void Client::client_del_key(const Command& command) {
    for (std::size_t i = 1; i < command.words.size(); ++i)
        keys_.remove(owner_, command.words[i]);
    say_("success");
}

void Client::change_menu(const Command& command) {
    menus_.run(owner_, command.words, command.charset);
    say_("success");
}

Screen& Client::screen_named(const std::string& id) {
    if (Screen* screen = screens_.find(owner_, id))
        return *screen;
    throw Error(ErrorCode::not_found, "Unknown screen id");
}

} // namespace hd44780::lcdproc
