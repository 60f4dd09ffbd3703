#include "settings/merge.h"

#include "base/error.h"
#include "base/strings.h"

namespace hd44780 {
namespace {

struct SameSection {
    toml::table* earlier;
    toml::table* later;
    std::string prefix; ///< Its name and a dot; empty for the whole file.
};

/// A { table } is one setting, so two of them are never mixed.
bool is_section(const toml::node& node) {
    return node.is_table() && !node.as_table()->is_inline();
}

} // namespace

// Nodes are moved, since a copy would lose its line number.
void merge_toml(toml::table& earlier, toml::table&& later, const std::string& path) {
    std::vector<SameSection> waiting{{.earlier = &earlier, .later = &later}};
    while (!waiting.empty()) {
        const SameSection section = std::move(waiting.back());
        waiting.pop_back();
        for (auto&& [key, node] : *section.later) {
            const std::string name = section.prefix + std::string(key.str());
            toml::node* first = section.earlier->get(key);
            if (first == nullptr) {
                section.earlier->insert(key, std::move(node));
            } else if (is_section(*first) && is_section(node)) {
                waiting.push_back({first->as_table(), node.as_table(), name + '.'});
            } else if (section.prefix.empty() && first->is_array() && node.is_array()) {
                for (toml::node& item : *node.as_array())
                    first->as_array()->push_back(std::move(item));
            } else {
                throw Error(ErrorCode::config, "{}:{}: {}: is also in line {}; remove one of them",
                            printable(path), node.source().begin.line, printable(name),
                            first->source().begin.line);
            }
        }
    }
}

} // namespace hd44780
