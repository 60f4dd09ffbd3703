#include "runtime/child_watch.h"
#include "runtime/run_until.h"
#include "support.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace hd44780 {
namespace {

std::vector<std::string> in_shell(const std::string& script) {
    return {"/bin/sh", "-c", script};
}

bool is_reaped(pid_t id) {
    return ::kill(id, 0) < 0;
}

/// An orphan stays a zombie where the first process reaps nothing, as in a container.
bool is_dead(pid_t id) {
    try {
        return read_file(fmt::format("/proc/{}/stat", id), 4096).find(") Z ") != std::string::npos;
    } catch (const Error&) {
        return true;
    }
}

struct WatchedScript {
    explicit WatchedScript(const std::string& script) {
        block_signals({SIGCHLD});
        watch.emplace(loop, in_shell(script),
                      ChildWatch::Callbacks{
                          .output = [this](std::string_view piece) { output += piece; },
                          .errors = [this](std::string_view piece) { errors += piece; },
                          .ended =
                              [this](int code) {
                                  status = code;
                                  watch.reset();
                              },
                      });
    }

    void run_to_end() {
        run_until(loop, [this] { return status.has_value(); });
    }

    pid_t printed_id() {
        run_until(loop, [this] { return output.ends_with('\n'); });
        return std::stoi(output);
    }

    EventLoop loop;
    std::string output;
    std::string errors;
    std::optional<int> status;
    std::optional<ChildWatch> watch;
};

} // namespace

TEST(Child, GivesItsStatusAndWhatItPrinted) {
    const Child::Outcome outcome = run_program(in_shell("cat; echo out; echo err >&2; exit 3"));
    EXPECT_EQ(outcome.status, 3);
    EXPECT_EQ(outcome.output, "out\n");
    EXPECT_EQ(outcome.errors, "err\n");
    EXPECT_EQ(run_program(in_shell("kill -KILL $$")).status, 128 + SIGKILL);
    EXPECT_EQ(run_program({"head", "-c", "300000", "/dev/zero"}).output.size(), 300000);
}

TEST(Child, AProgramThatIsNotThereIsAnError) {
    std::string path = "/absent";
    const std::array<char*, 2> words{path.data(), nullptr};
    pid_t id = 0;
    if (::posix_spawn(&id, words[0], nullptr, nullptr, words.data(), environ) == 0) {
        ::waitpid(id, nullptr, 0);
        GTEST_SKIP() << "posix_spawn() does not tell of that here, as under qemu-user";
    }
    EXPECT_FAILURE(run_program({"/absent"}), "cannot run /absent: No such file");
}

TEST(Child, EndsWithItsOwner) {
    pid_t id = 0;
    {
        const Child child({"sleep", "999"});
        id = child.id();
        EXPECT_FALSE(child.has_ended());
    }
    EXPECT_TRUE(is_reaped(id));
}

TEST(ChildWatch, TellsOfTheEndAfterAllThatWasPrinted) {
    WatchedScript script("head -c 200000 /dev/zero; echo err >&2; exit 3");
    script.run_to_end();
    EXPECT_EQ(script.status, 3);
    EXPECT_EQ(script.output.size(), 200000);
    EXPECT_EQ(script.errors, "err\n");
}

TEST(ChildWatch, KillsWhatTheChildLeavesRunning) {
    WatchedScript script("sleep 999 & echo $!");
    script.run_to_end();
    EXPECT_EQ(script.status, 0);
    const pid_t left = script.printed_id();
    run_until(script.loop, [&] { return is_dead(left); });
}

TEST(ChildWatch, KillsWhatHasMadeAProcessGroupOfItsOwn) {
    WatchedScript script("timeout 999 sh -c 'echo $$; exec sleep 999'; true");
    const pid_t id = script.printed_id();
    script.watch.reset();
    run_until(script.loop, [&] { return is_dead(id); });
}

TEST(ChildWatch, AChildThatClosesItsOutputRunsOnUntilItIsKilled) {
    WatchedScript script("echo $$; exec sleep 999 >&- 2>&-");
    const pid_t id = script.printed_id();
    run_until(script.loop, [&] { return sd_event_run(script.loop.get(), 0) == 0; });
    EXPECT_FALSE(script.status);
    script.watch->kill();
    script.run_to_end();
    EXPECT_EQ(script.status, 128 + SIGKILL);
    EXPECT_TRUE(is_reaped(id));
}

TEST(ChildWatch, TheLoopReapsAChildWhoseWatchIsGone) {
    WatchedScript script("trap '' TERM; echo $$; exec sleep 999");
    const pid_t id = script.printed_id();
    script.watch.reset();
    run_until(script.loop, [&] { return is_reaped(id); });
    EXPECT_FALSE(script.status);
}

} // namespace hd44780
