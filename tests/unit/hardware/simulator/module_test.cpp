#include "hardware/simulator/module.h"
#include "support.h"

#include <map>

namespace hd44780 {
namespace {

using Found = std::map<std::string_view, std::int64_t>;

/// Drives the strictest module by hand, on eight bits, long after power-on.
struct Probe {
    Probe& set(Levels levels, bool drives = true) {
        module.drive(levels, drives, now);
        return *this;
    }
    Probe& wait(Duration duration) {
        now += duration;
        return *this;
    }
    Probe& sample() {
        module.sample(now);
        return *this;
    }
    /// A write that keeps every bus timing.
    Probe& write(Levels levels) {
        return wait(2us).set(levels).wait(1us).set(levels | pin::e).wait(1us).set(levels);
    }
    Probe& begin_read(Levels rs = 0) {
        return wait(2us).set(pin::rw | rs, false).wait(1us).set(pin::rw | rs | pin::e, false);
    }
    Found found() const {
        Found kinds;
        for (std::size_t i = 0; i < sim::violation_names.size(); ++i) {
            if (module.counters().violations[i] > 0)
                kinds[sim::violation_names[i]] = module.counters().violations[i];
        }
        return kinds;
    }

    sim::Module module{{{}, 8}, Time{1s}};
    Time now{2s};
};

/// `script` must be clean with a wait of `least`, and break just that rule with any less.
template <typename Script>
void expect_limit(std::string_view rule, Duration least, const Script& script) {
    Probe enough;
    script(enough, least);
    EXPECT_EQ(enough.found(), Found{}) << rule;
    Probe hasty;
    script(hasty, least - 1ns);
    EXPECT_EQ(hasty.found(), (Found{{rule, 1}}));
}

} // namespace

TEST(Simulator, EachTimingCheckFiresOneNanosecondShort) {
    using namespace pin;
    expect_limit("pulse", 480ns, [](Probe& p, Duration t) { p.set(e).wait(t).set(0); });
    expect_limit("cycle", 1200ns,
                 [](Probe& p, Duration t) { p.set(e).wait(500ns).set(0).wait(t - 500ns).set(e); });
    expect_limit("address_setup", 60ns,
                 [](Probe& p, Duration t) { p.set(rs).wait(t).set(rs | e); });
    expect_limit("address_hold", 20ns, [](Probe& p, Duration t) { p.write(0).wait(t).set(rs); });
    expect_limit("data_setup", 195ns,
                 [](Probe& p, Duration t) { p.set(e).wait(1us).set(e | 0x80).wait(t).set(0x80); });
    expect_limit("data_hold", 10ns, [](Probe& p, Duration t) { p.write(0).wait(t).set(0x80); });
    expect_limit("early_read", 360ns,
                 [](Probe& p, Duration t) { p.begin_read().wait(t).sample(); });
}

TEST(Simulator, EachKindOfWorkKeepsItBusy) {
    const auto after = [](Levels first) {
        return [first](Probe& p, Duration t) { p.write(first).wait(t - 4us).write(0x80); };
    };
    expect_limit("busy", 39us, after(0x80));
    expect_limit("busy", 43us, after(pin::rs | 'A'));
    expect_limit("busy", 1530us, after(0x01));
    expect_limit("busy", 4100us, after(0x30));
}

TEST(Simulator, AByteSentWhileBusyIsLost) {
    Probe probe;
    probe.write(0x0c).wait(1ms).write(pin::rs | 'A').write(pin::rs | 'B');
    EXPECT_THAT(probe.module.row_text(0), StartsWith("A "));
}

TEST(Simulator, ReadingDataWhileBusyIsAViolation) {
    EXPECT_EQ(Probe().write(0x80).begin_read(pin::rs).found(), (Found{{"busy", 1}}));
}

TEST(Simulator, MovingRsInsideAPulseIsAViolation) {
    EXPECT_EQ(Probe().set(pin::e).wait(1us).set(pin::e | pin::rs).found(),
              (Found{{"address_hold", 1}}));
}

TEST(Simulator, TwoDriversOfTheDataLinesAreContention) {
    EXPECT_EQ(Probe().set(pin::rw).wait(1us).set(pin::rw | pin::e).found(),
              (Found{{"contention", 1}}));
    EXPECT_EQ(Probe().begin_read().set(pin::rw | pin::e | pin::e2, false).found(),
              (Found{{"contention", 1}}));
}

TEST(Simulator, CountsAChangeToAGlyphInUse) {
    Probe probe;
    probe.write(0x48).wait(1ms).write(pin::rs | 1).wait(1ms);
    EXPECT_EQ(probe.module.counters().live_glyph_writes, 0);
    probe.write(0x80).wait(1ms).write(pin::rs | 1).wait(1ms);
    probe.write(0x48).wait(1ms).write(pin::rs | 2);
    EXPECT_EQ(probe.module.counters().live_glyph_writes, 1);
}

} // namespace hd44780
