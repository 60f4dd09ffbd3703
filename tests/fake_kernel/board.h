#pragma once

#include "hardware/simulator/i2c_bus.h"
#include "hardware/simulator/module.h"
#include "hardware/simulator/write_queue.h"

#include <pthread.h>
#include <sys/types.h>

/// A board for tests: a GPIO header with a simulated module wired to it. It lives in a mapped file,
/// so the module keeps its state while daemons come and go.
namespace fake {

using namespace hd44780;

constexpr unsigned line_count = 28;
constexpr unsigned backlight_line = 16;
/// The line behind each bit of Levels: D0-D7, RS, R/W, E, E2.
constexpr std::array<unsigned, 12> module_lines{5, 6, 12, 13, 23, 17, 18, 22, 25, 27, 24, 26};

struct Line {
    bool output = false;
    bool level = false;
    pid_t holder = 0; ///< -1 for a driver of the kernel.
    std::array<char, 32> consumer{};
    bool closed = false;    ///< Its button.
    bool to_supply = false; ///< That button goes to 3.3 V, and not to ground.
    bool pulled_down = false;
    int edge_abi = 0;    ///< 1 or 2 while its edges are wanted.
    unsigned queue = 0;  ///< They go to the FIFO of this number.
    unsigned offset = 0; ///< On its chip.

    bool held() const;
    bool reads_high() const { return closed ? to_supply : !pulled_down; }
};

/// Somebody else's chip on the I2C bus.
struct Stranger {
    bool is_there = false;
    bool is_held = false; ///< By a driver of the kernel.
    std::uint8_t reply = 0;
    std::int64_t bytes_written = 0;
};

struct Board {
    Board(const sim::Model& model, Duration cost);

    static Board& create(const std::string& folder, const sim::Model& model, Duration cost);
    static Board& open(const std::string& folder);

    /// Between processes, and released when one dies.
    void lock();
    void unlock();

    /// Passes a change of `lines` on to the module.
    void settle();
    /// When a call that is made now reaches the lines.
    Time arrival();
    /// Waits for what has queued. For `inputs`, the levels of the data lines, one bit a line.
    std::uint64_t sample(bool inputs);

    pthread_mutex_t mutex{};
    sim::Module module;
    std::array<Line, line_count> lines{};
    Duration call_cost;
    std::int64_t calls = 0;
    std::int64_t i2c_bytes_written = 0;
    Time last_edge;
    std::int64_t calls_to_fail = 0;
    bool queues_writes = false; ///< As a Raspberry Pi 5 does.
    sim::WriteQueue queue;
    sim::I2cBus i2c;
    std::array<Stranger, 128> strangers{}; ///< By address.
    bool refuses_empty_writes = false;
    int i2c_error = 0;    ///< The errno of every transfer.
    bool stalled = false; ///< Calls do not return.
};

inline std::string edge_queue_path(const std::string& folder, unsigned queue) {
    return folder + "/edges-" + std::to_string(queue);
}

inline Time now() {
    return steady_now();
}

} // namespace fake
