#pragma once

#include "content/scene/scene.h"
#include "lcdpages/pages/layer_writer.h"
#include "lcdpages/planner.h"

namespace hd44780::pages {

/// A pages file on a daemon's scene, in virtual time. The test speaks for the file's own sources.
class VirtualPages {
public:
    explicit VirtualPages(const std::string& file, Geometry geometry = {16, 2});

    void reload(const std::string& file);
    /// What a command prints from now on, and how long it takes. A text of "fail" is a failure.
    void answer(const std::string& value, const std::string& text, Duration takes = 0s);
    /// A line of a stream.
    void say(const std::string& value, const std::string& line);
    /// Any outcome of a source that keeps running.
    void post(const std::string& value, ReadOutcome outcome);
    void pass(Duration time);
    /// As if the program had been stopped.
    void stall(Duration time) { now_ += time; }
    void cover(bool is_covered);
    /// Dismisses the notification that shows, or else turns the page.
    void press();

    /// Its rows, parted by |, without the blanks at their ends.
    std::string screen();
    /// Each screen that shows in that time, from now on.
    std::vector<std::string> screens_within(Duration time);
    int starts_of(const std::string& value) { return scripts_[value].starts; }
    Time now() const { return now_; }
    const Scene& scene() const { return scene_; }

    std::vector<std::string> log;
    std::vector<std::string> sounded; ///< The texts of the alerts.
    int steps = 0;
    int batches = 0;

private:
    struct Script {
        std::string text;
        Duration takes{};
        int starts = 0;
        const JobContext* running = nullptr;
        Time ends = Time::max();
    };
    class Job;

    std::string composed_screen() const;
    void step();
    void send(const std::string& line);
    void announce();

    EventLoop loop_;
    Time now_{24h};
    Time next_step_ = Time::max();
    ClockTicks ticks_{.full_minute = now_};
    std::map<std::string, Script> scripts_;
    Complaints complaints_;
    Planner planner_;
    LayerWriter writer_{"pages"};
    Scene scene_;
    std::vector<std::string> screens_;
};

/// [values.NAME] as a command, or as a stream, with further keys.
std::string command(const std::string& name, const std::string& keys = "");
std::string stream(const std::string& name, const std::string& keys = "");
/// [[page]], with the items of `rows` and further keys.
std::string page(const std::string& rows, const std::string& keys = "");

} // namespace hd44780::pages
