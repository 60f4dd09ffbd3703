#include "flags/flag_parser.h"

#include "base/error.h"
#include "base/strings.h"

#include <CLI/CLI.hpp>

namespace hd44780 {
namespace {

class HelpLayout final : public CLI::Formatter {
public:
    explicit HelpLayout(std::string usage) : usage_(std::move(usage)) { column_width(30); }
    std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
        return "Usage: " + usage_ + '\n';
    }

private:
    std::string usage_;
};

CLI::Option* add_option(CLI::App& app, const Flag& flag, std::optional<std::string>& value) {
    const auto store = [&value](const CLI::results_t& given) {
        value = given.back();
        return true;
    };
    return app.add_option(std::string(flag.name), store, std::string(flag.help))
        ->type_name(std::string(flag.placeholder));
}

} // namespace

FlagParser::FlagParser(const std::string& program, const std::string& description)
    : app_(std::make_unique<CLI::App>(description, program)) {}

FlagParser::~FlagParser() = default;

void FlagParser::set_usage(const std::string& usage) {
    app_->formatter(std::make_shared<HelpLayout>(usage));
}

void FlagParser::set_footer(std::function<std::string()> footer) {
    app_->footer(std::move(footer));
}

void FlagParser::add_version() {
    app_->set_version_flag("--version", app_->get_name() + " " HD44780D_VERSION);
}

void FlagParser::add_value(const Flag& flag, std::string& value, const std::string& variable) {
    app_->add_option(std::string(flag.name), value, std::string(flag.help))
        ->type_name(std::string(flag.placeholder))
        ->envname(variable);
}

void FlagParser::add_optional_value(const Flag& flag, std::optional<std::string>& value) {
    add_option(*app_, flag, value)->expected(0, 1);
}

void FlagParser::add_switch(const Flag& flag, bool& is_given) {
    app_->add_flag(std::string(flag.name), is_given, std::string(flag.help));
}

void FlagParser::add_repeatable(const Flag& flag, std::optional<std::string>& value) {
    CLI::Option* option = add_option(*app_, flag, value);
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    if (flag.placeholder.empty())
        option->expected(0)->default_str("");
}

bool FlagParser::parse(const std::vector<std::string>& words) {
    try {
        app_->parse(std::vector(words.rbegin(), words.rend()));
        return true;
    } catch (const CLI::Success& done) {
        app_->exit(done);
        return false;
    } catch (const CLI::Error& error) {
        throw Error(ErrorCode::syntax, "{}", printable(error.what()));
    }
}

} // namespace hd44780
