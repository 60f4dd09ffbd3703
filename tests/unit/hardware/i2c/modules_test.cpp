// Every board, controller and light, in virtual time.

#include "bench.h"
#include "hardware/backlight/backpack_backlight.h"
#include "hardware/backlight/chip_backlight.h"
#include "hardware/controller/supervisor.h"
#include "hardware/i2c/detection.h"
#include "hardware/i2c/native_i2c_bus.h"
#include "hardware/simulator/i2c_bus.h"
#include "properties.h"

namespace hd44780 {
namespace {

struct Device {
    std::string_view board;
    std::string_view controller;
    sim::Family family;
    sim::I2cModel model;
    int light_chip = -1;
};

/// The models' pins are written out, so that a slip in the table of boards shows.
std::vector<Device> devices() {
    using enum sim::Port;
    using enum sim::Family;
    constexpr std::optional<int> none;
    std::vector<Device> all{
        {"pcf8574",
         "hd44780",
         sim::Family::hd44780,
         {pcf8574, 0x27, {0, 1, 2, none, 3, {4, 5, 6, 7}}, true}},
        {"pcf8574-lcdproc",
         "hd44780",
         sim::Family::hd44780,
         {pcf8574, 0x20, {4, 5, 6, none, 7, {0, 1, 2, 3}}}},
        {"pcf8574-mjkdz",
         "hd44780",
         sim::Family::hd44780,
         {pcf8574, 0x20, {6, 5, 4, none, 7, {0, 1, 2, 3}}}},
        {"mcp23008",
         "hd44780",
         sim::Family::hd44780,
         {mcp23008, 0x20, {1, none, 2, none, 7, {3, 4, 5, 6}}}},
        {"adafruit-plate",
         "hd44780",
         sim::Family::hd44780,
         {mcp23017, 0x20, {7, 6, 5, none, 0, {4, 3, 2, 1}}}},
        {"pcf8574", "ws0010", ws0010, {}},
        {"pcf8574", "ws0010", early_ws0010, {}},
        {"st7032", "st7032", st7032, {serial, 0x3e}},
    };
    for (int light = 0; light < 4; ++light)
        all.push_back(
            {"aip31068",
             "aip31068",
             aip31068,
             {.port = serial, .address = 0x3e, .light = static_cast<sim::LightModel>(light + 1)},
             light});
    return all;
}

struct OnI2c {
    /// Calls back after each transfer.
    struct WatchedPort final : I2cPort {
        WatchedPort(OnI2c& owner, int address)
            : bench(owner), port(owner.i2c, owner.module, owner.clock, address) {}
        void write(std::span<const std::uint8_t> bytes) override {
            port.write(bytes);
            bench.on_transfer();
        }
        std::uint8_t read() override { return port.read(); }
        OnI2c& bench;
        sim::SimulatedPort port;
    };

    explicit OnI2c(const Device& which)
        : device(which), board(find_i2c_board(which.board)),
          module({.geometry = geometry,
                  .bits = board.expander != nullptr ? 4 : 8,
                  .khz = 190,
                  .family = which.family},
                 clock.now()),
          i2c(which.model),
          supervisor([this](int) { return open(); },
                     {.geometry = geometry, .dialect = &find_dialect(which.controller)}, clock) {}

    Hardware open() {
        auto port = std::make_unique<WatchedPort>(*this, device.model.address);
        if (board.expander == nullptr) {
            Hardware hardware{std::make_unique<NativeI2cBus>(std::move(port), std::nullopt, clock)};
            if (device.light_chip >= 0) {
                const LightChip& chip = light_chips().at(device.light_chip);
                hardware.backlight = std::make_unique<ChipBacklight>(
                    chip, std::make_unique<WatchedPort>(*this, chip.addresses[0]), clock);
            }
            return hardware;
        }
        auto bus = std::make_unique<BackpackBus>(
            std::move(port),
            BackpackWiring{.pins = board.pins, .read = board.read, .board = &board}, LightPin::low,
            clock);
        auto light = std::make_unique<BackpackBacklight>(*bus, board.active_low);
        return {std::move(bus), std::move(light)};
    }

    /// What is wrong with glass, light or contrast.
    std::string wrong() const {
        const bool has_levels = device.light_chip >= 0 || board.light.colours;
        const bool lit =
            has_levels ? i2c.colour() == image.controls.colour
                       : board.expander == nullptr || i2c.light_pin_is_high() != board.active_low;
        const bool dark_enough =
            device.family != sim::Family::st7032 ||
            module.chip(0).contrast == (image.controls.contrast * 63 + 50) / 100;
        return difference(module, image) + (lit ? "" : " light") + (dark_enough ? "" : " contrast");
    }

    std::string show_after(Duration duration) {
        clock.wait(duration);
        supervisor.update(image);
        return wrong() + supervisor.health().fault;
    }

    void change(std::mt19937& random) {
        mutate(image, geometry, random, 60);
        image.controls.contrast = 10 + static_cast<int>(random() % 90);
        if (board.light.colours ||
            (device.light_chip >= 0 && light_chips().at(device.light_chip).colours))
            image.controls.colour = Colour::parse(random() % 2 == 0 ? "red" : "cyan");
    }

    static constexpr Geometry geometry{16, 2};
    Device device;
    const I2cBoard& board;
    VirtualClock clock;
    sim::Module module;
    sim::I2cBus i2c;
    Image image = Image::blank(geometry);
    std::function<void()> on_transfer = [] {};
    Supervisor supervisor;
};

} // namespace

TEST(Modules, EachIsRightAtEverySpeedAndACheckNeverShows) {
    std::mt19937 random(1);
    for (Device device : devices()) {
        for (const auto& [khz, most_bytes] :
             {std::pair{100, 8192}, {400, 61}, {400, 7}, {1000, 8192}}) {
            SCOPED_TRACE(fmt::format("{} {} {} at {} kHz", device.board, device.controller,
                                     device.light_chip, khz));
            device.model.khz = khz;
            device.model.most_bytes = most_bytes;
            OnI2c bench(device);
            for (int screens = 0; screens < 4; ++screens) {
                bench.change(random);
                bench.image.controls.cursor = screens == 3 ? Cursor{} : bench.image.controls.cursor;
                EXPECT_EQ(bench.show_after(1s), "");
            }
            int flickers = 0;
            bench.on_transfer = [&] { flickers += bench.wrong().empty() ? 0 : 1; };
            bench.module.counters().strobes = 0;
            EXPECT_EQ(bench.show_after(10s), "");
            bench.on_transfer = [] {};
            EXPECT_GT(bench.module.counters().strobes, 30);
            EXPECT_EQ(flickers, 0);
            EXPECT_EQ(bench.module.counters().total_violations(), 0);
        }
    }
}

TEST(Modules, ExpanderControllerAndLightAreAllRightWithinOneCheck) {
    std::mt19937 random(2);
    for (const Device& device : devices()) {
        OnI2c bench(device);
        bench.show_after(0s);
        int harmed = 0;
        for (int fault = 0; fault < 100; ++fault) {
            if (fault % 3 == 0) {
                bench.module.power_on(bench.clock.now());
                bench.i2c.power_on();
            } else {
                bench.module.scramble(random());
                bench.i2c.scramble(random());
            }
            harmed += bench.wrong().empty() ? 0 : 1;
            if (fault % 2 == 0) {
                bench.change(random);
                bench.show_after(1s);
            }
            ASSERT_EQ(bench.show_after(10s), "") << device.board << ' ' << device.controller << ' '
                                                 << device.light_chip << ", fault " << fault;
        }
        EXPECT_GT(harmed, 90);
    }
}

RC_GTEST_PROP(Modules, AnOledOnGpioStartsFromAnyStateWithNoViolation, ()) {
    const bool early = pick(0, 1) == 1;
    Assembly assembly{{.bits = early ? 4 : pick(1, 2) * 4,
                       .khz = pick(190, 350),
                       .family = early ? sim::Family::early_ws0010 : sim::Family::ws0010},
                      static_cast<Pacing>(pick(0, 2)),
                      400ns};
    Bench bench(assembly);
    if (pick(0, 3) > 0) {
        bench.clock.wait(1s);
        bench.module.scramble(pick(0, 1 << 30));
    }
    ControllerSettings settings = assembly.settings();
    settings.dialect = &find_dialect("ws0010");
    const bool russian = pick(0, 1) == 1;
    settings.font = settings.dialect->font_for(russian ? "cyrillic" : "A00")->number;
    Driver driver(bench.bus, settings, bench.clock);
    driver.initialise();
    const Image image = image_of({}, {"Hello", "", std::string(20, 'x'), std::string(20, 'y')});
    driver.show(image);
    driver.check(image);
    RC_ASSERT(difference(bench.module, image) == "");
    RC_ASSERT(bench.module.chip(0).font == (russian ? 2 : 0));
    RC_ASSERT(bench.module.counters().total_violations() == 0);
}

TEST(Detection, TellsEachBoardWithoutFightingALineOrReadingWhatMayHang) {
    for (const Device& device : devices()) {
        for (const bool was_used : {false, true}) {
            OnI2c bench(device);
            bench.clock.wait(1s);
            if (was_used)
                bench.show_after(0s);
            sim::SimulatedPort port(bench.i2c, bench.module, bench.clock, device.model.address);
            const Detection found = detect(port, device.model.address);
            const bool is_serial = device.model.port == sim::Port::serial;
            EXPECT_EQ(harmless_probe(device.model.address) == ProbeTransfer::read, !is_serial);
            EXPECT_THAT(found.boards, testing::Contains(&bench.board)) << device.board;
            EXPECT_EQ(found.boards.size(), is_serial ? 3U : 1U) << device.board;
            EXPECT_EQ(found.may_assume, device.model.port == sim::Port::pcf8574) << device.board;
            EXPECT_TRUE(!found.may_assume || found.active_low != device.model.light_pulled_down);
            EXPECT_EQ(bench.module.counters()[sim::Violation::contention], 0) << device.board;
        }
    }
}

TEST(Detection, IsNotMisledByAGroundedRwOrByWhatTheModuleShows) {
    for (std::size_t map = 0; map < 3; ++map) {
        for (int nibble = -1; nibble < 16; ++nibble) {
            Device device = devices().at(map);
            device.model.rw_grounded = nibble < 0;
            OnI2c bench(device);
            bench.image.codes.assign(bench.image.codes.size(),
                                     static_cast<std::uint8_t>(nibble * 17));
            bench.show_after(1s);
            sim::SimulatedPort port(bench.i2c, bench.module, bench.clock, device.model.address);
            const Detection found = detect(port, device.model.address);
            SCOPED_TRACE(fmt::format("{}, {}", device.board, nibble));
            EXPECT_THAT(found.boards, testing::Contains(&bench.board));
            EXPECT_EQ(found.may_assume, map == 0 || nibble >= 0);
        }
    }
}

} // namespace hd44780
