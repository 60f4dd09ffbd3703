#pragma once

#include "hardware/i2c/i2c_port.h"
#include "lcdctl/setup/steps.h"

/// Where on I2C the module is.
namespace hd44780::client {

/// "0x27".
std::string address_text(int address);

/// "a, b or c", as --board takes them.
std::string list_boards(const std::vector<const I2cBoard*>& boards);

/// Whether the board has that address before anybody changes its jumpers.
bool is_sold_at(int address, const I2cBoard& board);

/// On a Raspberry Pi, the header's bus, if that is on.
std::optional<int> header_bus();

/// The one bus that setup looks at.
int choose_bus(const SetupOptions& options);

/// An address that the user has named or confirmed. `--yes` confirms only a lone find that is where
/// displays are sold, and does not look like another chip.
int choose_address(int bus, const SetupOptions& options);

/// For an address that the user has named. Throws ErrorCode::device, with the cause, unless
/// something answers there. `board` may be null.
void require_answer(int bus, int address, const I2cBoard* board);

} // namespace hd44780::client
