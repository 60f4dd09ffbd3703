#pragma once

#include "base/files.h"
#include "hardware/controller/paint_budget.h"
#include "module/opener.h"
#include "runtime/if_absent.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace hd44780 {

/// What the simulated module shows and has counted.
struct SimulatorReport {
    std::vector<std::string> glass;
    std::int64_t violations = 0;
    bool operator==(const SimulatorReport&) const = default;
};

struct ModuleReport {
    std::uint64_t serial = 0; ///< Of the newest image that was shown, or that met a fault.
    std::int64_t paints = 0;
    Health health;
    std::optional<SimulatorReport> simulator;
    std::optional<Examination> examination; ///< The last one asked for, if the module can be read.
    bool operator==(const ModuleReport&) const = default;
};

/// The only thread that touches the hardware. Its members are for the event-loop thread, and none
/// but the destructor waits for the module.
class ModuleThread {
public:
    ModuleThread(const HardwareConfig& config, int backlight, IfAbsent if_absent);
    /// Tries the last image posted at once, even during a fault. Then parks the lines and lets go.
    ~ModuleThread();

    struct Job {
        Image image;
        std::uint64_t serial = 0;
        std::size_t changes = 0;   ///< How many requests the image stands for.
        bool examine = false;      ///< Test the module first.
        bool awaits_light = false; ///< If it is the last: let go only once the light has answered.
    };

    /// Replaces any image that is still waiting.
    void post(Job job);
    /// Readable when there is a new report.
    int report_fd() const { return reported_.get(); }
    ModuleReport take_report();
    /// Each change of the plate's keys since the last call. They too make report_fd() readable.
    std::vector<unsigned> take_plate_keys();
    /// How long the thread has been at its current piece of work; zero while it waits for one.
    Duration busy_for();

private:
    void run();
    void perform(Job& job);
    bool await_work(std::optional<Job>& job);
    void note_plate_keys(unsigned down);
    void publish(std::uint64_t serial);

    // Once the thread runs, only it uses these.
    SystemClock clock_;
    ModuleOpener opener_;
    Supervisor supervisor_;
    PaintBudget budget_;
    std::int64_t paints_ = 0;
    unsigned plate_keys_down_ = 0;
    std::optional<Examination> examination_;
    Time examined_;
    std::string fault_when_examined_;

    std::mutex mutex_;
    std::condition_variable wake_;
    std::optional<Job> mailbox_;
    ModuleReport report_;
    std::vector<unsigned> plate_keys_;
    std::optional<Time> busy_since_;
    bool stopping_ = false;

    Fd reported_;
    std::thread thread_;
};

} // namespace hd44780
