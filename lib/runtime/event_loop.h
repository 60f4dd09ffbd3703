#pragma once

#include "base/clock.h"
#include "base/files.h"

#include <systemd/sd-event.h>

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>

/// sd-event, for the event-loop thread only. A callback may destroy its own source. An exception
/// from one is logged, and the loop goes on.
namespace hd44780 {

/// Throws if a libsystemd call returned an error, saying "cannot `what`".
int check_sd(int result, const char* what);

/// Runs the body of a C callback or a destructor, and logs any exception instead of letting it
/// escape. Returns 0, since sd-event silently disables a source whose callback returns an error.
int run_callback(const std::function<void()>& body) noexcept;

/// Leaves these signals to SignalWatch and ChildWatch. Call it before any thread starts, so that
/// all inherit the mask.
void block_signals(std::initializer_list<int> signals);
/// For the calling thread.
void unblock_signals(std::initializer_list<int> signals);

class EventLoop {
public:
    EventLoop();
    sd_event* get() const { return event_.get(); }
    /// Returns after stop().
    void run();
    /// Calls at most one callback, and waits no longer than `timeout` for one to be due.
    void run_once(Duration timeout);
    void stop();

private:
    Handle<sd_event, sd_event_unref> event_;
};

class EventSource {
public:
    using Callback = std::function<void()>;
    EventSource(const EventSource&) = delete;
    EventSource& operator=(const EventSource&) = delete;

protected:
    explicit EventSource(Callback callback) : callback_(std::move(callback)) {}
    ~EventSource() { sd_event_source_disable_unref(source_); }

    /// The C callback of every kind of source, with the EventSource as its last argument.
    static int fire(void* self);
    void enable(int mode);

    sd_event_source* source_ = nullptr;

private:
    Callback callback_;
};

/// Calls back once, at the time last set.
class Timer : EventSource {
public:
    Timer(EventLoop& loop, Callback callback);
    void set(std::optional<Time> time);
    void set_in(Duration delay) { set(steady_now() + delay); }
};

/// Calls back once, after the current callback has returned, however often it was scheduled.
class Deferred : EventSource {
public:
    Deferred(EventLoop& loop, Callback callback);
    void schedule() { enable(SD_EVENT_ONESHOT); }
};

/// Calls back while a descriptor is ready. It starts by waiting for input.
class IoWatch : EventSource {
public:
    IoWatch(EventLoop& loop, int fd, Callback callback);
    /// A hang-up is reported even with no events asked for.
    void wait_for(std::uint32_t events);
    /// Serves it ahead of every client.
    void raise_priority();
    void suspend() { enable(SD_EVENT_OFF); }
    /// Inside the callback: what the descriptor is ready for.
    std::uint32_t ready() const { return ready_; }

private:
    std::uint32_t ready_ = 0;
};

/// Calls back for a signal, which every thread must have blocked.
class SignalWatch : EventSource {
public:
    SignalWatch(EventLoop& loop, int signal, Callback callback);
};

} // namespace hd44780
