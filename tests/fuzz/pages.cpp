// The targets for lcdpages: its file, and the data that its sources give. No source is run.

#include "base/limits.h"
#include "checks.h"
#include "display/operations/changes.h"
#include "lcdpages/inspect/preview.h"
#include "lcdpages/menus/bindings.h"
#include "lcdpages/menus/question.h"
#include "lcdpages/pages/layer_writer.h"
#include "lcdpages/values/recorder.h"
#include "lcdpages/values/stream_splitter.h"
#include "targets.h"

namespace hd44780 {
namespace {

/// Gives `texts` to each source of the file, one after another.
pages::Readings readings_of(const pages::PagesFile& file, const std::vector<std::string>& texts) {
    pages::Readings readings;
    pages::Complaints complaints([](const std::string&) {}, true);
    const pages::Recorder::Context context{.readings = readings, .complaints = complaints};
    for (pages::Derivation& derivation : pages::Derivation::of(file.values)) {
        pages::Recorder recorder(context, std::move(derivation), beginning);
        for (const std::string& text : texts)
            recorder.record({.reading = pages::Reading{.text = text}}, beginning);
    }
    for (const auto& [name, definition] : file.values) {
        const pages::ValueState& state = readings.state(name);
        insist(state.reading || state.failure, "a placeholder has no reason");
        insist(printable(state.failure.in_full()) == state.failure.in_full(),
               "a reason is not printable");
    }
    return readings;
}

/// The daemon must take any page, and show what the preview does.
void check_pages(const pages::PagesFile& file, const pages::Readings& readings,
                 const Geometry& geometry) {
    for (const pages::Page& page : pages::fit(file.pages, geometry.rows)) {
        Scene scene(geometry);
        std::vector<Field> fields;
        for (const pages::DrawnRow& row : draw_page(page, readings, {geometry}).rows)
            fields.insert(fields.end(), row.fields.begin(), row.fields.end());
        for (const Field& field : fields) {
            const Request request = parse_request(pages::request_for(field, "main"));
            prepare_change(request, geometry, nobody)(scene, beginning);
        }
        insist(check_screen(scene, beginning).lines ==
                   pages::render_fields(fields, {geometry}).lines,
               "the preview differs from the screen");
    }
}

/// The daemon must take any menu.
void check_menus(const pages::PagesFile& file, const pages::Readings& readings) {
    for (const auto& [name, menu] : file.menus) {
        for (const std::string& line :
             list_question(menu, 0, readings, beginning).in_background(1)) {
            insist(line.size() < limits::line_bytes, "a menu's request is too long");
            parse_request(line);
        }
    }
    for (const std::string& line : pages::key_requests(file.bindings, "main"))
        parse_request(line);
}

constexpr std::string_view file_for_data = R"(
[values]
plain = { file = "x" }
json = { file = "x", format = "json", decimals = 1 }
pairs = { stream = "x", format = "key=value" }
number = { from = "plain", comma = "thousands", unit = "kW", width = 8, names = { 1-5 = "{sun}" } }
duration = { from = "plain", as = "duration" }
bytes = { from = "pairs.a", as = "bytes" }
moment = { from = "plain", as = "time", time_format = "%c" }
found = { from = "plain", match = 'a=(\S*)', as = "fahrenheit" }
[[page]]
rows = [
    "{wifi} ${plain}", { left = "${json.a}", right = "${json.b.0}" },
    { graph = "number", max = "pairs.b" }, { bar = "json.a", right = "${duration}", track = true },
    { big = "${found}" }, "${bytes} ${moment}", { label = "${json}", text = "${number}", scroll = "loop" },
]
)";

} // namespace

/// Each source gives the file's last line.
void fuzz_pages(std::string_view input) {
    pages::PagesFile file;
    if (!accepted([&] { file = pages::parse_pages(input, "pages.toml", pages::Warnings::wanted); }))
        return;
    const pages::Readings readings = readings_of(file, {std::string(split(input, '\n').back())});
    for (const Geometry& geometry : {Geometry{8, 1}, Geometry{16, 2}, Geometry{20, 4}})
        check_pages(file, readings, geometry);
    check_menus(file, readings);
}

/// As a stream gives it, and then whole.
void fuzz_data(std::string_view input) {
    static const pages::PagesFile file = pages::parse_pages(file_for_data, "pages.toml");
    constexpr std::size_t most_texts = 8;
    std::vector<std::string> texts;
    pages::StreamSplitter splitter(
        pages::Format::json,
        {.take = [&](std::string_view text) { texts.emplace_back(text); }, .too_long = [] {}});
    splitter.feed(input.substr(0, input.size() / 2));
    splitter.feed(input.substr(input.size() / 2));
    texts.resize(std::min(texts.size(), most_texts));
    texts.emplace_back(input);
    check_pages(file, readings_of(file, texts), {16, 2});
}

} // namespace hd44780
