#include "display/display.h"
#include "module/light_helper.h"
#include "runtime/run_until.h"
#include "runtime/server/unix_listener.h"
#include "scratch.h"
#include "support.h"
#include "transports/transports.h"

#include <poll.h>
#include <sys/socket.h>

namespace hd44780 {
namespace {

/// A simulated module that has the light of [backlight], as a real one does.
class LitSimulator final : public WiredTransport<std::shared_ptr<const Transport>> {
public:
    using WiredTransport::WiredTransport;

    Capabilities capabilities() const override { return {}; }
    void write(TomlWriter& file, const HardwareConfig& config) const override {
        wiring()->write(file, config);
    }
    std::unique_ptr<sim::Module> make_simulated_module(const ControllerSettings& settings,
                                                       Time now) const override {
        return wiring()->make_simulated_module(settings, now);
    }
    Hardware open(const OpenRequest& request) const override {
        Hardware hardware = wiring()->open(request);
        hardware.backlight = request.open_named_backlight();
        return hardware;
    }
    Advice advice(const HardwareConfig& config, ReadBack read_back) const override {
        return wiring()->advice(config, read_back);
    }
};

} // namespace

/// A helper that answers only when the test says so.
class SlowHelper : public testing::Test {
protected:
    SlowHelper() {
        simulate(config.hardware);
        config.hardware.transport = std::make_shared<LitSimulator>(config.hardware.transport);
        config.hardware.backlight.led = "lcd";
        config.hardware.backlight.helper = {.socket = scratch.path("helper"), .instance = "main"};
    }

    // The daemon's last level is waited for, unless no helper is left to take it.
    void TearDown() override {
        listener.reset();
        connection = Fd();
    }

    void start() { display.emplace(loop, config, scratch.path("state"), IfAbsent::fail); }

    void accept_daemon() {
        pollfd waiting{.fd = listener->fd(), .events = POLLIN, .revents = 0};
        ASSERT_EQ(::poll(&waiting, 1, 30'000), 1);
        connection = Fd(::accept(listener->fd(), nullptr, nullptr));
        ASSERT_EQ(request(), "main");
    }

    std::string request() const {
        std::string line;
        for (char byte = 0; ::recv(connection.get(), &byte, 1, 0) == 1 && byte != '\n';)
            line += byte;
        return line;
    }

    void answer(const std::string& failure) const {
        const std::string line = failure + '\n';
        ASSERT_EQ(::send(connection.get(), line.data(), line.size(), MSG_NOSIGNAL),
                  std::ssize(line));
    }

    void reach(const Display::Checkpoint& checkpoint) {
        run_until(loop, [&] { return display->has_reached(checkpoint); });
    }

    void write(const std::string& text) {
        display->apply([&](Scene& scene, Time) { scene.greet(text); });
    }

    Scratch scratch;
    std::optional<UnixListener> listener{scratch.path("helper")};
    Fd connection;
    EventLoop loop;
    Config config;
    std::optional<Display> display;
};

TEST_F(SlowHelper, HoldsUpNeitherAReloadNorText) {
    start();
    accept_daemon();
    ASSERT_EQ(request(), "100");

    config.hardware.controller.oscillator_khz = 150;
    const Time before = steady_now();
    display->reconfigure(config);
    write("Reloaded");
    reach(display->checkpoint());
    EXPECT_LT(steady_now() - before, 6s); // An answer may take 8 s.
    EXPECT_THAT(display->report().simulator.value().glass[0], StartsWith("Reloaded"));
    EXPECT_TRUE(display->report().health.light_pending);
    EXPECT_EQ(display->state(), "ok");
}

TEST_F(SlowHelper, IsWaitedForByWhoeverChangesTheLight) {
    start();
    accept_daemon();
    ASSERT_EQ(request(), "100");
    answer("");
    reach(display->checkpoint());

    display->apply([](Scene& scene, Time now) { scene.light().set_level(40, now); });
    const Display::Checkpoint dimmed = display->checkpoint();
    write("Another client");
    reach(display->checkpoint());
    EXPECT_FALSE(display->has_reached(dimmed));

    ASSERT_EQ(request(), "40");
    answer("there is no such LED");
    reach(dimmed);
    EXPECT_FAILURE(display->require_health(), "there is no such LED");
}

TEST_F(SlowHelper, GetsOnlyTheNewestLevelAndFailsWhenOverdue) {
    VirtualClock clock;
    const auto light = sysfs_backlight(config.hardware.backlight, clock);
    for (const int percent : {10, 20, 30})
        light->set(percent);
    accept_daemon();
    EXPECT_EQ(request(), "10");
    answer("");
    EXPECT_FALSE(light->confirm(0s));
    EXPECT_EQ(request(), "30");
    clock.wait(8s);
    EXPECT_FAILURE(light->confirm(0s), "does not answer");
}

} // namespace hd44780
