#pragma once

#include "base/backoff.h"
#include "base/keys.h"
#include "hardware/keys/input_wiring.h"
#include "runtime/event_loop.h"

#include <map>
#include <memory>

namespace hd44780 {

class InputDevice;

/// The keys of the input devices that the configuration names. Each may come late, go and return.
/// For the event-loop thread only.
class InputKeys {
public:
    using Listener = std::function<void(const std::vector<KeyEvent>&)>;

    InputKeys(EventLoop& loop, InputWiring wiring, Listener listener);
    ~InputKeys();

    /// Every key that the devices which are there can give.
    std::vector<std::string> names() const;
    /// Why some device cannot be had; empty if all can.
    const std::string& fault() const { return fault_; }
    void release_keys(std::vector<KeyEvent>& events) const;

private:
    struct Open {
        std::unique_ptr<InputDevice> device;
        std::unique_ptr<IoWatch> watch;
    };

    void watch_folders();
    void take_folder_news();
    void open_devices();
    void open_device(const std::string& path);
    void report(std::string fault);
    void service();

    EventLoop& loop_;
    InputWiring wiring_;
    Listener listener_;
    std::map<std::string, Open> devices_; ///< By path.
    std::string fault_;
    Fd folder_news_;
    IoWatch folder_watch_;
    Backoff backoff_;
    Timer retry_timer_;
    Timer repeat_timer_;
};

} // namespace hd44780
