#pragma once

#include "content/scene/layer.h"
#include "lcdproc/widget.h"

#include <functional>
#include <list>

namespace hd44780::lcdproc {

/// LCDproc's unit of time.
constexpr Duration frame_time = 125ms;

enum class Priority { hidden, background, info, foreground, alert, input };
enum class Light { open, on, off, blink, flash };

/// What a connection has set for all of its screens.
struct Owner {
    Light light = Light::open;
    std::string name;
    std::function<void(std::string_view line)> say;
};

struct Screen {
    const Owner* owner = nullptr;
    std::string id;
    Priority priority = Priority::info;
    int height = 0; ///< If it is more than the display's, the screen scrolls.
    Duration duration = 32 * frame_time;
    std::optional<Duration> timeout; ///< What is left of it. It runs only while the screen shows.
    Light light = Light::open;
    Cursor cursor;
    std::vector<Widget> widgets; ///< Later ones cover earlier ones.
    Duration shown{};            ///< In all its turns. What moves on it goes by this.
    std::size_t bytes = 0;       ///< What it counts towards limits::text_bytes.
};

/// The screens of every client, and whose turn it is.
class Screens {
public:
    Screen* find(const Owner& owner, std::string_view id);
    Screen& add(const Owner& owner, const std::string& id);
    /// For the screens that are added from now on.
    void set_usual_duration(Duration duration) { usual_duration_ = duration; }
    /// With no id, all of the owner's.
    void remove(const Owner& owner, std::optional<std::string_view> id);
    /// A screen is about to grow or shrink. Throws at the limit.
    void account(Screen& screen, std::size_t added, std::size_t freed);

    /// Runs the timeout of the screen that shows. Call it before anything that might set one.
    void count_time(Time now);
    /// Ends timeouts, and passes the turn on.
    void advance(Time now);
    /// While a menu is open, advance() gives no screen a turn.
    void cover(bool covered) { covered_ = covered; }
    /// Gives the turn to the next screen, or with -1 to the last. False if there is no other.
    bool pass_turn(int direction, Time now);
    /// When advance() next has something to do.
    std::optional<Time> deadline() const;
    /// As of the last advance(); null if none shows.
    const Screen* current() const { return current_; }
    /// When it would have come on, had all its turns been one.
    Time current_since() const { return counted_until_ - current_->shown; }
    /// Counts the turns.
    std::uint64_t turn() const { return turn_; }

private:
    bool takes_turns() const;
    Screen* next_in_turn(int direction = 1);
    void switch_to(Screen* screen, Time now);

    std::list<Screen> screens_;
    Duration usual_duration_ = Screen{}.duration;
    Screen* current_ = nullptr;
    bool covered_ = false;
    std::uint64_t turn_ = 0;
    Time since_;
    Time counted_until_;
};

} // namespace hd44780::lcdproc
