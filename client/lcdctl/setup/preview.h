#pragma once

#include "config/config.h"
#include "lcdctl/processes.h"

/// A configuration in the hands of a daemon that setup starts for itself.
namespace hd44780::client {

/// A configuration as a file, in a folder that goes with it.
class TemporaryConfig {
public:
    explicit TemporaryConfig(const Config& config);
    TemporaryConfig(const TemporaryConfig&) = delete;
    TemporaryConfig& operator=(const TemporaryConfig&) = delete;
    ~TemporaryConfig();

    std::string file() const { return folder_ + "/lcd.toml"; }
    std::string socket() const { return folder_ + "/socket"; }
    /// The daemon's last words, without the name of a file that the user never sees.
    Error failure(const Outcome& outcome) const;

private:
    std::string folder_;
};

/// Shows the test pattern for as long as it lives. Throws, with the cause, if the daemon fails for
/// any other reason than the module.
class Preview {
public:
    explicit Preview(const Config& config);

private:
    /// Returns the daemon's last words if it ends by itself, and otherwise `cause`.
    Error end_daemon(const Error& cause);

    TemporaryConfig files_;
    Child daemon_;
};

/// Throws what the daemon finds wrong with it.
void check_with_daemon(const Config& config);

} // namespace hd44780::client
