#include "lcdctl/setup/i2c_search.h"

#include "base/strings.h"
#include "base/values.h"
#include "hardware/gpio/chip_finder.h"
#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"

#include <algorithm>

namespace hd44780::client {
namespace {

using Scan = std::vector<ProbeResult>;

/// The usual backpack with a PCF8574A in place of its PCF8574.
constexpr int usual_pcf8574a_address = 0x3f;

bool is_raspberry_pi() {
    return GpioChips::scan().default_chip("", {}) != nullptr;
}

/// "/dev/i2c-1 (NAME) or /dev/i2c-2 (NAME)".
std::string list_buses(const std::vector<int>& buses) {
    std::vector<std::string> titles;
    for (const int bus : buses) {
        titles.push_back(i2c_bus_path(bus));
        if (const std::string name = i2c_adapter_name(bus); !name.empty())
            titles.back() += " (" + name + ')';
    }
    return alternatives({titles.begin(), titles.end()});
}

std::string list_addresses(const std::vector<int>& addresses) {
    std::vector<std::string> texts(addresses.size());
    std::ranges::transform(addresses, texts.begin(), address_text);
    return alternatives({texts.begin(), texts.end()});
}

Error missing_bus(std::string_view bus) {
    const std::vector<int> others = i2c_buses();
    std::string hint;
    if (!others.empty())
        hint = fmt::format(". If the display is on {}, give that number with --bus",
                           list_buses(others));
    return {ErrorCode::device,
            "I2C is not enabled: there is no {}. On Raspberry Pi OS, run sudo raspi-config nonint "
            "do_i2c 0; elsewhere, enable the bus and run sudo modprobe i2c-dev. Then run setup "
            "again{}",
            bus, hint};
}

void require_bus(int bus) {
    if (std::ranges::count(i2c_buses(), bus) == 0)
        throw missing_bus(i2c_bus_path(bus));
}

// A Raspberry Pi has other buses, for HDMI and the camera, even while the header's is off. On other
// computers a bus may carry the power controller. So only one bus is ever looked at.
int unnamed_bus(const SetupOptions& options) {
    if (const std::optional<int> header = header_bus())
        return *header;
    if (is_raspberry_pi())
        throw missing_bus("bus on the header's pins 3 and 5");
    const std::vector<int> buses = i2c_buses();
    if (buses.empty())
        throw missing_bus("/dev/i2c-*");
    if (buses.size() == 1)
        return buses.front();
    if (options.yes)
        throw Error(ErrorCode::invalid,
                    "the display may be on {}; give that bus's number with --bus",
                    list_buses(buses));
    int bus = 0;
    ask(fmt::format("Which I2C bus is the display on: {}? Type the number after i2c-:",
                    list_buses(buses)),
        "", [&](const std::string& answer) { bus = parse_integer("the bus", answer, 0, 1023); });
    return bus;
}

Scan scan_addresses(int bus, const I2cBoard* board) {
    Scan scan;
    for (const int address : module_addresses(board)) {
        stop_if_interrupted();
        scan.push_back(probe_address(bus, address, harmless_probe(address)));
    }
    return scan;
}

std::vector<int> addresses_in(const Scan& scan, Presence presence) {
    std::vector<int> addresses;
    for (const ProbeResult& result : scan) {
        if (result.presence == presence)
            addresses.push_back(result.address);
    }
    return addresses;
}

/// Of the board that is named, or else of any.
bool is_factory_address(int address, const I2cBoard* named) {
    if (named != nullptr)
        return is_sold_at(address, *named);
    return std::ranges::any_of(i2c_boards(),
                               [&](const I2cBoard& board) { return is_sold_at(address, board); });
}

std::optional<int> held_factory_address(const Scan& scan, const I2cBoard* named) {
    for (const int held : addresses_in(scan, Presence::held)) {
        if (is_factory_address(held, named))
            return held;
    }
    return std::nullopt;
}

/// For an adapter that sends no empty message. A module takes a zero as the start of instructions,
/// of which none follow.
ProbeResult probe_with_a_byte(int bus, int address) {
    return probe_address(bus, address, ProbeTransfer::zero_byte);
}

/// For when nothing else answers. The lone chip that it may find is the one that `--yes` confirms.
void probe_the_rest(int bus, const SetupOptions& options, Scan& scan) {
    for (ProbeResult& result : scan) {
        if (result.presence != Presence::unsupported)
            continue;
        if (options.yes && held_factory_address(scan, options.board))
            return;
        const std::string question = fmt::format("On this I2C bus, setup can find a display at {} "
                                                 "only by writing a byte there. May setup "
                                                 "do that?",
                                                 address_text(result.address));
        if (!options.yes && !confirm(question, true))
            throw Error(ErrorCode::cancelled, "nothing was changed");
        result = probe_with_a_byte(bus, result.address);
    }
}

/// What else a user who hears that nothing answers at `addresses` should know, in sentences.
std::string further_advice(int bus, const std::vector<int>& addresses, const I2cBoard* named) {
    std::string advice;
    std::vector<int> others = i2c_buses();
    std::erase(others, bus);
    const std::optional<int> header = header_bus();
    if (header && *header != bus)
        advice += fmt::format(". If it is on the header's pins 3 and 5, give --bus {}", *header);
    else if (!others.empty())
        advice += fmt::format(". If it is on {}, give that number with --bus", list_buses(others));
    if (named != nullptr)
        return fmt::format("{}. Note that {}", advice, named->addresses);
    // No expander answers for these, so the cause may be the module itself.
    for (const I2cBoard& board : i2c_boards()) {
        if (board.expander == nullptr && std::ranges::count(addresses, board.address) > 0)
            advice += fmt::format(". Note that {}", board.addresses);
    }
    return advice;
}

/// What the kernel has said comes before any advice about wires.
Error nothing_found(int bus, const Scan& scan, const I2cBoard* board) {
    std::string causes;
    for (const ProbeResult& result : scan) {
        if (result.presence == Presence::held)
            causes += (causes.empty() ? "" : ". ") + result.trouble;
    }
    const auto failed = std::ranges::find(scan, Presence::failed, &ProbeResult::presence);
    if (failed != scan.end())
        causes += (causes.empty() ? "" : ". ") + failed->trouble;
    if (!causes.empty())
        return {ErrorCode::device, "{}", causes};
    std::string place = "the addresses that displays use (0x20-0x27 and 0x38-0x3f)";
    if (board != nullptr)
        place = fmt::format("the addresses that the board {} uses", board->name);
    return {ErrorCode::device,
            "nothing answers on {} at {}; check that the display has power, and that SDA "
            "and SCL are not swapped{}",
            i2c_bus_path(bus), place, further_advice(bus, module_addresses(board), board)};
}

std::string boards_with_registers() {
    std::vector<const I2cBoard*> boards = boards_with(ProbeSignature::one_port);
    std::ranges::copy(boards_with(ProbeSignature::two_ports), std::back_inserter(boards));
    return list_boards(boards);
}

/// Why the lone chip at `address` may be somebody else's. Empty if there is no sign of that.
std::string doubt_about(int bus, int address, const Scan& scan, const I2cBoard* named) {
    if (!is_factory_address(address, named))
        return "that is not a usual address for a display";
    if (const std::optional<int> held = held_factory_address(scan, named))
        return fmt::format("the display may be the chip that a kernel driver uses at {}",
                           address_text(*held));
    const bool expects_port = named == nullptr || named->signature == ProbeSignature::no_registers;
    if (!expects_port || harmless_probe(address) != ProbeTransfer::read)
        return "";
    I2cDevice device(bus, address);
    const Appearance appearance = appearance_of(device);
    if (appearance == Appearance::registers)
        return fmt::format("it answers like the board {}, but so do many other chips",
                           boards_with_registers());
    // A board of relays at rest looks so. But so does a backpack whose R/W is not wired.
    if (appearance == Appearance::idle_port && named == nullptr &&
        !is_sold_at(address, i2c_boards().front()))
        return "no display seems to be connected to its pins";
    return "";
}

int confirm_lone_find(int address, const std::string& doubt, const SetupOptions& options) {
    if (options.yes && !doubt.empty())
        throw Error(ErrorCode::invalid,
                    "the chip at {0} may not be the display: {1}. If it is the display, give "
                    "--address {0}{2}",
                    address_text(address), doubt,
                    options.board == nullptr ? ", and --board if you know it" : "");
    if (options.yes)
        return address;
    std::string warning = "Other I2C devices can have that address too.";
    if (!doubt.empty())
        warning = fmt::format("It may be another device: {}.", doubt);
    if (!confirm(warning + " Is it the display, and may setup write to it?", doubt.empty()))
        throw Error(ErrorCode::cancelled, "nothing was changed");
    return address;
}

void tell_what_was_left_out(const Scan& scan) {
    for (const ProbeResult& result : scan) {
        if (result.presence == Presence::held)
            say(result.trouble + '.');
        if (result.presence == Presence::unsupported)
            say(fmt::format(
                "On this I2C bus, setup cannot check {0} without writing to it. If the display is "
                "there, run setup with --address {0}.",
                address_text(result.address)));
    }
}

} // namespace

std::string address_text(int address) {
    return fmt::format("{:#04x}", address);
}

std::string list_boards(const std::vector<const I2cBoard*>& boards) {
    std::vector<std::string_view> names(boards.size());
    std::ranges::transform(boards, names.begin(), &I2cBoard::name);
    return alternatives(names);
}

bool is_sold_at(int address, const I2cBoard& board) {
    const bool is_usual_board = &board == &i2c_boards().front();
    return address == board.address || (is_usual_board && address == usual_pcf8574a_address);
}

std::optional<int> header_bus() {
    if (const std::optional<int> bus = pi_header_bus())
        return bus;
    // Without sysfs, as in some containers, or on a kernel that names no controller, there is only
    // the custom of Raspberry Pi OS to go by.
    constexpr int usual = 1;
    const std::string name = i2c_adapter_name(usual);
    const bool is_anonymous = name.empty() || name == "bcm2835 I2C adapter";
    if (is_anonymous && std::ranges::count(i2c_buses(), usual) > 0 && is_raspberry_pi())
        return usual;
    return std::nullopt;
}

int choose_bus(const SetupOptions& options) {
    const int bus = options.bus ? *options.bus : unnamed_bus(options);
    require_bus(bus);
    say(fmt::format("I2C is enabled: {}.", i2c_bus_path(bus)));
    return bus;
}

void require_answer(int bus, int address, const I2cBoard* board) {
    require_bus(bus);
    ProbeResult result = probe_address(bus, address, harmless_probe(address));
    if (result.presence == Presence::unsupported)
        result = probe_with_a_byte(bus, address);
    if (result.presence == Presence::answers)
        return;
    if (result.presence != Presence::silent)
        throw Error(ErrorCode::device, "{}", result.trouble);
    std::string way_out = "check the display's power, and the wires of SDA and SCL";
    const std::vector<int> others = addresses_in(scan_addresses(bus, nullptr), Presence::answers);
    if (!others.empty())
        way_out = fmt::format(
            "something answers at {}, so if that is the display, give it with --address",
            list_addresses(others));
    throw Error(ErrorCode::device, "nothing answers at {} on {}; {}{}", address_text(address),
                i2c_bus_path(bus), way_out, further_advice(bus, {address}, board));
}

int choose_address(int bus, const SetupOptions& options) {
    if (options.address) {
        require_answer(bus, *options.address, options.board);
        return *options.address;
    }
    Scan scan = scan_addresses(bus, options.board);
    if (addresses_in(scan, Presence::answers).empty())
        probe_the_rest(bus, options, scan);
    const std::vector<int> found = addresses_in(scan, Presence::answers);
    if (found.empty())
        throw nothing_found(bus, scan, options.board);
    say(fmt::format("Something answers at the I2C address {}.", list_addresses(found)));
    tell_what_was_left_out(scan);
    if (found.size() == 1)
        return confirm_lone_find(found[0], doubt_about(bus, found[0], scan, options.board),
                                 options);

    // The board that is named, where it is sold, among chips at addresses where no display is.
    std::vector<int> likely = found;
    std::erase_if(likely, [](int address) { return !is_factory_address(address, nullptr); });
    if (options.yes && options.board != nullptr && likely == std::vector{options.board->address})
        return confirm_lone_find(likely[0], doubt_about(bus, likely[0], scan, options.board),
                                 options);
    if (options.yes)
        throw Error(ErrorCode::invalid, "the display may be at {}; say which with --address",
                    list_addresses(found));
    std::vector<std::string> names(found.size());
    std::ranges::transform(found, names.begin(), address_text);
    return found[choose(
        "Other I2C devices can have these addresses too, and setup will write to the one "
        "that you choose. Which is the display?",
        names, false)];
}

} // namespace hd44780::client
