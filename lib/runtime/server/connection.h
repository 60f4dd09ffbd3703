#pragma once

#include "base/error.h"
#include "runtime/event_loop.h"

#include <memory>
#include <string>

namespace hd44780 {

class Connection;

/// A line protocol, as spoken with one client.
class Conversation {
public:
    virtual ~Conversation() = default;
    virtual void on_line(std::string_view line) = 0;
    /// In place of a line beyond limits::line_bytes.
    virtual void on_overlong_line() = 0;
    /// Everything that was sent has left.
    virtual void on_drained() {}
    /// The client has gone while the connection is paused, which resume() lets end.
    virtual void on_hang_up() {}
    /// The client has gone, while the daemon goes on.
    virtual void on_closed() {}
};

struct Protocol {
    /// For the debug log.
    std::string_view name;
    std::function<std::unique_ptr<Conversation>(Connection&)> start;
    /// The line that tells a client why it is turned away.
    std::function<std::string(const Error&)> refusal;
    /// Each of these bytes ends a line.
    std::string_view line_ends = "\n";
    /// A client that has stopped reading loses its replies, and is not paused.
    bool drops_unread = false;
};

/// One client's stream, cut into lines. It never blocks, takes a bounded turn of the event loop,
/// and keeps only a bounded backlog for a client that does not read.
class Connection {
public:
    /// `finished` is called from the event loop, and must destroy the connection. `backlog` is
    /// shared by a server's connections, and counts the bytes that wait for their clients.
    /// It borrows that, and `protocol`.
    Connection(EventLoop& loop, Fd socket, const Protocol& protocol, std::size_t& backlog,
               std::function<void()> finished);
    ~Connection() { backlog_ -= output_.size(); }

    /// For the debug log, such as "socket client 12".
    std::string name() const;

    /// Refuses a long reply while other clients leave too much unread.
    void check_room_for(std::string_view reply) const;

    /// Adds the line end.
    void send(std::string_view line);
    /// Whether something that was sent still waits for the client.
    bool backed_up() const { return !output_.empty(); }

    /// Whether so much waits that news should be dropped.
    bool is_full() const;

    /// No line is delivered between these two.
    void pause() { paused_ = true; }
    void resume();
    /// Stay open after the client has half-closed, until it hangs up.
    void linger() { lingering_ = true; }
    /// Takes no more lines, and closes when what was sent has left.
    void close();

private:
    void take_turn();
    void receive();
    void deliver_lines();
    bool has_line() const;
    void transmit();
    bool is_dropping() const;
    bool may_deliver() const;
    bool is_finished() const;
    void watch();

    EventLoop& loop_;
    Fd socket_;
    const Protocol& protocol_;
    std::uint64_t number_;
    std::function<void()> finished_;
    std::size_t& backlog_;
    std::string input_;
    std::string output_;
    bool skipping_ = false; ///< Through the rest of an overlong line.
    bool paused_ = false;
    bool lingering_ = false;
    bool input_ended_ = false;
    bool hung_up_ = false;
    bool in_turn_ = false;
    bool stalled_ = false; ///< The socket had no room for all of the last output.
    bool told_of_drops_ = false;
    IoWatch watch_;
    std::unique_ptr<Timer> next_turn_;
    std::unique_ptr<Conversation> conversation_;
};

} // namespace hd44780
