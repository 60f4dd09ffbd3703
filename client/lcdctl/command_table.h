#pragma once

#include "protocol/verb.h"

/// What lcdctl takes, as data for its parser, its help, its man page and its completion. Like the
/// table of verbs, it needs nothing but the standard library.
namespace hd44780::client {

/// The protocol's verbs with the flags that only lcdctl has, and lcdctl's own commands, in the
/// order of the help.
const std::vector<Verb>& commands();

/// The flags that every command takes, beside --help and --version.
const std::vector<Option>& common_flags();

} // namespace hd44780::client
