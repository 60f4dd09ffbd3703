#include "base/files.h"
#include "base/strings.h"
#include "protocol/request.h"
#include "support.h"
#include "targets.h"

namespace hd44780 {

// A corpus has one input a line, with the socket protocol's escapes.
TEST(Fuzz, EveryCorpusReplays) {
    for (const auto& [name, target] : fuzz_targets()) {
        const std::string corpus =
            read_file(fmt::format(SOURCE_DIR "/tests/fuzz/corpus/{}.txt", name), 1 << 24);
        EXPECT_GT(corpus.size(), 100U) << name;
        Request escaped(find_verb("print"));
        escaped.set("escapes", "on");
        for (const std::string_view line : split(corpus, '\n')) {
            escaped.text = line;
            EXPECT_NO_THROW(target(text_of(escaped))) << name << ": " << line;
        }
    }
}

} // namespace hd44780
