#pragma once

#include "lcdpages/values/definition.h"

namespace hd44780::pages {

/// A value that has a source, and all that are made from it. It has no I/O.
class Derivation {
public:
    struct Member {
        std::string name;
        Definition definition;
        std::size_t parent = 0; ///< Its place among the members. The first has none.
        /// Changes with its own keys, and with those of a value that it is made from.
        std::string fingerprint;
        std::map<std::string, std::size_t> fields; ///< Members, by their paths.
    };

    struct Result {
        std::optional<Reading> reading;
        Failure failure;
        std::size_t failed_member = 0;
        /// This line of a stream is not about the value, so an earlier reading holds.
        bool is_passed_over = false;
    };

    /// Is told of every field, whether or not a member is that field.
    using FoundField =
        std::function<void(const std::string& value, const std::string& path, const DataField&)>;

    /// One for each source.
    static std::vector<Derivation> of(const Definitions& definitions);

    /// Each comes after its parent.
    const std::vector<Member>& members() const { return members_; }
    const Source& source() const { return source_; }

    bool has_used_member() const;
    /// What each member makes of the source's reading.
    std::vector<Result> derive(const Reading& reading, const FoundField& found = {}) const;

private:
    class Pass;

    explicit Derivation(Source source) : source_(std::move(source)) {}

    Source source_;
    std::vector<Member> members_;
};

} // namespace hd44780::pages
