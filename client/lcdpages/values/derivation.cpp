#include "lcdpages/values/derivation.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "lcdpages/values/raw_text.h"

namespace hd44780::pages {

/// One reading's way through the members.
class Derivation::Pass {
public:
    Pass(const Derivation& derivation, const FoundField& found)
        : members_(derivation.members_), traits_(derivation.source_.traits), found_(found),
          results_(members_.size()), inputs_(members_.size()) {}

    std::vector<Result> run(const Reading& reading) {
        Input& first = inputs_.front();
        first.keep(traits_.is_raw ? clean_text(reading.text) : reading.text);
        if (!traits_.is_raw)
            first.reading = &reading;
        for (std::size_t place = 0; place < members_.size(); ++place) {
            const Result& parent = results_[members_[place].parent];
            if (place > 0 && !parent.reading) {
                results_[place] = parent;
                continue;
            }
            try {
                results_[place].reading = read(place);
            } catch (const std::exception& error) {
                results_[place].failure = failure_from(error);
                results_[place].failed_member = place;
            }
        }
        return std::move(results_);
    }

private:
    /// What a member is given; and afterwards, what it gives to those that are made from it.
    struct Input {
        void keep(std::string own) {
            storage = std::move(own);
            text = storage;
        }

        std::string storage;
        std::string_view text;            ///< All of its lines.
        const Reading* reading = nullptr; ///< If one has been made of the text.
        std::optional<DataField::Kind> field_kind;
    };

    Reading read(std::size_t place) {
        const Member& member = members_[place];
        const Shape& shape = member.definition.shape;
        Input& input = inputs_[place];
        if (member.definition.field)
            check_field(place);
        else if (place > 0)
            inherit(input, member.parent);
        if (shape.match)
            search(place);
        if (shape.format != Format::text)
            return read_fields(place);

        const bool reads_anew =
            input.reading == nullptr || (!input.reading->number && shape.comma != Comma::unknown);
        Reading reading = reads_anew ? read_text(input.text, shape.comma) : *input.reading;
        if (input.field_kind == DataField::Kind::yes || input.field_kind == DataField::Kind::no)
            reading = {.text = reading.text, .number = input.field_kind == DataField::Kind::yes};
        reading = shape.apply(std::move(reading));
        if (shape.computes())
            input.keep(reading.bare());
        return reading;
    }

    void inherit(Input& input, std::size_t parent) const {
        input.text = inputs_[parent].text;
        const std::optional<Reading>& reading = results_[parent].reading;
        if (reading && members_[parent].definition.shape.format == Format::text)
            input.reading = &*reading;
    }

    void check_field(std::size_t place) {
        const std::optional<DataField::Kind> kind = inputs_[place].field_kind;
        const Member& parent = members_[members_[place].parent];
        if (!kind) {
            results_[place].is_passed_over =
                traits_.gives_lines && parent.definition.shape.format == Format::key_value;
            const bool has_brackets = members_[place].name.ends_with(']') ||
                                      members_[place].name.find("].") != std::string::npos;
            throw Error(ErrorCode::not_found, "{} has no such field; {}", parent.name,
                        has_brackets ? "write .0 instead of [0]"
                                     : "copy a name from the list of lcdpages --values");
        }
        if (kind == DataField::Kind::null)
            throw Error(ErrorCode::not_found, "it is null");
        if (kind == DataField::Kind::group)
            throw Error(ErrorCode::invalid,
                        "it has fields of its own; name one, as lcdpages --values lists them");
    }

    void search(std::size_t place) {
        Input& input = inputs_[place];
        const auto match = members_[place].definition.shape.match->search(input.text);
        if (!match) {
            results_[place].is_passed_over = traits_.gives_lines;
            throw ReadError(
                {.cause = "no line matches its pattern", .detail = quote(trim(input.text))});
        }
        input.text = *match;
        input.reading = nullptr;
    }

    Reading read_fields(std::size_t place) {
        const Member& member = members_[place];
        bool has_fields = false;
        const auto take = [&](const std::string& path, const DataField& field) {
            has_fields = true;
            if (found_)
                found_(member.name, path, field);
            if (const auto wanted = member.fields.find(path); wanted != member.fields.end()) {
                inputs_[wanted->second].keep(std::string(field.text));
                inputs_[wanted->second].field_kind = field.kind;
            }
        };
        const std::string_view text = inputs_[place].text;
        if (member.definition.shape.format == Format::json) {
            read_json_fields(text, take);
        } else {
            results_[place].is_passed_over = traits_.gives_lines; // If this throws.
            read_key_value_fields(text, take);
        }
        constexpr std::size_t shown_bytes = 1024;
        std::string start(trim(cut_to_bytes(text, shown_bytes)));
        std::ranges::replace(start, '\n', ' ');
        Reading reading{.text = start};
        if (!has_fields)
            reading.doubt.cause = "it has no fields; a plain number or text needs no format";
        return reading;
    }

    const std::vector<Member>& members_;
    const Source::Traits& traits_;
    const FoundField& found_;
    std::vector<Result> results_;
    std::vector<Input> inputs_;
};

std::vector<Derivation> Derivation::of(const Definitions& definitions) {
    std::multimap<std::string_view, const Definitions::value_type*> made_from;
    for (const auto& named : definitions) {
        if (!named.second.source)
            made_from.emplace(named.second.from, &named);
    }
    std::vector<Derivation> derivations;
    for (const auto& [name, definition] : definitions) {
        if (!definition.source)
            continue;
        Derivation derivation(*definition.source);
        std::vector<Member>& members = derivation.members_;
        members.push_back(
            {.name = name, .definition = definition, .fingerprint = definition.fingerprint});
        for (std::size_t parent = 0; parent < members.size(); ++parent) {
            const auto [first, end] = made_from.equal_range(members[parent].name);
            for (auto child = first; child != end; ++child) {
                const auto& [child_name, own] = *child->second;
                if (own.field)
                    members[parent].fields[*own.field] = members.size();
                members.push_back({.name = child_name,
                                   .definition = own,
                                   .parent = parent,
                                   .fingerprint = members[parent].fingerprint + own.fingerprint});
            }
        }
        derivations.push_back(std::move(derivation));
    }
    return derivations;
}

bool Derivation::has_used_member() const {
    return std::ranges::any_of(members_,
                               [](const Member& member) { return member.definition.is_used; });
}

std::vector<Derivation::Result> Derivation::derive(const Reading& reading,
                                                   const FoundField& found) const {
    return Pass(*this, found).run(reading);
}

} // namespace hd44780::pages
