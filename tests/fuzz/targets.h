#pragma once

#include <map>
#include <string_view>

namespace hd44780 {

// Each takes any bytes at all, and throws or crashes only if it has found a bug.
void fuzz_config(std::string_view input);
void fuzz_data(std::string_view input);
void fuzz_lcdproc(std::string_view input);
void fuzz_mpd(std::string_view input);
void fuzz_mqtt(std::string_view input);
void fuzz_pages(std::string_view input);
void fuzz_request(std::string_view input);
void fuzz_state(std::string_view input);
void fuzz_system_files(std::string_view input);
void fuzz_text(std::string_view input);

inline const std::map<std::string_view, void (*)(std::string_view)>& fuzz_targets() {
    static const std::map<std::string_view, void (*)(std::string_view)> targets{
        {"config", fuzz_config},   {"data", fuzz_data},   {"lcdproc", fuzz_lcdproc},
        {"mpd", fuzz_mpd},         {"mqtt", fuzz_mqtt},   {"pages", fuzz_pages},
        {"request", fuzz_request}, {"state", fuzz_state}, {"system_files", fuzz_system_files},
        {"text", fuzz_text}};
    return targets;
}

} // namespace hd44780
