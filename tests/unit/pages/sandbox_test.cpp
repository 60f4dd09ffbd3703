#include "lcdpages/values/sandbox.h"
#include "support.h"

#include <cstdlib>

namespace hd44780::pages {

class SandboxAdvice : public testing::Test {
protected:
    void SetUp() override { ::setenv("LCDPAGES_SANDBOX", "1", 1); }
    void TearDown() override { ::unsetenv("LCDPAGES_SANDBOX"); }
};

TEST_F(SandboxAdvice, EachRefusalHasItsWayOut) {
    const std::map<std::string, std::string> ways_out{
        {"sh: 1: cannot create /tmp/x: Read-only file system\n", "ReadWritePaths="},
        {"open /var/lib/x: read-only file system", "ReadWritePaths="},
        {"sudo: The \"no new privileges\" flag is set, which prevents sudo from running as root.",
         "forbids sudo"},
        {"Failed to power off system via logind: Access denied", "write system ="},
        {"head: cannot open '/dev/ttyUSB0' for reading: Operation not permitted", "DeviceAllow="},
        {"Can't open device file: /dev/vcio_gencmd", "DeviceAllow="},
        {"dmesg: read kernel buffer failed: Operation not permitted", "journalctl -k"},
        {"Hint: You are currently not seeing messages from other users and the system.\n"
         "      Users in groups 'adm', 'systemd-journal' can see all messages.\n",
         "may not read the journal"},
        {"ls: cannot open directory '/lib/modules': Permission denied", "ProtectKernelModules="},
        {"modinfo: ERROR: Module loop not found.", "ProtectKernelModules="},
        {"OSError: [Errno 97] Address family not supported by protocol",
         "RestrictAddressFamilies="},
        {"/bin/sh: 1: Cannot fork", "TasksMax="},
        {"unshare: unshare failed: Operation not permitted", "needs privileges"},
        {"cannot read /home/pi/t: Permission denied", "the user lcdpages"},
        {"Failed to restart ssh.service: Access denied", "the user lcdpages"},
    };
    for (const auto& [errors, way_out] : ways_out)
        EXPECT_THAT(sandbox_advice(errors), HasSubstr(way_out)) << errors;
}

TEST_F(SandboxAdvice, OtherErrorsGetNone) {
    for (const char* errors : {"", "curl: (22) The requested URL returned error: 401",
                               "cat: /dev/absent: No such file or directory"})
        EXPECT_EQ(sandbox_advice(errors), "") << errors;
}

TEST_F(SandboxAdvice, ItHoldsNothingOfItsInput) {
    EXPECT_EQ(sandbox_advice("cannot create /srv/key=hunter2: Read-only file system"),
              sandbox_advice("Read-only file system"));
}

TEST_F(SandboxAdvice, ThereIsNoneOutsideTheService) {
    ::unsetenv("LCDPAGES_SANDBOX");
    EXPECT_EQ(sandbox_advice("Read-only file system"), "");
}

} // namespace hd44780::pages
