#include "bench.h"
#include "properties.h"

namespace hd44780 {
namespace {

Assembly pick_assembly() {
    Assembly assembly;
    Geometry& geometry = assembly.model.geometry;
    geometry.columns = pick(4, 20) * 2;
    geometry.rows = 1 << pick(0, 2);
    geometry.split = geometry.rows == 1 && pick(0, 1) == 1;
    geometry.tall_font = !geometry.two_lines() && pick(0, 1) == 1;
    assembly.model.bits = pick(1, 2) * 4;
    assembly.model.khz = pick(190, 350);
    assembly.model.datasheet = pick(0, sim::datasheets.size() - 1);
    assembly.pacing = static_cast<Pacing>(pick(0, 2));
    assembly.call_cost = *rc::gen::element(0ns, 400ns, 1500ns, 16000ns);
    assembly.timing = *rc::gen::elementOf(timing::all);
    assembly.queues_writes = pick(0, 1) == 1;
    assembly.model.quick_home = pick(0, 3) == 0;
    return assembly;
}

} // namespace

RC_GTEST_PROP(Driver, AnySequenceOfScreensEndsWithTheLast, ()) {
    const Assembly assembly = pick_assembly();
    const Geometry& geometry = assembly.model.geometry;
    Bench bench(assembly);
    bench.driver.initialise();
    std::mt19937 random(pick(0, 1 << 30));
    Image image = Image::blank(geometry);
    for (int screens = pick(1, 8); screens > 0; --screens) {
        mutate(image, geometry, random, pick(0, 100));
        image.controls.display = pick(0, 9) > 0;
        bench.driver.show(image);
        RC_ASSERT(difference(bench.module, image) == "");
    }
    RC_ASSERT(bench.module.counters().total_violations() == 0);
    RC_ASSERT(bench.module.counters().live_glyph_writes == 0);
    RC_ASSERT(bench.module.counters().clears == geometry.controllers());
}

RC_GTEST_PROP(Driver, InitialisesFromAnyState, ()) {
    const Assembly assembly = pick_assembly();
    const Geometry& geometry = assembly.model.geometry;
    Bench bench(assembly);
    for (int strobes = pick(0, 60); strobes > 0; --strobes) {
        bench.clock.wait(50ms);
        bench.bus.write_once(pick(0, 1), pick(0, 255));
    }
    bench.driver.initialise();
    const Image image = image_of(geometry, {"Hello"});
    bench.driver.show(image);
    RC_ASSERT(difference(bench.module, image) == "");
    RC_ASSERT(bench.module.counters().total_violations() == 0);
}

TEST(Driver, SendsOnlyWhatChanged) {
    Bench bench(Assembly{});
    bench.driver.initialise();
    bench.driver.show(image_of({}, {"12:34:56", "second row"}));
    bench.module.counters() = {};
    bench.driver.show(image_of({}, {"12:34:57", "second row"}));
    EXPECT_EQ(bench.module.counters().writes, 1);
    EXPECT_EQ(bench.module.counters().instructions, 1);
    bench.module.counters() = {};
    bench.driver.show(image_of({}, {"12:34:57", "second row"}));
    EXPECT_EQ(bench.module.counters().strobes, 0);
}

TEST(Driver, FollowsTheCounterThroughEveryRow) {
    Bench bench(Assembly{});
    bench.driver.initialise();
    bench.driver.show(image_of({}, {"", "abc"}));
    bench.module.counters() = {};
    bench.driver.show(image_of({}, std::vector(4, std::string(20, 'x'))));
    EXPECT_EQ(bench.module.counters().writes, 80);
    EXPECT_EQ(bench.module.counters().instructions, 0);
}

TEST(Driver, RewritesACellOnlyWhereThatBeatsAJump) {
    for (const auto& [call_cost, writes] : {std::pair{400ns, 3}, {16000ns, 4}}) {
        Bench bench(Assembly{{}, Pacing::timed, call_cost});
        bench.driver.initialise();
        bench.module.counters() = {};
        bench.driver.show(image_of({}, {" a b  c"}));
        EXPECT_EQ(bench.module.counters().writes, writes);
    }
}

TEST(Driver, AModuleSlowerThanAssumedLosesBytesUnlessPolled) {
    for (const Pacing pacing : {Pacing::timed, Pacing::poll, Pacing::measured}) {
        Bench bench(Assembly{{{}, 4, 150}, pacing});
        bench.driver.initialise();
        bench.driver.show(image_of({}, {"Hello"}));
        EXPECT_EQ(bench.module.counters()[sim::Violation::busy] > 0, pacing == Pacing::timed);
    }
}

TEST(Driver, SelectsTheTallFont) {
    Bench bench(Assembly{{{.columns = 20, .rows = 1, .tall_font = true}}});
    bench.driver.initialise();
    EXPECT_TRUE(bench.module.chip(0).tall_font);
}

} // namespace hd44780
