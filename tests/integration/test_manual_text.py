"""The manual's links, pictures and names."""
import os
import re

import pytest

from harness import BIN, SOURCE, flags_of, lcdctl_commands
from manual import PAGES, prose_of

pytestmark = pytest.mark.once


def links_of(page):
    prose = re.sub(r"`[^`\n]*`", "", prose_of(page))
    return re.findall(r"\]\(([^)]*)\)", prose) + re.findall(r'<img src="([^"]*)"', prose)


def anchors_of(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def target_of(page, link):
    return (page.parent / link.partition("#")[0]).resolve() if not link.startswith("#") else page


def broken_links(page):
    """Links to other sites are not followed, since tests use no network."""
    for link in links_of(page):
        target, anchor = target_of(page, link), link.partition("#")[2]
        if not link.startswith("https://") and (
                not target.exists() or anchor and anchors_of(target).count(anchor) != 1):
            yield link


def test_every_link_leads_somewhere():
    assert [(page.name, link) for page in PAGES for link in broken_links(page)] == []


def test_a_broken_link_is_noticed(folder):
    (folder / "a.md").write_text('# A `b`, c\n[x](#a-b-c) [x](a.md#d) [x\ny](b.md) <img src="c.png">')
    assert list(broken_links(folder / "a.md")) == ["a.md#d", "b.md", "c.png"]


def test_the_readme_leads_to_every_page():
    linked = {target_of(PAGES[0], link) for link in links_of(PAGES[0])}
    assert set(PAGES[1:]) - linked == set()


def test_every_picture_is_used_and_is_taken_by_a_test():
    tests = "".join(path.read_text() for path in (SOURCE / "tests/integration").glob("test_*.py"))
    taken = set(re.findall(r'(?:picture|film)\(daemon, "(.*)"\)', tests))
    used = {os.path.basename(link) for page in PAGES for link in links_of(page) if "images/" in link}
    assert taken == used == set(os.listdir(SOURCE / "docs/images"))


def test_the_commands_and_flags_in_sentences_exist():
    known = {name: flags_of(BIN / name) for name in ("hd44780d", "lcdpages", "lcdctl")}
    known.update({f"lcdctl {name}": flags_of(BIN / "lcdctl", name) for name in lcdctl_commands()})
    mentions = [found for page in PAGES for found in re.findall(
        r"`(?:sudo )?(hd44780d|lcdpages|lcdctl(?: [a-z][a-z-]*)?) ?((?<= )[^`]*)?`", prose_of(page))]
    assert len(mentions) > 100
    assert [(command, rest) for command, rest in mentions
            if command not in known or set(re.findall(r"--[a-z][a-z-]*", rest)) - known[command]] == []


@pytest.mark.parametrize("page, command", [
    ("configuration.md", ["hd44780d"]), ("pages.md", ["lcdpages"]), ("hardware.md", ["lcdctl", "setup"])])
def test_each_flag_has_a_meaning_and_a_default(page, command):
    rows = re.findall(r"^\| `(--[a-z-]+).*? \| \S.* \| \S.* \|$", prose_of(SOURCE / "docs" / page), re.M)
    unlisted = flags_of(BIN / command[0], *command[1:]) - set(rows) - {"--help", "--version"}
    assert unlisted <= (flags_of(BIN / "lcdctl") if command[1:] else set())


def test_each_option_of_a_request_has_a_meaning_and_a_default():
    socket, screen = (prose_of(SOURCE / "docs" / page) for page in ("socket.md", "screen.md"))
    requests, options = socket.split("## Requests")[1].split("\n## ")[:2]
    named = {name for cell in re.findall(r" \| ([^|]*(?:\\\|[^|]*)*)\|$", requests, re.M)
             for name in re.findall(r"`(\w+)", cell)}
    explained = {name for cell in re.findall(r"^\| (.*?) \| .* \| \S.* \|$", options + screen, re.M)
                 for name in re.findall(r"`(\w+)`", cell)}
    assert len(named) > 40 and named - explained == set()
