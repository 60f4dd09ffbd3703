#include "common/link.h"
#include "common/reconnecting_link.h"
#include "protocol/socket_path.h"
#include "runtime/run_until.h"
#include "scratch.h"
#include "support.h"

#include <sys/socket.h>
#include <sys/un.h>

#include <array>

namespace hd44780::client {

/// The daemon's end of the socket, which says and reads only what a test tells it to.
class ScriptedDaemon {
public:
    Target target() const { return {.socket = folder_.path("socket")}; }

    void listen() {
        listener_ = Fd(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
        const sockaddr_un address = unix_address(target().socket);
        ASSERT_EQ(
            ::bind(listener_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
            0);
        ASSERT_EQ(::listen(listener_.get(), 1), 0);
    }

    void accept() { client_ = Fd(::accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC)); }
    void hang_up() { client_ = Fd(); }

    void say(std::string_view text) const {
        ASSERT_EQ(::send(client_.get(), text.data(), text.size(), MSG_NOSIGNAL), std::ssize(text));
    }

    /// What has come since the last call.
    std::string heard() const {
        std::string text;
        std::array<char, 4096> block{};
        for (;;) {
            const ssize_t count = ::recv(client_.get(), block.data(), block.size(), MSG_DONTWAIT);
            if (count <= 0)
                return text;
            text.append(block.data(), count);
        }
    }

private:
    Scratch folder_;
    Fd listener_;
    Fd client_;
};

class LoopLinkTest : public testing::Test {
protected:
    LoopLinkTest() {
        daemon.listen();
        link.emplace(loop, daemon.target(), [this](const Error& error) {
            calls.emplace_back(error.what());
            link.reset();
        });
        daemon.accept();
    }

    LoopLink::Done note(const std::string& call) {
        return [this, call] { calls.push_back(call); };
    }

    void await_calls(std::size_t count) {
        run_until(loop, [&] { return calls.size() >= count; });
    }

    EventLoop loop;
    ScriptedDaemon daemon;
    std::vector<std::string> calls;
    std::optional<LoopLink> link;
};

TEST_F(LoopLinkTest, RepliesFindTheirRequestsAmongEvents) {
    link->set_event_handler([&](const nlohmann::json& event) { calls.push_back(event); });
    link->request("keys", note("subscribed"));
    link->ask("status", [&](const nlohmann::json& answer) { calls.push_back(answer.dump()); });
    link->change_together({"clear", "write 1 a"}, note("changed"));
    EXPECT_EQ(daemon.heard(), "keys\nstatus\nbegin\nclear\nwrite 1 a\ncommit\n");
    daemon.say("ok\nevent \"one\"\nok [1,");
    await_calls(2);
    daemon.say("2]\nok\nok\nevent \"two\"\nok\nok\n");
    await_calls(5);
    EXPECT_THAT(calls, ElementsAre("subscribed", "one", "[1,2]", "two", "changed"));
}

TEST_F(LoopLinkTest, ARefusedBatchFailsWithTheReplyToCommit) {
    link->change_together({"nonsense"}, note("changed"));
    daemon.say("ok\nerror syntax first\nerror syntax request 1: first\n");
    await_calls(1);
    EXPECT_THAT(calls, ElementsAre("request 1: first"));
}

TEST_F(LoopLinkTest, TheDaemonsLastWordsComeBeforeItsHangUp) {
    daemon.say("error unavailable cannot start\n");
    daemon.hang_up();
    link->change_together({"clear"});
    await_calls(1);
    EXPECT_THAT(calls, ElementsAre("cannot start"));
}

TEST_F(LoopLinkTest, AnAnswerThatIsNoJsonFailsTheLink) {
    link->ask("status", [](const nlohmann::json&) {});
    daemon.say("ok {\n");
    await_calls(1);
    EXPECT_THAT(calls, ElementsAre(HasSubstr("parse error")));
}

TEST_F(LoopLinkTest, CallersTakeTurns) {
    link->when_answered(note("at once"));
    link->ask("a", [](const nlohmann::json&) {});
    link->when_answered([&] {
        calls.emplace_back("first");
        link->ask("b", [](const nlohmann::json&) {});
    });
    link->when_answered(note("second"));
    daemon.say("ok 1\n");
    await_calls(2);
    EXPECT_THAT(calls, ElementsAre("at once", "first"));
    daemon.say("ok 2\n");
    await_calls(3);
}

TEST_F(LoopLinkTest, WhatTheSocketDoesNotTakeIsSentLater) {
    const std::string line(std::size_t{2} << 20, 'x');
    link->change_together({line});
    std::string heard;
    run_until(loop, [&] {
        heard += daemon.heard();
        return heard.ends_with("commit\n");
    });
    EXPECT_TRUE(heard == "begin\n" + line + "\ncommit\n");
}

TEST_F(LoopLinkTest, ADaemonThatDoesNotReadCostsBoundedMemory) {
    const auto flood = [&] {
        for (int i = 0; i < 20; ++i)
            link->change_together({std::string(std::size_t{1} << 20, 'x')});
    };
    EXPECT_FAILURE(flood(), "does not read its requests");
}

TEST_F(LoopLinkTest, AFullQueueOfConnectionsIsNotWaitedFor) {
    const auto crowd = [&] {
        for (int i = 0; i < 20; ++i)
            connect_to(daemon.target(), IfBusy::fail);
    };
    EXPECT_FAILURE(crowd(), "takes no connection");
}

TEST(ReconnectingLink, WaitsForTheDaemonAndOutlastsItsRestart) {
    EventLoop loop;
    ScriptedDaemon daemon;
    int connections = 0;
    std::string loss;
    const ReconnectingLink link(loop, daemon.target(),
                                {.connected = [&](LoopLink&) { ++connections; },
                                 .lost = [&](const Error& error) { loss = error.what(); }});
    run_until(loop, [&] { return !loss.empty(); });
    EXPECT_THAT(loss, HasSubstr("no daemon is listening"));
    daemon.listen();
    run_until(loop, [&] { return connections == 1; });
    daemon.accept();
    daemon.hang_up();
    run_until(loop, [&] { return connections == 2; });
    EXPECT_THAT(loss, HasSubstr("closed the connection"));
}

TEST(Link, GivesRepliesAndEventsInTheirOrderEvenAfterAMove) {
    ScriptedDaemon daemon;
    daemon.listen();
    Link first(daemon.target());
    daemon.accept();
    first.send("watch\nshow");
    Link link = std::move(first);
    EXPECT_EQ(daemon.heard(), "watch\nshow\n");
    daemon.say("ok\nevent 1\nok 2\nerror limit too many\n");
    daemon.hang_up();
    EXPECT_EQ(link.receive(), "");
    EXPECT_TRUE(link.has_line());
    EXPECT_EQ(link.receive(), "1");
    EXPECT_EQ(link.receive(), "2");
    EXPECT_FAILURE(link.receive(), "limit: too many");
    EXPECT_FAILURE(link.receive(), "closed the connection");
}

} // namespace hd44780::client
