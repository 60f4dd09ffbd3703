#include "lcdpages/built_in_pages.h"

#include <fmt/core.h>

namespace hd44780::pages {
namespace {

std::string page_of(const std::string& rows) {
    return fmt::format("[[page]]\nrows = [{}]\n", rows);
}

std::string pair_of(std::string_view left, std::string_view right) {
    return fmt::format(R"({{ left = "{}", right = "{}" }}, )", left, right);
}

std::string gauge(std::string_view label, std::string_view value) {
    return fmt::format(R"({{ text = "{0}", bar = "{1}", right = "${{{1}}}" }}, )", label, value);
}

} // namespace

// A page that is higher than the module takes several turns.
std::string built_in_pages(const Geometry& geometry, bool has_temperature) {
    const bool wide = geometry.columns >= 20;
    const bool narrow = geometry.columns < 16;
    std::string file = page_of(fmt::format(
        R"({{ left = "${{hostname}}", scroll = "bounce"{} }}, {{ text = "${{ip}}", scroll = "bounce" }}, {}{})",
        wide ? R"(, right = "${time}")" : "", gauge("CPU", "cpu"), gauge("RAM", "memory")));

    std::string rows = gauge(narrow ? "Dsk" : "Disk", "disk");
    if (has_temperature)
        rows += pair_of(narrow ? "CPU" : "CPU temp", "${temperature}");
    rows += pair_of(narrow ? "Ld" : "Load", "${load}");
    rows += narrow ? R"({ text = "Up ${uptime}", scroll = "bounce" }, )"
                   : pair_of("Uptime", "${uptime}");
    if (!has_temperature)
        rows += wide ? pair_of("{down}${rx}", "{up}${tx}")
                     : pair_of(narrow ? "{down}" : "Net in", "${rx}");
    file += page_of(rows);

    const std::string date = narrow ? R"({ text = "${date:%-d %b}", align = "center" })"
                                    : R"({ text = "${date:%a %-d %b %Y}", align = "center" })";
    if (narrow)
        return file + page_of(R"({ text = "${time}", align = "center" }, )" + date);
    if (geometry.rows == 1)
        return file + page_of(pair_of("${date:%a %-d %b}", "${time}"));
    return file + page_of(fmt::format(R"({{ big = "time", align = "center", height = {} }}, {})",
                                      geometry.rows > 2 ? 3 : 2, geometry.rows > 3 ? date : ""));
}

} // namespace hd44780::pages
