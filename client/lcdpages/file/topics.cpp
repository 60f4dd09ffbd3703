#include "lcdpages/file/topics.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

std::string any_topic_in(const Setting& setting) {
    constexpr std::size_t longest = 200;
    std::string topic(trim(setting.text()));
    if (topic.empty() || topic.size() > longest || printable(topic) != topic)
        setting.fail(
            fmt::format(R"(must be a topic of up to {} bytes, as in "home/porch")", longest));
    return topic;
}

} // namespace

std::string topic_in(const Setting& setting) {
    std::string topic = any_topic_in(setting);
    if (topic.find_first_of("+#") != topic.npos)
        setting.fail("must be one topic, with no + or #");
    return topic;
}

std::string topic_filter_in(const Setting& setting) {
    std::string topic = any_topic_in(setting);
    const std::vector<std::string_view> levels = split(topic, '/');
    for (const std::string_view& level : levels) {
        const bool is_wildcard = level == "+" || (level == "#" && &level == &levels.back());
        if (!is_wildcard && level.find_first_of("+#") != level.npos)
            setting.fail("+ must stand alone between slashes, and # alone at the end");
    }
    return topic;
}

} // namespace hd44780::pages
