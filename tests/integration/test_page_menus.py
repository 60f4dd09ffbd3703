"""The menus of a pages file, beside notifications, other menus, reloads and restarts."""
import json

from front_panel import reads
from harness import wait_for
from test_page_actions import has_lines, lines_in, start
from test_page_data import restart
from test_pages import page, put, shows, value

OPEN = '[keys]\nenter = { menu = "main" }\n'


def menu(*items, name="main", keys=""):
    return f"[menus.{name}]\n{keys}\nitems = [{', '.join(items)}]\n"


def step(daemon, keys, text):
    daemon.do(f"press {keys}")
    reads(daemon, text)


def test_menus_nest_confirm_and_close(daemon, pages, folder):
    start(daemon, pages, OPEN
          + menu('{ text = "Count", run = "echo count >>log", stay = true }',
                 '{ text = "More", menu = "more" }', keys='title = "Top"')
          + menu('{ text = "Wipe", confirm = true, run = "echo wipe >>log" }', name="more"))
    step(daemon, "enter", "Top >Count")
    daemon.do("press enter")
    has_lines(folder / "log", "count")
    reads(daemon, "Top >Count")
    step(daemon, "down enter", ">Wipe")
    step(daemon, "escape", ">More")
    step(daemon, "enter", ">Wipe")
    step(daemon, "enter", "Wipe?")
    step(daemon, "enter", ">Wipe")
    step(daemon, "enter", "Wipe?")
    step(daemon, "down enter", "home")
    has_lines(folder / "log", "count", "wipe")


def test_labels_and_conditions_are_live_and_the_selection_stays(daemon, pages, folder):
    start(daemon, pages, OPEN + "[values.v]\npushed = true\n" + menu(
        '{ text = "Stop", when = { value = "v", is = "on" }, run = "echo stop >>log" }',
        '"State ${v}"', '{ text = "Last", run = "echo last >>log" }'))
    step(daemon, "enter", ">State -- Last")
    step(daemon, "down", ">Last")
    daemon.do("set v on")
    reads(daemon, "Stop State on >Last")
    daemon.do("set v {bell}")
    shows(daemon, " State {bell}", ">Last")
    step(daemon, "enter", "home")
    has_lines(folder / "log", "last")


def test_the_selection_goes_to_the_neighbour_of_an_item_that_has_gone(daemon, pages):
    start(daemon, pages, OPEN + "[values.v]\npushed = true\n"
          + menu('"A"', '"B"', '{ text = "C", when = "v", run = "true" }', '"D"'))
    daemon.do("set v on")
    step(daemon, "enter", ">A B C")
    step(daemon, "down down", ">C")
    daemon.do("remove-value v")
    reads(daemon, "B >D")


def test_a_confirmation_names_the_choice_and_holds_only_while_the_item_does(daemon, pages, folder):
    start(daemon, pages, """values.v.pushed = true\n[keys]
        enter = { text = "Water ${v}", when = { value = "v", is = "dry" }, choices = ["North\\t1", "No\\t"],
                  confirm = true, run = 'echo "$CHOICE" >>log' }
        """ + page("'is ${v}'") + "when = 'v'\non_change = 'v'\n")
    daemon.do("set v x", "set v dry")
    shows(daemon, "is dry")
    step(daemon, "enter", ">North")
    step(daemon, "enter", "Water dry North?")
    daemon.do("set v wet")
    reads(daemon, "Water wet North?")
    step(daemon, "down enter", "no longer applies")
    assert lines_in(folder / "log") == []


def test_a_slider_follows_its_value_until_it_is_moved(daemon, pages, folder):
    put(folder / "v", 12)
    start(daemon, pages, value("v", file="v", unit="°C")
          + """[keys]\nenter = { text = "Heat", slider = "v", run = 'echo "$VALUE" >>log' }\n""")
    step(daemon, "enter", "12°C")
    put(folder / "v", 25)
    reads(daemon, "25°C")
    daemon.do("press up")
    has_lines(folder / "log", "26")


def test_a_choice_reaches_the_command_only_as_text(daemon, pages, folder):
    nasty = "$(touch x) `touch x` '\"; touch x \\n {bell}"
    put(folder / "list", f"plain\n\n{nasty}\nLabel\t-v a")
    start(daemon, pages, """[keys]
        enter = { text = "Pick", choices = "cat list", run = 'printf "%s\\n" "$CHOICE" >>log' }
        """)
    step(daemon, "enter", "Pick >plain")
    step(daemon, "down enter", "home")
    has_lines(folder / "log", nasty)
    step(daemon, "enter", "plain >")
    step(daemon, "down enter", "home")
    has_lines(folder / "log", nasty, "-v a")
    assert not (folder / "x").exists()


def test_a_list_that_fails_says_so_and_one_that_hangs_can_be_left(daemon, pages):
    start(daemon, pages, OPEN + menu('{ text = "Slow", choices = "sleep 999", run = "true" }',
                                     '{ text = "None", choices = "true", run = "true" }',
                                     '{ text = "Bad", choices = "ls /no/such | sort", run = "true" }'))
    step(daemon, "enter", ">Slow")
    step(daemon, "enter", "Slow >..")
    step(daemon, "escape", "None")
    step(daemon, "down enter", "None: the list is empty")
    step(daemon, "escape", ">None")
    step(daemon, "down enter", "Bad: failed")


def test_a_sliders_last_value_is_the_one_that_is_applied(daemon, pages, folder):
    put(folder / "target", 20)
    apply = 'echo "$VALUE" >>log; until [ -e go ]; do sleep 0.05; done; echo "$VALUE" >target'
    start(daemon, pages, OPEN + value("target", command="cat target", every="1h") + menu(
        f"{{ text = 'Heat ${{target}}', slider = 'target', min = 5, max = 30, step = 0.5, run = '{apply}',"
        " timeout = '1h' }"))
    step(daemon, "enter", ">Heat 20")
    daemon.do("press enter")
    wait_for(lambda: not daemon.lines()[0].startswith(">") and "20.0" in "".join(daemon.lines()))
    daemon.do("press up")
    has_lines(folder / "log", "20.5")
    step(daemon, "up up up up up down enter", ">Heat 20")
    (folder / "go").touch()
    reads(daemon, ">Heat 22.5")
    assert lines_in(folder / "log") == ["20.5", "22.5"]


def test_a_slider_does_not_start_from_a_guess(daemon, pages):
    name = "the_boilers_target_temperature"
    program = start(daemon, pages, value("v", command="false") + value(name, command="false") + f"""[keys]
        enter = {{ text = "Heat", slider = "v", run = "true" }}
        f1 = {{ text = "Boiler", slider = "{name}", run = "true" }}
        """)
    step(daemon, "enter", "Heat: v has no number")
    assert "v has no number: it ended with status 1" in program.log()
    step(daemon, "f1", "has no number")
    reads(daemon, "Boiler:")


def test_a_menu_that_is_left_alone_closes_though_its_labels_change(daemon, pages):
    start(daemon, pages, OPEN + value("n", command="date +%N") + menu('"At ${n}"', keys='timeout = "1s"'))
    step(daemon, "enter", ">At ")
    shows(daemon, "home")


def test_a_menu_beside_a_notification_another_menu_a_reload_and_a_restart(daemon, pages, folder):
    config = OPEN + 'volume.clockwise = "echo louder >>log"\n' + menu('"One"', '"Two"')
    program = start(daemon, pages, config)
    step(daemon, "enter", ">One")
    daemon.do("press down", "press knob=on volume.clockwise", "notify ttl=1h Mail")
    has_lines(folder / "log", "louder")
    step(daemon, "enter", "One >Two")
    with daemon.connect() as other:
        other.send("menu Theirs\n")
        step(daemon, "escape", ">Theirs")
        daemon.do("press enter")
        assert json.loads(other.line()[3:])["item"] == "Theirs"
    for end in (lambda: restart(daemon), lambda: daemon.do("reset"),
                lambda: program.reload(config + page("'home'"))):
        shows(daemon, "home")
        step(daemon, "enter", ">One")
        end()
    shows(daemon, "home")
    step(daemon, "enter", ">One")
    program.stop()
    shows(daemon, "")


def test_a_question_in_the_background_leaves_its_connection_free(daemon, client):
    client.do("background hide=1 arrows=3 7", "menu A B C", "background hide=1 arrows=3 7", "menu A b C")
    reads(daemon, ">b C")
    daemon.do("press down right")
    assert client.event() == {"tag": 7, "end": "answer", "index": 3, "item": "C", "simulated": True}
    client.do("background 7", "menu Late", "background 8", "ask slider=on live=on value=5 Level")
    daemon.do("press up escape")
    assert [client.event(), client.event()] == [{"tag": 8, "value": "6", "simulated": True},
                                                {"tag": 8, "value": "6", "end": "back", "simulated": True}]
    client.do("background 9", "menu Gone", "withdraw")
    shows(daemon, "")
    assert client.ask("background x").startswith("error ")
