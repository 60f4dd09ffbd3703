#include "lcdpages/pages_file.h"
#include "lcdpages/players/player_command.h"
#include "support.h"

namespace hd44780::pages {
namespace {

TEST(PlayerFile, MistakesAreNamedAndCiteNoPassword) {
    for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
             {"player.mpd = 'secret@host'", "give a password with the key password"},
             {"player.mpd = 6600", "must be a host"},
             {"player.mpd = 'http://host'", "must be a host"},
             {"player.mpd = 'host:0'", "the port"},
             {"player.host = 'host'", "did you mean \"mpd\""},
             {"player.password = \"secret\\nkill\"", "must be one line"},
             {"player = { password = 'secret', password_file = '/p' }", "only one of"},
             {"player.password_file = 'p'", "must be a full path"},
             {"page.rows = ['${player.titel}']", "did you mean \"player.title\""},
             {"page.rows = [{ bar = 'player.title' }]", "is not a number"},
             {"values.v = { from = 'player.title', every = '1s' }", "does not apply"},
         }) {
        const std::string failure = failure_of([&, text = file] { parse_pages(text, "p"); });
        EXPECT_THAT(failure, HasSubstr(message));
        EXPECT_EQ(failure.find("secret"), failure.npos);
    }
    EXPECT_EQ(parse_pages("player.mpd = '[::1]:6601'", "p").player.mpd,
              (ServerAddress{"::1", 6601}));
    EXPECT_EQ(parse_pages("player.mpd = '::1'", "p").player.mpd, (ServerAddress{"::1", 6600}));

    EXPECT_EQ(parse_player_command(" Volume -2% ").amount, -2);
    EXPECT_FAILURE(parse_player_command("togle"), "did you mean \"toggle\"");
    EXPECT_FAILURE(parse_player_command("next 2"), "takes nothing after it");
    for (const char* command : {"volume", "volume 101", "volume +-2", "volume 2.5", "volume up"})
        EXPECT_FAILURE(parse_player_command(command), "needs one number up to 100");
}

} // namespace
} // namespace hd44780::pages
