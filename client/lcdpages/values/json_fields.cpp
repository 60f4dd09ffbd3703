#include "base/strings.h"
#include "lcdpages/values/failure.h"
#include "lcdpages/values/fields.h"
#include "lcdpages/values/limits.h"

#include <nlohmann/json.hpp>

#include <array>

namespace hd44780::pages {
namespace {

/// Takes the parser's events, so that no tree of the document is ever built.
class FieldWalker final : public nlohmann::json::json_sax_t {
public:
    explicit FieldWalker(const TakeField& take) : take_(take) {}

    bool null() override { return add({.kind = DataField::Kind::null}); }
    bool boolean(bool is_true) override {
        if (is_true)
            return add({.kind = DataField::Kind::yes, .text = "true"});
        return add({.kind = DataField::Kind::no, .text = "false"});
    }
    bool number_integer(number_integer_t number) override {
        return add({.text = std::to_string(number)});
    }
    bool number_unsigned(number_unsigned_t number) override {
        return add({.text = std::to_string(number)});
    }
    bool number_float(number_float_t /*number*/, const string_t& spelled) override {
        return add({.text = spelled});
    }
    bool string(string_t& text) override { return add({.text = text}); }
    bool binary(binary_t& /*bytes*/) override { return false; }

    bool start_object(std::size_t /*size*/) override { return open(std::nullopt); }
    bool start_array(std::size_t /*size*/) override { return open(0); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool key(string_t& name) override {
        go_to(name);
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& /*error*/) override {
        error_position_ = position;
        return false;
    }
    /// Counted from 1.
    std::size_t error_position() const { return error_position_; }

private:
    struct Group {
        std::size_t path_length = 0;
        std::optional<std::size_t> next_place; ///< Of a list.
    };

    void go_to(std::string_view name) {
        path_.resize(groups_.back().path_length);
        if (groups_.size() > 1)
            path_ += '.';
        path_ += name;
    }

    bool add(const DataField& field) {
        if (groups_.empty())
            return true;
        if (std::optional<std::size_t>& place = groups_.back().next_place) {
            go_to(std::to_string(*place));
            ++*place;
        }
        take_(path_, field);
        return true;
    }

    bool open(std::optional<std::size_t> first_place) {
        if (groups_.size() >= most_json_depth)
            throw Error(ErrorCode::limit, "its JSON is more than {} levels deep", most_json_depth);
        add({.kind = DataField::Kind::group});
        groups_.push_back({.path_length = path_.size(), .next_place = first_place});
        return true;
    }

    bool close() {
        groups_.pop_back();
        return true;
    }

    const TakeField& take_;
    std::vector<Group> groups_;
    std::string path_;
    std::size_t error_position_ = 0;
};

Failure not_json(std::string_view text, std::size_t position) {
    if (trim(text).empty())
        return {.cause = "it is empty, and so not JSON"};
    if (trim(text).starts_with('<'))
        return {.cause = "it is a web page or XML, not JSON", .detail = quote(trim(text))};
    if (position > text.size())
        return {.cause = "its JSON is cut short"};
    constexpr std::size_t bytes_before = 24;
    const std::string_view near = text.substr(position - std::min(position, bytes_before));
    return {.cause = "it is not valid JSON",
            .detail = fmt::format("the mistake is at byte {}, in {}", position,
                                  quote(near.substr(0, 2 * bytes_before)))};
}

/// Python and many small devices write these for a sensor that has failed, though JSON has none.
std::string with_null_for_nan(std::string_view text) {
    constexpr auto words =
        std::to_array<std::string_view>({"NaN", "nan", "Infinity", "-Infinity", "inf", "-inf"});
    std::string mended;
    bool is_in_string = false;
    while (!text.empty()) {
        const auto* word = std::ranges::find_if(
            words, [&](std::string_view one) { return !is_in_string && text.starts_with(one); });
        if (word != words.end()) {
            mended += "null";
            text.remove_prefix(word->size());
            continue;
        }
        if (text.front() == '"')
            is_in_string = !is_in_string;
        const std::string_view taken = text.substr(0, text.front() == '\\' ? 2 : 1);
        mended += taken;
        text.remove_prefix(taken.size());
    }
    return mended;
}

} // namespace

void read_json_fields(std::string_view text, const TakeField& take) {
    FieldWalker walker(take);
    if (nlohmann::json::sax_parse(text, &walker))
        return;
    const std::string mended = with_null_for_nan(text);
    FieldWalker second_walker(take);
    if (mended == text || !nlohmann::json::sax_parse(std::string_view(mended), &second_walker))
        throw ReadError(not_json(text, walker.error_position()));
}

} // namespace hd44780::pages
