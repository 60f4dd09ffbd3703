#include "lcdpages/pages/built_in_pages.h"

#include <fmt/core.h>

namespace hd44780::pages {
namespace {

bool is_wide(const Geometry& geometry) {
    return geometry.columns >= 20;
}

bool is_narrow(const Geometry& geometry) {
    return geometry.columns < 16;
}

std::string page_of(const std::string& rows, std::string_view when = {}) {
    const std::string condition = when.empty() ? "" : fmt::format("when = {}\n", when);
    return fmt::format("\n[[page]]\n{}rows = [\n{}]\n", condition, rows);
}

std::string row_of(std::string_view keys) {
    return fmt::format("    {{ {} }},\n", keys);
}

std::string pair_of(std::string_view left, std::string_view right) {
    return row_of(fmt::format(R"(left = "{}", right = "{}")", left, right));
}

std::string bouncing(std::string_view text) {
    return row_of(fmt::format(R"(text = "{}", scroll = "bounce")", text));
}

std::string centred(std::string_view text) {
    return row_of(fmt::format(R"(text = "{}", align = "center")", text));
}

std::string gauge(std::string_view label, std::string_view value) {
    return row_of(fmt::format(R"(text = "{0}", bar = "{1}", track = true, right = "${{{1}}}")",
                              label, value));
}

std::string overview_rows(const Geometry& geometry) {
    std::string rows;
    if (is_wide(geometry))
        rows = row_of(R"(left = "${hostname}", scroll = "bounce", right = "${time}")");
    else
        rows = bouncing("${hostname}");
    return rows + bouncing("${ip}") + gauge("CPU", "cpu") + gauge("RAM", "memory");
}

std::string detail_rows(const Geometry& geometry, bool has_temperature) {
    const bool narrow = is_narrow(geometry);
    std::string rows = gauge(narrow ? "Dsk" : "Disk", "disk");
    if (has_temperature)
        rows += pair_of(narrow ? "CPU" : "CPU temp", "${temperature}");
    rows += pair_of(narrow ? "Ld" : "Load", "${load}");
    if (narrow)
        rows += bouncing("Up ${uptime}");
    else
        rows += pair_of("Uptime", "${uptime}");
    if (has_temperature)
        return rows;
    if (is_wide(geometry))
        return rows + pair_of("{down}${rx}", "{up}${tx}");
    return rows + pair_of(narrow ? "{down}" : "Net in", "${rx}");
}

std::string clock_rows(const Geometry& geometry) {
    if (is_narrow(geometry))
        return centred("${time}") + centred("${date:%-d %b}");
    if (geometry.rows == 1)
        return pair_of("${date:%a %-d %b}", "${time}");
    const int height = geometry.rows > 2 ? 3 : 2;
    std::string rows =
        row_of(fmt::format(R"(big = "time", align = "center", height = {})", height));
    if (geometry.rows > height)
        rows += centred("${date:%a %-d %b %Y}");
    return rows;
}

} // namespace

std::string clock_page(const Geometry& geometry, std::string_view when) {
    return page_of(clock_rows(geometry), when);
}

// A page that is higher than the module takes several turns.
std::string built_in_pages(const Geometry& geometry, bool has_temperature) {
    return page_of(overview_rows(geometry)) + page_of(detail_rows(geometry, has_temperature)) +
           clock_page(geometry);
}

} // namespace hd44780::pages
