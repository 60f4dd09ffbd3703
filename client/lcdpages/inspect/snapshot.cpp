#include "lcdpages/inspect/snapshot.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "lcdpages/mqtt/topic_values.h"
#include "lcdpages/players/players.h"
#include "lcdpages/survey.h"
#include "lcdpages/values/values.h"

#include <csignal>
#include <list>

namespace hd44780::pages {
namespace {

/// For a stream's first line, and for the daemon.
constexpr Duration short_patience = 2s;
constexpr Duration long_patience = 1min;
/// Long enough to learn that one hangs.
constexpr Duration patience_with_servers = 6s;

/// An event loop that a signal ends.
class InterruptibleLoop {
public:
    InterruptibleLoop() {
        block_signals({SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT});
        for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
            watches_.emplace_back(loop_, signal, [this] { is_interrupted_ = true; });
    }
    ~InterruptibleLoop() { unblock_signals({SIGINT, SIGTERM, SIGHUP, SIGQUIT}); }

    EventLoop& get() { return loop_; }
    void run_once() {
        loop_.run_once(20ms);
        if (is_interrupted_)
            throw Error(ErrorCode::cancelled, "interrupted");
    }

private:
    EventLoop loop_;
    std::list<SignalWatch> watches_;
    bool is_interrupted_ = false;
};

bool is_late_in_a_list(std::string_view path) {
    constexpr char last_listed_place = '7';
    return std::ranges::any_of(split(path, '.'), [](std::string_view key) {
        const bool is_place = !key.empty() && key.find_first_not_of("0123456789") == key.npos;
        return is_place && (key.size() > 1 || key.front() > last_listed_place);
    });
}

class SnapshotTaker {
public:
    SnapshotTaker(Definitions definitions, Names names, const Servers& servers,
                  Duration stream_patience)
        : stream_patience_(stream_patience), waiting_(std::move(names)),
          complaints_([this](const std::string& line) { snapshot_.warnings.push_back(line); },
                      true),
          broker_(loop_.get(), complaints_),
          values_(
              loop_.get(), complaints_,
              {
                  .wake_up = [] {},
                  .recorded = [this](const std::string& name, Time) { keep_state(name); },
                  .found_field = [this](const std::string& value, const std::string& path,
                                        const DataField& field) { keep_field(value, path, field); },
              }),
          players_(loop_.get(), values_, complaints_) {
        players_.configure(servers.players, patience_with_servers);
        players_.supply(definitions);
        broker_.configure(servers.broker);
        supply_topics(definitions, broker_);
        values_.define(definitions);
    }

    Snapshot take(const client::Target& target) {
        const Time start = steady_now();
        update(start);
        if (values_.pushed().has_listeners())
            ask_daemon(target);
        while (is_looking_for_servers() && steady_now() < start + patience_with_servers)
            run_once();
        // A slow server must not use up the time that its values have to come.
        const Time connected = steady_now();
        while (!is_complete(steady_now() - connected))
            run_once();
        for (const std::string& name : waiting_) {
            ValueState& state = snapshot_.readings.edit(name);
            state = values_.readings().state(name);
            if (state.absence == Absence::unread) {
                state.failure.cause = "nothing has come yet";
                state.failed_value = name;
            }
            if (values_.traits_of(name).gives_lines)
                state.failure.cause +=
                    fmt::format(". Waited {:g} s; to wait longer, add --wait 2min",
                                in_seconds(stream_patience_));
            state.absence = Absence::failed;
        }
        return std::move(snapshot_);
    }

private:
    void update(Time now) {
        const Names needed = waiting_;
        values_.update({{.names = &needed, .from = now}}, now, ClockTicks::now());
    }

    void run_once() {
        loop_.run_once();
        update(steady_now());
    }

    bool is_looking_for_servers() const {
        return players_.is_searching() || broker_.is_connecting();
    }

    void ask_daemon(const client::Target& target) {
        const auto fail = [this](const Error& error) {
            values_.pushed().fail_all({.cause = error.what()});
        };
        try {
            link_.emplace(loop_.get(), target, fail);
            link_->ask("values",
                       [this](const nlohmann::json& reply) { values_.pushed().take_all(reply); });
        } catch (const Error& error) {
            fail(error);
        }
    }

    void keep_state(const std::string& name) {
        const ValueState& state = values_.readings().state(name);
        if (!state.reading && snapshot_.readings.reading(name) != nullptr)
            return;
        snapshot_.readings.edit(name) = state;
        const bool is_connecting =
            state.is_absent(Absence::disconnected) && broker_.is_connecting();
        if (!state.is_absent(Absence::awaited) && !is_connecting)
            waiting_.erase(name);
    }

    void keep_field(const std::string& value, const std::string& path, const DataField& field) {
        constexpr std::size_t most_fields = 500;
        constexpr std::size_t longest = 200;
        if (field.kind == DataField::Kind::group)
            return;
        Snapshot::Fields& fields = snapshot_.fields[value];
        if (path.size() > longest || is_late_in_a_list(path) ||
            fields.texts.size() >= most_fields) {
            ++fields.left_out;
            return;
        }
        auto known =
            std::ranges::find(fields.texts, path, [](const auto& one) { return one.first; });
        if (known == fields.texts.end())
            known = fields.texts.emplace(known, path, "");
        known->second = field.kind == DataField::Kind::null ? "-- (it is null)"
                                                            : cut_to_bytes(field.text, longest);
    }

    bool is_complete(Duration waited) const {
        const auto may_come = [&](const std::string& name) {
            const Source::Traits& traits = values_.traits_of(name);
            if (traits.gives_lines)
                return waited < stream_patience_;
            return waited < (traits.keeps_running ? short_patience : long_patience);
        };
        // The next line of a stream may have further fields.
        constexpr Duration time_for_further_lines = 200ms;
        return std::ranges::none_of(waiting_, may_come) &&
               (snapshot_.fields.empty() || waited > time_for_further_lines);
    }

    Duration stream_patience_;
    InterruptibleLoop loop_;
    Names waiting_;
    Snapshot snapshot_;
    Complaints complaints_;
    Broker broker_;
    Values values_;
    Players players_;
    std::optional<client::LoopLink> link_;
};

} // namespace

Servers servers_of(const PagesFile& file) {
    Servers servers{.players = players_wanted_by(file)};
    if (file.mqtt)
        servers.broker = file.mqtt->broker;
    return servers;
}

Snapshot take_snapshot(const Definitions& definitions, const Names& names, const Servers& servers,
                       const client::Target& target, std::optional<Duration> stream_patience) {
    return SnapshotTaker(definitions, names, servers, stream_patience.value_or(short_patience))
        .take(target);
}

ModuleInfo module_of_daemon(const client::Target& target) {
    EventLoop loop;
    std::optional<ModuleInfo> found;
    Time deadline = steady_now() + short_patience;
    try {
        client::LoopLink link(loop, target, [&](const Error&) { deadline = {}; });
        survey_module(link,
                      [&](const ModuleInfo& module, const LightAbilities&) { found = module; });
        while (!found && steady_now() < deadline)
            loop.run_once(20ms);
    } catch (const Error&) {
        return {};
    }
    return found.value_or(ModuleInfo{});
}

} // namespace hd44780::pages
