#include "lcdpages/values/pattern.h"

#include "base/error.h"
#include "base/files.h"
#include "lcdpages/values/limits.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <ctime>

namespace hd44780::pages {
namespace {

Duration processor_time() {
    timespec time{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + Duration(time.tv_nsec);
}

/// PCRE2's own limit on steps starts anew at each place of the text, and so bounds no search.
struct SearchBudget {
    Duration start = processor_time();
    unsigned steps = 0;

    static int check(pcre2_callout_block* /*block*/, void* self) {
        constexpr unsigned steps_between_checks = 256;
        auto& budget = *static_cast<SearchBudget*>(self);
        if (++budget.steps % steps_between_checks == 0 &&
            processor_time() - budget.start > most_pattern_time)
            return PCRE2_ERROR_CALLOUT;
        return 0;
    }
};

PCRE2_SPTR code_units(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

Error ran_away() {
    return {ErrorCode::limit, "its pattern takes too long or too much memory; make it simpler"};
}

} // namespace

struct Pattern::Compiled {
    Handle<pcre2_code, pcre2_code_free> code;
};

Pattern::Pattern(const std::string& expression) : compiled_(std::make_unique<Compiled>()) {
    const Handle<pcre2_compile_context, pcre2_compile_context_free> context(
        pcre2_compile_context_create(nullptr));
    if (!context)
        throw std::bad_alloc();
    pcre2_set_newline(context.get(), PCRE2_NEWLINE_ANYCRLF);
    constexpr std::uint32_t options =
        PCRE2_UTF | PCRE2_MULTILINE | PCRE2_AUTO_CALLOUT | PCRE2_NEVER_BACKSLASH_C;
    int error = 0;
    PCRE2_SIZE offset = 0;
    compiled_->code.reset(pcre2_compile(code_units(expression), expression.size(), options, &error,
                                        &offset, context.get()));
    if (compiled_->code)
        return;
    std::array<PCRE2_UCHAR, 256> message{};
    pcre2_get_error_message(error, message.data(), message.size());
    throw Error(ErrorCode::invalid, "is not a regular expression: {}, at character {}",
                reinterpret_cast<const char*>(message.data()), offset);
}

Pattern::~Pattern() = default;

std::optional<std::string_view> Pattern::search(std::string_view text) {
    constexpr std::uint32_t most_heap_kib = 1024;
    constexpr int rest_factor = 10;
    constexpr int searches_without_rest = 3;
    const Time now = steady_now();
    if (paid_until_ > now + searches_without_rest * rest_factor * most_pattern_time)
        throw ran_away();

    const Handle<pcre2_match_data, pcre2_match_data_free> match(
        pcre2_match_data_create_from_pattern(compiled_->code.get(), nullptr));
    const Handle<pcre2_match_context, pcre2_match_context_free> context(
        pcre2_match_context_create(nullptr));
    if (!match || !context)
        throw std::bad_alloc();
    SearchBudget budget;
    pcre2_set_callout(context.get(), SearchBudget::check, &budget);
    pcre2_set_heap_limit(context.get(), most_heap_kib);
    const int groups = pcre2_match(compiled_->code.get(), code_units(text), text.size(), 0, 0,
                                   match.get(), context.get());
    if (groups == PCRE2_ERROR_NOMATCH)
        return std::nullopt;
    if (groups <= PCRE2_ERROR_UTF8_ERR1 && groups >= PCRE2_ERROR_UTF8_ERR21)
        throw Error(ErrorCode::invalid, "it is not UTF-8");
    if (groups < 0) {
        paid_until_ = std::max(paid_until_, now) + rest_factor * (processor_time() - budget.start);
        throw ran_away();
    }

    const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match.get());
    std::size_t chosen = 0;
    for (std::size_t group = groups - 1; group > 0; --group) {
        if (bounds[2 * group] != PCRE2_UNSET)
            chosen = group;
    }
    const std::size_t start = bounds[2 * chosen];
    return text.substr(start, std::max(bounds[2 * chosen + 1], start) - start);
}

} // namespace hd44780::pages
