// boardctl FOLDER COMMAND [ARGUMENT...]: creates, disturbs and inspects a fake board. It always
// prints the board's state as JSON.

#include "base/error.h"
#include "base/files.h"
#include "board.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <nlohmann/json.hpp>
#include <sys/ioctl.h>

#include <atomic>
#include <mutex>

namespace fake {
namespace {

using nlohmann::json;
using Words = std::vector<std::string>;

json describe_glass(const sim::Module& module) {
    const Geometry& geometry = module.model().geometry;
    json glass{{"text", json::array()}, {"codes", json::array()}, {"glyphs", json::object()}};
    for (int row = 0; row < geometry.rows; ++row) {
        glass["text"].push_back(module.row_text(row));
        glass["characters"].push_back(module.row_characters(row));
        for (int column = 0; column < geometry.columns; ++column) {
            glass["codes"][row].push_back(module.code_at({row, column}));
            if (const auto dots = module.glyph_at({row, column}))
                glass["glyphs"][fmt::format("{},{}", row + 1, column + 1)] = *dots;
        }
    }
    const Cursor cursor = module.cursor();
    glass["cursor"] = {cursor.style, cursor.position.row + 1, cursor.position.column + 1};
    return glass;
}

json describe(const Board& board) {
    const sim::Counters& counters = board.module.counters();
    json state = describe_glass(board.module);
    state.update({{"violations", json::object()},
                  {"calls", board.calls},
                  {"backpack_light_high", board.i2c.light_pin_is_high()},
                  {"colour", board.i2c.colour().text()},
                  {"contrast", board.module.chip(0).contrast},
                  {"i2c_bytes", board.i2c.bytes_on_wire},
                  {"i2c_bytes_written", board.i2c_bytes_written},
                  {"last_edge", board.last_edge.time_since_epoch().count()},
                  {"strobes", counters.strobes},
                  {"instructions", counters.instructions},
                  {"writes", counters.writes},
                  {"reads", counters.reads},
                  {"clears", counters.clears},
                  {"live_glyph_writes", counters.live_glyph_writes},
                  {"first_strobe", counters.first_strobe.time_since_epoch().count()},
                  {"last_change", counters.last_change.time_since_epoch().count()}});
    for (std::size_t kind = 0; kind < counters.violations.size(); ++kind) {
        if (counters.violations[kind] > 0)
            state["violations"][std::string(sim::violation_names[kind])] =
                counters.violations[kind];
    }
    for (const Line& line : board.lines) {
        state["high"].push_back(line.output && line.level);
        state["held"].push_back(line.held());
    }
    std::int64_t written = 0;
    for (const Stranger& stranger : board.strangers)
        written += stranger.bytes_written;
    state["bytes_written_to_strangers"] = written;
    return state;
}

/// SIZE BITS KHZ CALL_NS SLOW_EDGE_NS QUICK_HOME FAMILY
Board& create(const std::string& folder, const Words& words) {
    const sim::Model model{Geometry::parse(words.at(0)),
                           std::stoi(words.at(1)),
                           std::stoi(words.at(2)),
                           0,
                           Duration(std::stoi(words.at(4))),
                           words.at(5) == "1",
                           static_cast<sim::Family>(std::stoi(words.at(6)))};
    return Board::create(folder, model, Duration(std::stoi(words.at(3))));
}

/// PORT ADDRESS KHZ MOST_BYTES PULLED_DOWN LIGHT, then the pins of RS, R/W (-1 if grounded), E,
/// light and D4 to D7. A 40x4 has its second E in the place of R/W.
sim::I2cModel read_i2c_model(const Words& words, const Geometry& geometry) {
    const auto at = [&](std::size_t index) { return std::stoi(words.at(index)); };
    BackpackPins pins{at(6), at(7), at(8), std::nullopt, at(9), {at(10), at(11), at(12), at(13)}};
    if (at(7) < 0)
        pins.rw.reset();
    if (geometry.controllers() == 2)
        std::swap(pins.rw, pins.e2);
    return {static_cast<sim::Port>(at(0)),
            at(1),
            pins,
            at(4) == 1,
            at(2),
            static_cast<std::size_t>(at(3)),
            static_cast<sim::LightModel>(at(5))};
}

/// As the kernel does, it drops an edge that finds its queue full.
void move_contact(Board& board, const std::string& folder, unsigned number, bool down) {
    const std::lock_guard lock(board);
    Line& line = board.lines.at(number);
    const bool was_high = line.reads_high();
    line.closed = down;
    if (line.reads_high() == was_high || line.edge_abi == 0)
        return;
    board.last_edge = now();
    const auto time = static_cast<std::uint64_t>(board.last_edge.time_since_epoch().count());
    const std::uint32_t kind = was_high ? 2 : 1; // Falling or rising, in both ABIs.
    const auto queue = [&](const auto& event, int room) {
        const Fd fifo(::open(edge_queue_path(folder, line.queue).c_str(), O_WRONLY | O_NONBLOCK));
        int waiting = 0;
        if (::ioctl(fifo.get(), FIONREAD, &waiting) == 0 && waiting < room * int{sizeof event} &&
            ::write(fifo.get(), &event, sizeof event) < 0)
            throw os_error(ErrorCode::failed, "queue an edge");
    };
    if (line.edge_abi == 1)
        queue(gpioevent_data{time, kind}, 16);
    else
        queue(gpio_v2_line_event{time, kind, line.offset}, 256);
}

/// +N closes the contact on a line, -N opens it, and a bare number waits that many microseconds.
/// After a stall it catches up only a little, or a press would become as short as a bounce.
void play_contacts(Board& board, const std::string& folder, const Words& words) {
    constexpr Duration most_to_catch_up = 5ms;
    Time due = now();
    for (const std::string& word : words) {
        if (word[0] == '+' || word[0] == '-') {
            move_contact(board, folder, std::stoi(word.substr(1)), word[0] == '+');
            continue;
        }
        due = std::max(due, now() - most_to_catch_up) + 1us * std::stoi(word);
        SystemClock().wait_until(due);
    }
}

/// The keys' bits, and for how many microseconds. It takes no lock, which a paint would hold.
void press_plate_keys(Board& board, const Words& words) {
    const std::atomic_ref keys(board.i2c.keys_down);
    keys = std::stoi(words.at(0));
    SystemClock().wait(1us * std::stoi(words.at(1)));
    keys = 0;
}

void disturb(Board& board, const std::string& command, const Words& words) {
    if (command == "reset-counters") {
        board.module.counters() = {};
        board.calls = board.i2c.bytes_on_wire = 0;
    } else if (command == "hold") {
        Line& line = board.lines.at(std::stoi(words.at(0)));
        line.holder = -1;
        line.consumer = {};
        words.at(1).copy(line.consumer.data(), line.consumer.size() - 1);
    } else if (command == "button-to-supply") {
        board.lines.at(std::stoi(words.at(0))).to_supply = true;
    } else if (command == "backpack") {
        board.i2c = sim::I2cBus(read_i2c_model(words, board.module.model().geometry));
    } else if (command == "stranger") {
        board.strangers.at(std::stoi(words.at(0))) = {
            .is_there = true, .reply = static_cast<std::uint8_t>(std::stoi(words.at(1)))};
    } else if (command == "hold-address") {
        board.strangers.at(std::stoi(words.at(0))).is_held = true;
    } else if (command == "refuse-empty-writes") {
        board.refuses_empty_writes = true;
    } else if (command == "i2c-error") {
        board.i2c_error = std::stoi(words.at(0));
    } else if (command == "glitch") {
        board.module.glitch(std::stoi(words.at(0)), now());
    } else if (command == "scramble") {
        board.module.scramble(std::stoi(words.at(0)));
    } else if (command == "unplug") {
        board.module.unplug();
    } else if (command == "plug") {
        board.module.plug(now());
        board.i2c.power_on();
    } else if (command == "short") {
        board.module.short_pins(std::stoi(words.at(0)), std::stoi(words.at(1)));
    } else if (command == "plate-keys") {
        board.i2c.keys_down = std::stoi(words.at(0));
    } else if (command == "stall") {
        board.stalled = words.at(0) == "on";
    } else if (command == "fail-calls") {
        board.calls_to_fail = std::stoi(words.at(0));
    } else if (command != "show" && command != "create" && command != "contacts" &&
               command != "plate-press") {
        throw Error(ErrorCode::syntax, "unknown command {}", command);
    }
}

} // namespace
} // namespace fake

int main(int argc, char** argv) {
    try {
        const fake::Words all(argv, argv + argc);
        const std::string& command = all.at(2);
        const fake::Words words(all.begin() + 3, all.end());
        fake::Board& board =
            command == "create" ? fake::create(all[1], words) : fake::Board::open(all[1]);
        if (command == "contacts")
            fake::play_contacts(board, all[1], words);
        if (command == "plate-press")
            fake::press_plate_keys(board, words);
        std::unique_lock lock(board);
        fake::disturb(board, command, words);
        const fake::Board snapshot = board;
        lock.unlock();
        fmt::print("{}\n", fake::describe(snapshot).dump());
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "boardctl: %s\n", error.what());
        return 1;
    }
}
