#pragma once

#include "base/files.h"

#include <string>
#include <string_view>

struct sockaddr_un;

namespace hd44780 {

constexpr std::string_view main_instance = "main";

/// Refuses a name that could not be part of a file name, a unit's name and a bus name.
void check_instance_name(std::string_view instance);

/// /etc/hd44780d/INSTANCE.toml
std::string config_path(std::string_view instance);
/// /etc/hd44780d/pages/INSTANCE.toml
std::string pages_file_path(std::string_view instance);

std::string system_socket_path(std::string_view instance);

/// Where a daemon listens that an ordinary user started.
std::string user_socket_path(std::string_view instance);

/// Whether the folder of user_socket_path() belongs to this user. In /tmp anyone could make it.
bool user_socket_folder_is_own();

sockaddr_un unix_address(const std::string& path);

/// On failure the result is empty and errno tells why. `flags` are those of socket().
Fd connect_unix(const std::string& path, int flags = 0);

} // namespace hd44780
