"""lcdpages' alerts beside keys, menus, the night, reloads and restarts."""
import json
import os

from harness import run, wait_for, zone_at
from test_page_data import PUSHED, restart
from test_pages import light_is, page, put, shows, value

PAGE = page("'page ${mark}'") + "[values.mark]\npushed = true\n"


def alert(**keys):
    return "[[alert]]\n" + "".join(f"{key} = {text!r}\n" for key, text in {"value": "v", **keys}.items())


def stays_quiet(daemon):
    """lcdpages has dealt with all that came before, and only its page shows."""
    for _ in range(2):
        mark = os.urandom(4).hex()
        daemon.do(f"set mark {mark}")
        shows(daemon, f"page {mark}")
    assert daemon.query("status")["notifications"] == 0


def test_an_alert_that_stays_follows_its_cause_through_restarts(daemon, pages):
    config = PAGE + PUSHED + alert(is_not="ok", until="clear", text="RAID ${v}")
    program = pages(daemon, config)
    daemon.do("set v rebuild 1%")
    shows(daemon, "RAID rebuild 1%")
    daemon.do("set v rebuild 2%", "notify ttl=1h Other")
    shows(daemon, "Other")
    daemon.do("press enter")
    shows(daemon, "RAID rebuild 2%")
    for loss in (lambda: restart(daemon), lambda: daemon.do("reset"), lambda: daemon.do("clear all=on")):
        loss()
        shows(daemon, "RAID rebuild 2%")
    program.process.kill()
    program.process.wait()
    shows(daemon, "")
    pages(daemon, config)
    shows(daemon, "RAID rebuild 2%")
    daemon.do("set v ok")
    stays_quiet(daemon)


def test_a_dismissed_alert_stays_away_until_it_has_news(daemon, pages):
    config = PAGE + PUSHED + alert(is_not="ok", until="clear", text="RAID ${v}")
    program = pages(daemon, config)
    daemon.do("set v rebuild 1%")
    shows(daemon, "RAID rebuild 1%")
    daemon.do("press enter", "set v rebuild 2%")
    stays_quiet(daemon)
    restart(daemon)
    program.reload(config.replace("RAID", "Array"))
    stays_quiet(daemon)
    daemon.do("set v degraded")
    shows(daemon, "Array degraded")
    program.reload(PAGE)
    stays_quiet(daemon)


def test_a_doorbell_rings_for_each_press_but_not_for_a_restart(daemon, pages):
    config = PAGE + PUSHED + alert(each="true", text="Ding", seconds=3600, **{"is": "ring"})
    daemon.do("set v ring")
    program = pages(daemon, config)
    stays_quiet(daemon)
    for _ in range(3):
        daemon.do("set v ring")
        shows(daemon, "Ding")
        daemon.do("press enter")
    restart(daemon)
    program.reload(config + "\n")
    stays_quiet(daemon)


def test_a_stream_rings_again_after_it_has_expired(daemon, pages, folder):
    run("mkfifo", folder / "pipe", check=True)
    pages(daemon, page("'<${v}>'") + value("v", stream="cat pipe", expires=0.1)
          + alert(text="Ding", seconds=3600, **{"is": "ring"}))
    with open(folder / "pipe", "wb", buffering=0) as pipe:
        for _ in range(3):
            pipe.write(b"ring\n")
            shows(daemon, "Ding")
            daemon.do("press enter")
            shows(daemon, "<-->")


def test_a_watchdog_knows_the_age_of_a_value_that_was_set_before_its_start(daemon, pages):
    daemon.do("set v ok")
    daemon.stop()
    state = daemon.folder / "lcd.sock.state"
    saved = json.loads(state.read_text())
    saved["saved"].update(boot="another", calendar=saved["saved"]["calendar"] - 27 * 3600)
    state.write_text(json.dumps(saved))
    daemon.start()
    pages(daemon.ready(), PAGE + PUSHED + alert(is_not="ok", missing="26h", until="clear"))
    shows(daemon, "⚠ No news of v")
    daemon.do("set v failed")
    shows(daemon, "⚠ v is failed")
    daemon.do("set v ok")
    stays_quiet(daemon)


def test_a_full_queue_delays_an_alert_and_takes_no_page_away(daemon, pages):
    program = pages(daemon, PAGE + PUSHED + alert(above=1, text="High", seconds=3600))
    stays_quiet(daemon)
    daemon.do(*(f"notify ttl=1h layer=n{number} Old" for number in range(64)), "set v 2")
    wait_for(lambda: "the alert on v does not show" in program.log())
    assert any(layer["name"].startswith("lcdpages") for layer in daemon.query("layers")["layers"])
    daemon.do(*(f"remove-layer n{number}" for number in range(64)))
    shows(daemon, "High")
    assert "64 queued notifications" in program.log() and "waiting" not in program.log()


def test_an_alert_is_lit_at_night_and_gives_a_menu_and_the_night_back(daemon, pages, folder):
    put(folder / "t", 1)
    pages(daemon, PAGE + value("v", file="t") + alert(above=5, until="clear", text="Hot")
          + "[night]\nfrom = '22:30'\nto = '7:00'", TZ=zone_at(1))
    light_is(daemon, 0)
    with daemon.connect() as asker:
        asker.send("menu One\n")
        shows(daemon, ">One")
        put(folder / "t", 9)
        shows(daemon, "Hot")
        put(folder / "t", 1)
        shows(daemon, ">One")
    light_is(daemon, 0)
    put(folder / "t", 9)
    light_is(daemon, 100)
    put(folder / "t", 1)
    shows(daemon, "page --")
    light_is(daemon, 0)
