#pragma once

#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// A value that needs no definition. Each is in a file of built_in/.
struct BuiltIn {
    std::string_view name;
    /// `argument` is what follows the colon in NAME:ARGUMENT, or empty. A bad one throws.
    Source (*source)(const std::string& argument) = nullptr;
    /// The arguments that --values lists. Null if it takes none.
    std::vector<std::string> (*arguments)() = nullptr;
    bool needs_argument = false;
    /// True only for the names of 1.1.0. An older file may use a later name for a value of its own.
    bool reserves_name = true;
};

/// Without their arguments.
std::vector<std::string_view> built_in_names();

/// Whether a file may not give this name to a value of its own.
bool is_reserved_name(std::string_view name);

/// For NAME or NAME:ARGUMENT. Nothing if there is no such name; a bad argument throws.
std::optional<Source> built_in_source(std::string_view name);

/// Each name, and each argument that this machine has for it.
std::vector<std::string> available_values();

/// Empty if the kernel has no such file, as when a driver is not loaded.
std::string read_optional_table(const std::string& path);

/// Shows as "37%".
Reading percentage_reading(double percent);

} // namespace hd44780::pages
