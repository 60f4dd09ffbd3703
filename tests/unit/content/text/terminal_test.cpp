#include "content/text/terminal.h"
#include "support.h"

namespace hd44780 {

TEST(Terminal, ShowsWhatATerminalWouldHoweverTheStreamIsCut) {
    const std::vector<std::pair<std::string, std::deque<std::string>>> cases{
        {"\r10%\r20%", {"20%"}},
        {"long line\rshort", {"shortline"}},
        {"long line\r\x1b[Kshort\r\n", {"short"}},
        {"12\b3é", {"13é"}},
        {"a\nb\nc\nopen", {"c", "open"}},
        {"a\nb\nc\n", {"b", "c"}},
        {"a 1\nb 1\n\x1b[2A\x1b[3G2\n", {"a 2", "b 1"}},
        {"old\n\x1b[H\x1b[2Jnew", {"new"}},
        {"\x1b[1;31mred\x1b[0m\x1b]0;title\a\x1b[?25l\x1b(B!", {"red!"}},
        {"caf\xe9 x", {"café x"}},
    };
    for (const auto& [stream, lines] : cases) {
        for (const std::size_t piece : {std::size_t{1}, stream.size()}) {
            Terminal terminal(2, [](const std::string&) {});
            for (std::size_t at = 0; at < stream.size(); at += piece)
                terminal.feed(std::string_view(stream).substr(at, piece));
            EXPECT_EQ(terminal.lines(), lines) << stream;
        }
    }
}

TEST(Terminal, TellsEachLineOnceAndKeepsLittleOfAnEndlessOne) {
    std::vector<std::string> told;
    Terminal terminal(1, [&](const std::string& line) { told.push_back(line.substr(0, 3)); });
    terminal.feed("\r1\r2\r\n\n" + std::string(100'000, 'x') + "\x1b]" + std::string(100'000, 'y'));
    EXPECT_LE(terminal.open_line().size(), 1024U);
    terminal.finish();
    EXPECT_THAT(told, ElementsAre("1", "2", "xxx"));
}

} // namespace hd44780
