#include "base/limits.h"
#include "display/event_queue.h"

#include <gmock/gmock.h>

namespace hd44780 {
namespace {

std::vector<std::string> names_in(EventQueue& queue) {
    std::vector<std::string> names;
    while (!queue.empty())
        names.push_back(queue.take().name);
    return names;
}

} // namespace

TEST(EventQueue, ItsSizeIsBoundedWhateverComesAndGoes) {
    using enum SceneEvent::Kind;
    EventQueue queue;
    queue.add({.kind = value_removed, .name = "known"});
    queue.add({.kind = reloaded});
    for (int number = 0; number < 3000; ++number) {
        const std::string name = std::to_string(number);
        queue.add({value_added, name, std::make_shared<PushedValue>()});
        queue.add({.kind = value_removed, .name = name});
        queue.add({.kind = dismissed, .name = name});
    }
    const std::vector<std::string> names = names_in(queue);
    EXPECT_LE(names.size(), 2 * limits::unread_events + 4);
    EXPECT_EQ(names.at(0), "known");
    EXPECT_EQ(names.at(1), "");
}

TEST(EventQueue, AWatcherIsToldOfTheEndOfAValueThatItSawInTheList) {
    using enum SceneEvent::Kind;
    EventQueue queue;
    queue.add({value_added, "seen", std::make_shared<PushedValue>()});
    queue.note_values_listed();
    queue.add({value_added, "unseen", std::make_shared<PushedValue>()});
    queue.add({.kind = value_removed, .name = "unseen"});
    queue.add({.kind = value_removed, .name = "seen"});
    queue.note_values_listed();
    EXPECT_THAT(names_in(queue), testing::ElementsAre("seen"));
}

} // namespace hd44780
