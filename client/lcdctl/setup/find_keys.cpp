// lcdctl setup: finding buttons and a knob, by having the user press and turn them.

#include "base/strings.h"
#include "hardware/keys/contacts.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/gpio_lines.h"
#include "lcdctl/setup/preview.h"
#include "lcdctl/setup/steps.h"
#include "lcdctl/setup/watched_lines.h"

#include <algorithm>
#include <array>

namespace hd44780::client {
namespace {

constexpr int clicks_to_turn = 5;

/// Two lines, by their indices, and how far they turned as an encoder.
struct Turn {
    std::size_t leading = 0;
    std::size_t following = 0;
    int half_cycles = 0; ///< A click is one or two of these.
};

int half_cycles_between(std::size_t first, std::size_t second, const std::vector<bool>& grounded,
                        const std::vector<ContactEdge>& edges) {
    const unsigned closed = (grounded[first] ? 1U : 0U) | (grounded[second] ? 2U : 0U);
    Encoder encoder(2, closed);
    int count = 0;
    for (const ContactEdge& edge : edges) {
        if (edge.line == first)
            count += encoder.edge(0, edge.closed);
        else if (edge.line == second)
            count += encoder.edge(1, edge.closed);
    }
    return count;
}

/// Of all pairs of lines. `grounded` has their levels before the edges.
Turn furthest_turn(const std::vector<bool>& grounded, const std::vector<ContactEdge>& edges) {
    Turn best;
    for (std::size_t first = 0; first < grounded.size(); ++first) {
        for (std::size_t second = 0; second < grounded.size(); ++second) {
            if (first == second)
                continue;
            const int count = half_cycles_between(first, second, grounded, edges);
            if (count > best.half_cycles)
                best = {.leading = first, .following = second, .half_cycles = count};
        }
    }
    return best;
}

/// How many changes of its contacts a click is, if the user was one click off at most.
std::optional<int> changes_a_click(const Turn& turn) {
    for (const int half_cycles : {2, 1}) {
        if (std::abs(turn.half_cycles - clicks_to_turn * half_cycles) <= half_cycles)
            return 2 * half_cycles;
    }
    return std::nullopt;
}

class KeyFinder {
public:
    KeyFinder(DraftConfig& draft, std::vector<LineId> lines, const std::vector<FoundLine>& places)
        : draft_(draft), keys_(draft.config.hardware.keys), lines_(std::move(lines)),
          inputs_(places) {}

    void find_knob() {
        while (!try_knob() && confirm("Try the knob again?", true)) {
        }
    }

    void find_buttons() {
        tell_of_low_lines();
        for (;;) {
            const std::optional<std::size_t> pressed = await_press();
            if (!pressed)
                return;
            const LineId& line = lines_[*pressed];
            const auto known = std::ranges::find(keys_.buttons, line, &ButtonWiring::line);
            if (known == keys_.buttons.end())
                ask_for_name(line);
            else
                say(fmt::format("That is {} again, on line {}.", known->name, spelling_of(line)));
        }
    }

private:
    /// Forgets the edges so far.
    std::vector<bool> fresh_levels() {
        inputs_.take();
        return inputs_.closed();
    }

    bool is_of_knob(std::size_t index) const {
        return std::ranges::any_of(keys_.knobs, [&](const KnobWiring& knob) {
            return knob.leading == lines_[index] || knob.following == lines_[index];
        });
    }

    bool try_knob() {
        constexpr std::size_t most_edges = 100'000; // A line may oscillate.
        const std::vector<bool> grounded = fresh_levels();
        say(fmt::format("Turn the knob clockwise by {} clicks. Then press Enter here.",
                        clicks_to_turn));
        std::vector<ContactEdge> edges;
        for (bool is_done = false; !is_done;) {
            is_done = wait_for_enter(inputs_.descriptors(), std::nullopt);
            for (const ContactEdge& edge : inputs_.take()) {
                if (edges.size() < most_edges)
                    edges.push_back(edge);
            }
        }
        const Turn turn = furthest_turn(grounded, edges);
        const std::optional<int> changes = changes_a_click(turn);
        if (!changes) {
            explain_missing_turn(turn, edges);
            return false;
        }
        keys_.knobs = {{.leading = lines_[turn.leading], .following = lines_[turn.following]}};
        keys_.encoder_changes = *changes;
        say(fmt::format("The knob is on lines {} and {}.", spelling_of(lines_[turn.leading]),
                        spelling_of(lines_[turn.following])));
        return true;
    }

    void explain_missing_turn(const Turn& turn, const std::vector<ContactEdge>& edges) const {
        if (turn.half_cycles > 0) {
            say(fmt::format("A knob turned on lines {} and {}, but not by {} clicks.",
                            spelling_of(lines_[turn.leading]), spelling_of(lines_[turn.following]),
                            clicks_to_turn));
            return;
        }
        std::vector<LineId> changed;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (std::ranges::count(edges, i, &ContactEdge::line) > 0)
                changed.push_back(lines_[i]);
        }
        if (changed.empty())
            say("None of the lines changed. The knob's middle pin must go to ground, and its outer "
                "pins to two of the lines that you gave.");
        else
            say("These lines changed, but not in the way of a rotary encoder: " +
                spelling_of(changed) +
                ". The knob's middle pin must go to ground, and its outer pins to two of the lines "
                "that "
                "you gave.");
    }

    void tell_of_low_lines() {
        const std::vector<bool> grounded = fresh_levels();
        std::vector<LineId> low;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (grounded[i] && !is_of_knob(i))
                low.push_back(lines_[i]);
        }
        if (!low.empty())
            say("These lines are low while nothing is pressed: " + spelling_of(low) +
                ". A button must connect its line to ground. On some boards it also needs a 10 kΩ "
                "resistor from the line to 3.3 V. For a button to 3.3 V, see [keys] in man "
                "hd44780d.toml.");
    }

    /// The index of its line. Nothing, if the user has no more buttons.
    std::optional<std::size_t> await_press() {
        std::vector<Button> buttons;
        for (const bool is_down : fresh_levels())
            buttons.emplace_back(std::to_string(buttons.size()), keys_.debounce, is_down);
        say(keys_.knobs.empty()
                ? "Press a button. When there are no more, press Enter here."
                : "Press a button, or the knob itself. When there are no more, press Enter here.");
        std::optional<Time> due;
        while (!wait_for_enter(inputs_.descriptors(), due)) {
            const Time now = steady_now();
            std::vector<KeyEvent> events;
            for (const ContactEdge& edge : inputs_.take())
                buttons[edge.line].edge(edge.closed, std::min(edge.at, now), events);
            const std::vector<bool> grounded = inputs_.closed();
            due.reset();
            for (std::size_t i = 0; i < buttons.size(); ++i) {
                buttons[i].advance(grounded[i], now, events);
                bring_forward(due, buttons[i].deadline());
            }
            for (const KeyEvent& event : events) {
                const std::size_t index = std::stoul(event.key);
                if (event.action == KeyAction::press && !is_of_knob(index))
                    return index;
            }
        }
        return std::nullopt;
    }

    bool has_button(std::string_view name) const {
        return std::ranges::count(keys_.buttons, name, &ButtonWiring::name) > 0;
    }

    std::string usual_name() const {
        const std::vector<std::string> taken = draft_.complete().hardware.keys.names();
        for (const char* name : {"enter", "escape", "up", "down", "left", "right"}) {
            if (std::ranges::count(taken, name) == 0)
                return name;
        }
        return "";
    }

    void ask_for_name(const LineId& line) {
        const std::string question = fmt::format(
            "That is line {}. Menus use the names enter, escape, up, down, left and right. Your "
            "own programs can use any other name. Name this button, or answer none to skip it:",
            spelling_of(line));
        ask(question, usual_name(), [&](const std::string& answer) {
            if (lowercase(answer) == "none")
                return;
            const std::string name = parse_key_name(answer);
            if (has_button(name))
                throw Error(ErrorCode::invalid, "another button has the name {}", quote(name));
            if (KeyWiring::is_name_of_setting(name))
                throw Error(ErrorCode::invalid, "{} is a setting of [keys], so choose another name",
                            quote(name));
            Config tried = draft_.complete();
            tried.hardware.keys.buttons.push_back({name, line});
            check_with_daemon(tried);
            keys_.buttons.push_back({name, line});
        });
    }

    DraftConfig& draft_;
    KeyWiring& keys_;
    std::vector<LineId> lines_;
    KeyLines inputs_;
};

void find_keys(DraftConfig& draft) {
    const HardwareConfig hardware = draft.complete().hardware;
    const GpioChips chips = GpioChips::scan(hardware.transport->gpio_chip());
    const std::vector<LineId> lines = ask_for_lines_to_watch(chips, hardware);
    if (lines.empty())
        return;
    KeyFinder finder(draft, lines, locate_beside(chips, hardware, lines));
    if (lines.size() >= 2 && confirm("Is there a knob (a rotary encoder)?", false))
        finder.find_knob();
    finder.find_buttons();
}

} // namespace

void offer_to_find_keys(DraftConfig& draft) {
    const KeyWiring& keys = draft.config.hardware.keys;
    if (!keys.lines().empty() || !offer("Do you want to set up buttons or a knob on GPIO pins?"))
        return;
    try {
        find_keys(draft);
    } catch (const Error& error) {
        if (error.code() == ErrorCode::cancelled)
            throw;
        // What is known of the module must not be lost for that.
        say(fmt::format("Sorry: {}.", error.what()));
    }
    if (keys.lines().empty()) {
        say("No buttons or knob were set up. To add them later, see [keys] in man hd44780d.toml.");
        return;
    }
    if (std::ranges::count(draft.complete().hardware.keys.names(), "enter") == 0)
        say("No button is named enter, so you cannot choose anything in a menu. To add one later, "
            "see [keys] in man hd44780d.toml.");
    say_with_command("To try them when setup has finished, run:", "sudo lcdctl keys");
}

} // namespace hd44780::client
