"""Keys and menus for LCDproc clients: with Debian's own, and against its LCDd."""
import contextlib
import itertools
import os
import pty
import threading

import pytest

from harness import free_port, listens, running, wait_for
from test_lcdproc import DEBIAN, exchange, greet, needs_debian, script_of

FOUR_KEYS = "[keys]\nup = 1\ndown = 2\nenter = 3\nescape = 4\n"


@contextlib.contextmanager
def lcdd_with_keys(folder, names):
    """Its address, and the terminal on which the first letter of a key's name presses it; x is escape."""
    address = ("127.0.0.1", free_port())
    (drivers,) = DEBIAN.glob("usr/lib/*/lcdproc")
    (folder / "LCDd.conf").write_text(
        f"[server]\nDriverPath={drivers}/\nDriver=curses\nBind={address[0]}\nPort={address[1]}\nUser=nobody\n"
        "Foreground=yes\nReportLevel=0\nServerScreen=no\n[curses]\nSize=20x4\n[menu]\nMenuKey=x\n"
        + "".join(f"{name}Key={name[0].lower()}\n" for name in names))
    ours, theirs = pty.openpty()

    def discard_output():
        with contextlib.suppress(OSError):
            while os.read(ours, 65536):
                pass

    with running(DEBIAN / "usr/sbin/LCDd", "-c", folder / "LCDd.conf", stdin=theirs, stdout=theirs,
                 stderr=theirs, env={"TERM": "vt100"}):
        os.close(theirs)
        (reader := threading.Thread(target=discard_output, daemon=True)).start()
        wait_for(lambda: listens(address), "LCDd")
        yield address, ours
    reader.join()
    os.close(ours)


def events_of(client):
    """Up to the key that the client has reserved as a mark."""
    lines = itertools.takewhile(bool, iter(client.line, "key ."))
    return [line for line in lines if line.startswith("menuevent")]


@needs_debian
@pytest.mark.parametrize("names, keys", [
    ("Enter Up Down", "e deee dee deuuddde de ueueee eeuuxx edeeee deueueee exed euee deueeedeeeeeeeeee "
                      "dee edex x"),
    ("Enter Up Down Left Right", "e drrll dlrr derrllle de urue erure derrue der7e deurrrde dre eue x x"),
], ids=["four keys", "six keys"])
def test_the_same_keys_give_the_same_events_as_lcdd(serve, folder, names, keys):
    server = serve(FOUR_KEYS if "Left" not in names else "")
    meanings = {name[0].lower(): name for name in names.split()} | {"x": "escape"}
    with lcdd_with_keys(folder, names.split()) as (address, terminal), greet(address) as theirs, \
            greet(server.address) as ours:
        for command in [*script_of("menus.txt"), "client_add_key -exclusively ."]:
            kinds = [{reply.split()[0] for reply in exchange(client, command)} for client in (ours, theirs)]
            assert kinds[0] == kinds[1], command
        # LCDd sends keys to its menu only from the frame in which that first shows.
        theirs.send("screen_add s\n")
        assert "listen s" in iter(theirs.line, "")
        os.write(terminal, b"x")
        server.do("press escape")
        assert [theirs.line(), theirs.line()] == [ours.line(), "ignore s"]
        told = 0
        for group in keys.split():
            os.write(terminal, group.encode() + b".")
            server.do("press " + " ".join(meanings.get(key, key) for key in group + "."))
            events = events_of(ours)
            assert events == events_of(theirs), group
            told += len(events)
        assert told > 35


def test_keys_go_to_who_reserved_them_and_a_menu_covers_the_screen(serve):
    server = serve()
    with greet(server.address) as one, greet(server.address) as two:
        assert exchange(one, "client_add_key Up F1") == ["success"]
        refused = exchange(two, "client_add_key -exclusively F1 Down Escape Play")
        assert [reply[:4] for reply in refused] == ["huh?"] * 3 + ["succ"]
        server.do("press up Play")
        assert two.line() == "key Play" and one.ask("noop") == "noop complete"
        one.send('screen_add s\nscreen_set s duration 9999\nmenu_add_item "" a action A\n')
        assert "listen s" in iter(one.line, "")
        wait_for(lambda: server.do("press F1") or "key F1" in exchange(one, "info"))
        server.do("press escape enter Play")
        assert [one.line(), one.line()] == ["ignore s", "menuevent enter _client_menu_"]
        assert two.line() == "key Play" and server.lines()[1] == ">A"
        assert one.ask('menu_del_item "" a') == "menuevent leave _client_menu_"
        assert [one.line(), one.line()] == ["success", "listen s"]
        exchange(two, 'menu_add_item "" b action B\nmenu_goto b')
        wait_for(lambda: server.lines()[1] == ">B")
    wait_for(lambda: server.lines()[1] == "")


def test_no_other_client_gets_a_key_of_a_password_and_a_reset_closes_the_menu(serve):
    server = serve()
    with greet(server.address) as owner, greet(server.address) as other:
        assert exchange(other, "client_add_key -exclusively 7") == ["success"]
        exchange(owner, 'menu_add_item "" p alpha PIN -password_char *\nmenu_goto p')
        server.do("press 7 7 enter")
        assert owner.line() == "menuevent update p 77" and other.ask("noop") == "noop complete"
        server.do("reset")
        assert "menuevent leave _client_menu_" in iter(owner.line, "")


def test_the_limits_are_named(serve):
    with greet(serve().address) as client:
        replies = [exchange(client, f'menu_add_item "{n - 1 or ""}" {n} menu')[0] for n in range(1, 17)]
        assert replies[:15] == ["success"] * 15 and "limit of 16 levels" in replies[15]
        replies = exchange(client, "\n".join(f"menu_add_item 1 i{n} action" for n in range(1009)))
        assert set(replies[:-1]) == {"success"} and "limit of 1024 menu items" in replies[-1]


@needs_debian
def test_lcdexec_runs_a_command(serve, folder):
    server = serve(FOUR_KEYS)
    (folder / "lcdexec.conf").write_text(f'[MainMenu]\nEntry=Touch\n[Touch]\nExec="touch {folder}/done"\n')
    with running(DEBIAN / "usr/bin/lcdexec", "-f", "-c", folder / "lcdexec.conf", "-a", server.address[0],
                 "-p", server.address[1]):
        wait_for(lambda: server.lines()[0] == "Menu" or server.do("press escape"))
        server.do("press enter")
        wait_for(lambda: server.lines()[1] == ">Touch")
        server.do("press enter")
        wait_for((folder / "done").exists)


@needs_debian
def test_the_lcdproc_client_switches_a_mode_off(serve, folder):
    server = serve("", "--log-level", "debug")
    (folder / "lcdproc.conf").write_text("[lcdproc]\n")
    with running(DEBIAN / "usr/bin/lcdproc", "-f", "-c", folder / "lcdproc.conf", "-s", server.address[0],
                 "-p", server.address[1]):
        wait_for(lambda: "Usr" in "".join(server.lines()))
        server.do("press escape enter")
        assert server.lines()[1].startswith(">CPU") and "☑" in server.lines()[1]
        server.do("press enter escape escape")
        wait_for(lambda: ": screen_del C" in server.log(), "the end of the CPU screen")
        wait_for(lambda: any(server.lines()) and "Usr" not in "".join(server.lines()))
