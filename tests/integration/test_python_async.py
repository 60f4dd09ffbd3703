"""AsyncDisplay."""
import asyncio
import inspect
import itertools
import sys

import pytest

from harness import PATIENCE, SOURCE, run, stopped, wait_for
from script_runner import Script, environment_for

sys.path.insert(0, str(SOURCE / "client/python"))
import hd44780d  # noqa: E402

pytestmark = pytest.mark.once


@pytest.fixture
def with_lcd(daemon, caplog):
    def go(test):
        async def main():
            async with hd44780d.AsyncDisplay(daemon.socket) as lcd:
                await asyncio.wait_for(test(lcd), PATIENCE)
        asyncio.run(main())
        assert caplog.text == ""
    return go


async def until(condition):
    await asyncio.to_thread(wait_for, condition)


def test_it_has_each_method_of_display():
    for name, method in vars(hd44780d.Display).items():
        if not name.startswith("_"):
            theirs = getattr(hd44780d.AsyncDisplay, name)
            assert inspect.signature(theirs).parameters == inspect.signature(method).parameters
            assert inspect.iscoroutinefunction(theirs) == (name not in ("keys", "watch", "batch")), name


def test_each_task_has_its_own_batch(daemon, with_lcd):
    async def count(lcd, row):
        for number in range(30):
            async with lcd.batch():
                await asyncio.gather(lcd.write(row, number, width=5), lcd.write(row, number, column=6))
                assert str(number) not in (await lcd.show())["lines"][row - 1].split()
            assert (await lcd.show())["lines"][row - 1].split() == [str(number)] * 2

    async def test(lcd):
        await asyncio.gather(*(count(lcd, row) for row in (1, 2, 3)))
        with pytest.raises(TimeoutError):
            async with asyncio.timeout(None) as limit, lcd.batch():
                await lcd.write(1, "never")
                limit.reschedule(0)
                await asyncio.Event().wait()
        with pytest.raises(hd44780d.InvalidError):
            await lcd.write(9, "x")
        await lcd.write(4, "after")
        assert daemon.lines() == ["29   29"] * 3 + ["after"]
    with_lcd(test)


def test_cancelling_takes_a_menu_away_and_a_slider_is_live(daemon, with_lcd):
    async def test(lcd):
        menu = asyncio.create_task(lcd.menu(["Jazz", "News"]))
        await until(lambda: daemon.lines()[0] == ">Jazz")
        await lcd.write(1, "Beneath")
        menu.cancel()
        await until(lambda: daemon.lines()[0] == "Beneath")

        values = []

        async def note(value):
            await lcd.sync()
            values.append(value)
        slider = asyncio.create_task(lcd.ask("Heat", slider=True, value=20, live=note))
        await until(lambda: daemon.lines()[0] == "Heat")
        await lcd.press("up", "up", "enter")
        assert await slider == 22 and values == [21, 22]
        with pytest.raises(hd44780d.CancelledError):
            await lcd.ask("Sure?", timeout=0.01)
        question = asyncio.create_task(lcd.ask("Open?"))
        await until(lambda: daemon.lines()[0] == "Open?")
        await lcd.close()
        with pytest.raises(hd44780d.UnavailableError):
            await question
    with_lcd(test)


def test_keys_lose_none_to_a_timeout_and_their_grab_ends_with_the_task(daemon, with_lcd):
    async def test(lcd):
        async with lcd.keys() as keys:
            with pytest.raises(TimeoutError):
                await asyncio.wait_for(anext(keys), 0.01)
            await lcd.press("a", "b")
            assert [await anext(keys), await anext(keys)] == ["a", "b"]

            async def grab():
                async for _ in lcd.keys("up", grab=True):
                    pass

            async def taker_becomes(expected):
                while (await lcd.press("up") or await anext(keys)).taken != expected:
                    pass
            task = asyncio.create_task(grab())
            await taker_becomes("grab")
            task.cancel()
            await taker_becomes("")
        assert [key async for key in keys] == []
        with pytest.raises(hd44780d.InvalidError):
            await lcd.keys("no such name!")
    with_lcd(test)


def test_iterators_outlast_a_restart_if_they_follow(daemon, with_lcd):
    async def test(lcd):
        plain, keys, screens = await lcd.keys(), await lcd.keys(follow=True), await lcd.watch(follow=True)
        daemon.kill()
        with pytest.raises(hd44780d.UnavailableError):
            await anext(plain)
        news = asyncio.gather(anext(keys), anext(screens))
        daemon.start()
        daemon.ready()
        numbers = itertools.count()
        await until(lambda: daemon.do("press up", f"write 1 {next(numbers)}") or news.done())
        assert (await news)[0] == "up"
    with_lcd(test)


def test_a_daemon_that_hangs_holds_up_no_other_task(daemon, with_lcd):
    async def test(lcd):
        with stopped(daemon):
            with pytest.raises(TimeoutError):
                await asyncio.wait_for(lcd.glyphs(), 0.01)
        assert "version" in await lcd.status()
    with_lcd(test)


def test_the_manuals_program_works(daemon, folder):
    manual = (SOURCE / "docs/python.md").read_text()
    (folder / "radio.py").write_text(manual.split("## asyncio")[1].split("```python")[1].split("```")[0])
    program = Script(folder / "log", [sys.executable, "-B"], environment_for(daemon), folder / "radio.py")
    try:
        wait_for(lambda: daemon.lines()[0] == "Press enter")
        wait_for(lambda: daemon.do("press enter") or daemon.lines()[0] == "Jazz")
    finally:
        program.kill()
    assert program.log() == ""


def test_a_program_ends_though_it_closes_nothing(daemon):
    script = """
import asyncio, hd44780d, sys
async def main():
    global lcd, keys
    lcd = hd44780d.AsyncDisplay()
    keys = lcd.keys(follow=True)
    for waiting in (lcd.ask("Sure?"), anext(keys)):
        try:
            await asyncio.wait_for(waiting, 0.1)
        except TimeoutError:
            print("late")
asyncio.run(main())
"""
    result = run(sys.executable, "-B", "-c", script, env=environment_for(daemon))
    assert (result.returncode, result.stdout, result.stderr) == (0, "late\nlate\n", "")
