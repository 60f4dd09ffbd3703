// The order and the length of the pages' turns, while pages come and go at random.

#include "pages/virtual_pages.h"
#include "properties.h"

namespace hd44780::pages {

TEST(Pager, TurnsKeepTheFilesOrderAndTheirLengthWhateverComesAndGoes) {
    EXPECT_TRUE(rc::check([] {
        std::string file;
        for (const std::string name : {"a", "b", "c", "d"})
            file += page("'" + name + "'", "when = '" + name + "'\nseconds = 3") + stream(name);
        VirtualPages pages(file);
        std::string qualified = "abcd";
        for (const char name : qualified)
            pages.say({name}, "on");
        std::string shown = pages.screen();
        int age = 0;
        for (int second = 0; second < 12; ++second) {
            const int place = pick(0, 3);
            const bool is_on = pick(0, 1) == 1;
            qualified[place] = is_on ? "abcd"[place] : ' ';
            pages.say({"abcd"[place]}, is_on ? "on" : "");
            const std::string ring = qualified + qualified;
            const std::size_t start = shown.empty() ? 0 : shown[0] - 'a' + 1;
            const std::size_t next = ring.find_first_not_of(' ', start);
            const bool stays = !shown.empty() && qualified.find(shown) != qualified.npos;
            const std::string now = pages.screen();
            if (!stays || age >= 3)
                RC_ASSERT(now == (next == ring.npos ? "" : ring.substr(next, 1)));
            else
                RC_ASSERT(now == shown);
            age = now == shown ? age + 1 : 1;
            shown = now;
            pages.stall(1s);
        }
    }));
}

} // namespace hd44780::pages
