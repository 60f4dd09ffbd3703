// MPD and Mopidy. The connection waits in `idle`, and asks for the status after each event and each
// command.

#include "base/backoff.h"
#include "base/strings.h"
#include "lcdpages/players/mpd/mpd_dialer.h"
#include "lcdpages/players/mpd/mpd_reader.h"
#include "lcdpages/players/player_kind.h"

#include <sys/socket.h>

#include <array>

namespace hd44780::pages {
namespace {

// MPD's codes for a refusal.
constexpr int mpd_no_permission = 4;
constexpr int mpd_not_playing = 55;

/// One try that fails gives several events. They come within this time.
constexpr Duration events_of_one_mpd_error = 500ms;

constexpr std::string_view mpd_status_request =
    "command_list_begin\nstatus\ncurrentsong\ncommand_list_end\n";

std::string mpd_quoted(std::string_view text) {
    std::string quoted = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\')
            quoted += '\\';
        quoted += byte;
    }
    return quoted + '"';
}

std::string mpd_request_for(const PlayerCommand& command, bool is_playing) {
    switch (command.kind) {
    case PlayerCommand::Kind::toggle:
        return is_playing ? "pause 1" : "play";
    case PlayerCommand::Kind::play:
        return "play";
    case PlayerCommand::Kind::pause:
        return "pause 1";
    case PlayerCommand::Kind::stop:
        return "stop";
    case PlayerCommand::Kind::next:
        return "next";
    case PlayerCommand::Kind::previous:
        return "previous";
    default:
        return fmt::format("setvol {}", command.amount);
    }
}

Failure failure_of_mpd_command(const PlayerCommand& command, const MpdReply& refusal) {
    Failure failure{.cause = "player refuses", .detail = refusal.error_text};
    if (refusal.error_code == mpd_no_permission)
        failure.cause = "not allowed";
    else if (refusal.error_code == mpd_not_playing)
        failure.cause = "not playing";
    else if (command.kind == PlayerCommand::Kind::set_volume)
        failure.cause = "no volume control";
    return failure;
}

class MpdPlayer final : public Player, public PlayerFinder {
public:
    explicit MpdPlayer(const PlayerContext& context)
        : Player(context.roster, {.is_mpd = true, .reports_volume_at_once = true}),
          context_(context),
          dialer_(context.loop, {.connected = [this](Fd socket) { begin(std::move(socket)); },
                                 .failed = [this](const std::string& cause) { drop(cause); }}),
          reply_timer_(context.loop, [this] { drop(std::string(mpd_hangs)); }),
          end_timer_(context.loop, [this] { check_after_end(); }) {
        dialer_.dial(addresses(), 0s);
    }

    bool is_searching() const override { return is_searching_; }

private:
    /// What a reply will be to.
    enum class Asked { greeting, password, command, status, idle };

    struct Waiting {
        PlayerCommand command;
        Done done;
        Failure failure;
        bool is_sent = false;
    };

    std::vector<ServerAddress> addresses() const {
        if (context_.settings.mpd)
            return {*context_.settings.mpd};
        return {{.host = "/run/mpd/socket"}, {.host = "127.0.0.1", .port = usual_mpd_port}};
    }

    std::string subject() const {
        const std::optional<ServerAddress>& named = context_.settings.mpd;
        return named ? "cannot use MPD at " + named->text() : "cannot use MPD";
    }

    void send(const PlayerCommand& command, Done done) override {
        if (!status()) {
            done({.cause = "no player"});
        } else if (commands_.size() >= most_waiting_commands) {
            done({.cause = "player is busy"});
        } else {
            commands_.push_back({.command = command, .done = std::move(done)});
            if (is_idle())
                ask_next();
        }
    }

    bool is_idle() const { return asked_.size() == 1 && asked_.front() == Asked::idle; }

    void begin(Fd socket) {
        socket_ = std::move(socket);
        watch_.emplace(context_.loop, socket_.get(), [this] { receive(); });
        reader_ = {};
        connected_at_ = steady_now();
        asked_ = {Asked::greeting};
        reply_timer_.set_in(player_patience);
    }

    /// An empty cause is not for the log.
    void drop(const std::string& cause) {
        const Time now = steady_now();
        // Most machines have no MPD, so its absence is news only if the file names one.
        if (!cause.empty() && (socket_ || context_.settings.mpd))
            context_.complaints.tell(subject(), {.cause = cause}, now);
        if (status() && now - connected_at_ > player_patience)
            backoff_.reset();
        watch_.reset();
        socket_ = {};
        asked_.clear();
        reply_timer_.set(std::nullopt);
        end_timer_.set(std::nullopt);
        is_searching_ = false;
        report(std::nullopt);
        const int slowness = dialer_.has_looked_up_a_name() ? 4 : 1; // To spare the name server.
        dialer_.dial(addresses(), backoff_.next() * slowness);
        const std::deque<Waiting> lost = std::exchange(commands_, {});
        for (const Waiting& waiting : lost)
            waiting.done({.cause = cause == mpd_hangs ? "no answer" : "no player"});
    }

    void ask(std::string_view request, std::initializer_list<Asked> replies) {
        std::string bytes(request);
        // If the reply to `idle` is already on its way, MPD ignores this. So one comes either way.
        if (is_idle())
            bytes.insert(0, "noidle\n");
        asked_.insert(asked_.end(), replies);
        if (is_idle())
            reply_timer_.set(std::nullopt);
        else
            reply_timer_.set_in(player_patience);
        // So little is ever unanswered that the socket has room. receive() sees the shutdown.
        if (::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL) != std::ssize(bytes))
            ::shutdown(socket_.get(), SHUT_RDWR);
    }

    // One command at a time, so that each toggle knows the state that the last one left.
    void ask_next() {
        if (commands_.empty()) {
            ask("idle player playlist mixer\n", {Asked::idle});
            return;
        }
        Waiting& next = commands_.front();
        const std::string request = mpd_request_for(next.command, is_in(PlayState::playing));
        next.is_sent = true;
        if (request == "play" && is_queue_empty_)
            next.failure.cause = "nothing to play";
        ask(fmt::format("{}\n{}", request, mpd_status_request), {Asked::command, Asked::status});
    }

    /// A song's end is an event. If none comes, the server may hang.
    void check_after_end() {
        if (is_idle())
            ask(mpd_status_request, {Asked::status});
    }

    void receive() {
        std::array<char, 4096> bytes{};
        const ssize_t count = ::recv(socket_.get(), bytes.data(), bytes.size(), 0);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        if (count <= 0) {
            drop(status() ? "" : "it closes the connection");
            return;
        }
        try {
            for (const MpdReply& reply : reader_.feed({bytes.data(), std::size_t(count)}))
                take(reply);
        } catch (const Error& error) {
            drop(error.what());
        }
    }

    void take(const MpdReply& reply) {
        if (asked_.empty())
            throw Error(ErrorCode::syntax, "it sent an unexpected reply");
        const Asked asked = asked_.front();
        asked_.pop_front();
        if (reply.has_player_event)
            forget_error_of_last_try();
        if (reply.kind == MpdReply::Kind::refusal)
            take_refusal(asked, reply);
        else if (asked == Asked::greeting)
            log_in();
        else if (asked == Asked::status)
            take_status(reply);
        else if (asked_.empty())
            ask(mpd_status_request, {Asked::status});
    }

    /// MPD forgets its error when it tries to play again. That can fail so quickly that no status
    /// shows the gap, and the new error would pass for the old one.
    void forget_error_of_last_try() {
        if (!error_since_ || steady_now() < *error_since_ + events_of_one_mpd_error)
            return;
        error_since_.reset();
        if (std::optional<PlayerStatus> known = status()) {
            known->error.clear();
            report(std::move(known));
        }
    }

    void take_refusal(Asked asked, const MpdReply& reply) {
        if (asked == Asked::password)
            throw Error(ErrorCode::permission, "the password is wrong");
        if (asked == Asked::command) {
            commands_.front().failure = failure_of_mpd_command(commands_.front().command, reply);
            return;
        }
        if (reply.error_code == mpd_no_permission)
            throw Error(ErrorCode::permission,
                        "it needs a password that allows reading; give one under [player]");
        throw Error(ErrorCode::failed, "it refuses to tell its status, with error {}",
                    reply.error_code);
    }

    void log_in() {
        const std::string password = context_.settings.password.read();
        if (password.empty())
            ask(mpd_status_request, {Asked::status});
        else
            ask(fmt::format("password {}\n", mpd_quoted(password)), {Asked::password});
    }

    void take_status(const MpdReply& reply) {
        const auto length = reply.fields.find("playlistlength");
        is_queue_empty_ = length != reply.fields.end() && length->second == "0";
        is_searching_ = false;
        PlayerStatus status = mpd_status(reply, steady_now());
        const std::optional<Time> end = status.end_time();
        end_timer_.set(end ? std::optional(*end + 2s) : std::nullopt);
        if (status.error.empty())
            error_since_.reset();
        else if (!error_since_)
            error_since_ = steady_now();
        report(std::move(status));
        if (!commands_.empty() && commands_.front().is_sent) {
            const Waiting answered = std::move(commands_.front());
            commands_.pop_front();
            answered.done(answered.failure);
        }
        ask_next();
    }

    const PlayerContext& context_;
    MpdDialer dialer_;
    Backoff backoff_;
    bool is_searching_ = true;
    Fd socket_;
    std::optional<IoWatch> watch_;
    Time connected_at_;
    MpdReader reader_;
    std::deque<Asked> asked_;
    std::deque<Waiting> commands_;
    bool is_queue_empty_ = false;
    std::optional<Time> error_since_;
    Timer reply_timer_;
    Timer end_timer_;
};

} // namespace

std::unique_ptr<PlayerFinder> find_mpd(const PlayerContext& context) {
    return std::make_unique<MpdPlayer>(context);
}

} // namespace hd44780::pages
