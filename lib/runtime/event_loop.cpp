#include "runtime/event_loop.h"

#include "base/error.h"
#include "runtime/logging.h"

#include <csignal>

namespace hd44780 {

int check_sd(int result, const char* what) {
    if (result < 0)
        throw os_error(ErrorCode::failed, what, -result);
    return result;
}

namespace {

void change_signal_mask(int how, std::initializer_list<int> signals) {
    sigset_t set;
    sigemptyset(&set);
    for (const int signal : signals)
        sigaddset(&set, signal);
    ::pthread_sigmask(how, &set, nullptr);
}

} // namespace

void block_signals(std::initializer_list<int> signals) {
    // Inherited as ignored, it would have the kernel reap each child before its status is read.
    if (std::ranges::count(signals, SIGCHLD) > 0)
        std::signal(SIGCHLD, SIG_DFL);
    change_signal_mask(SIG_BLOCK, signals);
}

void unblock_signals(std::initializer_list<int> signals) {
    change_signal_mask(SIG_UNBLOCK, signals);
}

EventLoop::EventLoop() {
    sd_event* event = nullptr;
    check_sd(sd_event_new(&event), "create the event loop");
    event_.reset(event);
}

void EventLoop::run() {
    check_sd(sd_event_loop(event_.get()), "run the event loop");
}

void EventLoop::run_once(Duration timeout) {
    const auto us = std::chrono::ceil<std::chrono::microseconds>(timeout);
    check_sd(sd_event_run(event_.get(), us.count()), "run the event loop");
}

void EventLoop::stop() {
    check_sd(sd_event_exit(event_.get(), 0), "stop the event loop");
}

int run_callback(const std::function<void()>& body) noexcept {
    try {
        body();
    } catch (const std::exception& error) {
        log::error(error.what());
    }
    return 0;
}

int EventSource::fire(void* self) {
    const Callback callback = static_cast<EventSource*>(self)->callback_; // It may destroy `self`.
    return run_callback(callback);
}

void EventSource::enable(int mode) {
    check_sd(sd_event_source_set_enabled(source_, mode), "switch an event source");
}

Timer::Timer(EventLoop& loop, Callback callback) : EventSource(std::move(callback)) {
    constexpr std::uint64_t accuracy_us = 1000; // The default is a quarter of a second.
    const auto handler = [](sd_event_source*, std::uint64_t, void* self) { return fire(self); };
    check_sd(sd_event_add_time(loop.get(), &source_, CLOCK_MONOTONIC, 0, accuracy_us, handler,
                               static_cast<EventSource*>(this)),
             "create a timer");
    enable(SD_EVENT_OFF);
}

void Timer::set(std::optional<Time> time) {
    if (!time) {
        enable(SD_EVENT_OFF);
        return;
    }
    const auto us = std::chrono::ceil<std::chrono::microseconds>(time->time_since_epoch());
    check_sd(sd_event_source_set_time(source_, us.count()), "set a timer");
    enable(SD_EVENT_ONESHOT);
}

Deferred::Deferred(EventLoop& loop, Callback callback) : EventSource(std::move(callback)) {
    const auto handler = [](sd_event_source*, void* self) { return fire(self); };
    check_sd(sd_event_add_defer(loop.get(), &source_, handler, static_cast<EventSource*>(this)),
             "create an event source");
    enable(SD_EVENT_OFF);
}

IoWatch::IoWatch(EventLoop& loop, int fd, Callback callback) : EventSource(std::move(callback)) {
    // sd_event_source_get_io_revents() gives nothing inside the callback.
    const auto handler = [](sd_event_source*, int, std::uint32_t events, void* self) {
        static_cast<IoWatch*>(static_cast<EventSource*>(self))->ready_ = events;
        return fire(self);
    };
    check_sd(sd_event_add_io(loop.get(), &source_, fd, EPOLLIN, handler,
                             static_cast<EventSource*>(this)),
             "watch a descriptor");
}

void IoWatch::wait_for(std::uint32_t events) {
    check_sd(sd_event_source_set_io_events(source_, events), "watch a descriptor");
    enable(SD_EVENT_ON);
}

void IoWatch::raise_priority() {
    check_sd(sd_event_source_set_priority(source_, SD_EVENT_PRIORITY_IMPORTANT),
             "watch a descriptor");
}

SignalWatch::SignalWatch(EventLoop& loop, int signal, Callback callback)
    : EventSource(std::move(callback)) {
    const auto handler = [](sd_event_source*, const signalfd_siginfo*, void* self) {
        return fire(self);
    };
    check_sd(
        sd_event_add_signal(loop.get(), &source_, signal, handler, static_cast<EventSource*>(this)),
        "watch a signal");
    // Ahead of any request that was sent after the signal.
    check_sd(sd_event_source_set_priority(source_, SD_EVENT_PRIORITY_IMPORTANT), "watch a signal");
}

} // namespace hd44780
