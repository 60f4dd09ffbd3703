// lcdctl test-pattern.

#include "lcdctl/test_pattern.h"

#include "base/strings.h"
#include "lcdctl/commands.h"

namespace hd44780::client {
namespace {

std::string rom_setting(std::size_t /*number*/, std::string_view name) {
    return fmt::format("rom = \"{}\"", name);
}

} // namespace

void show_test_pattern(const Invocation& invocation) {
    Link link(invocation.target);
    send_test_pattern(link, invocation.request.option("ttl").value_or("60s"));
    const std::string rom = link.ask("status").at("rom");
    fmt::print("Each row should start with its number, and end with \"<\" at the right edge.\n"
               "If not, change size under [display] in the configuration file.\n\n"
               "Row 1 shows three symbols after \"1>\". They tell which character set (ROM)\n"
               "the display has. Compare the first two with these pictures:\n\n{}"
               "The configuration says \"{}\". If another picture matches, put its line\n"
               "under [display]. To remove the pattern now: lcdctl remove-layer test-pattern\n",
               draw_rom_choices(rom_setting), printable(rom));
}

} // namespace hd44780::client
