"""The pages of the manual, and a reader who follows one."""
import re
from collections import namedtuple

from harness import SOURCE

PAGES = [SOURCE / "README.md", SOURCE / "CONTRIBUTING.md", *sorted((SOURCE / "docs").rglob("*.md"))]
CODE_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.S | re.M)
Block = namedtuple("Block", "language text")


def blocks_of(page):
    """A block with no language is a drawing, or a file of some other program."""
    return [Block(*found) for found in CODE_BLOCK.findall(page.read_text()) if found[0]]


def prose_of(page):
    return CODE_BLOCK.sub("", page.read_text())


class Reader:
    """Does the blocks of a page on a Machine, one after the other. None may be left at the end."""

    def __init__(self, name, machine, languages=None):
        self.machine = machine
        self.blocks = [block for block in blocks_of(SOURCE / f"docs/{name}.md")
                       if not languages or block.language in languages]

    def take(self, language):
        block = self.blocks.pop(0)
        assert block.language == language, block
        return block.text

    def run(self):
        return self.machine.run(self.take("sh"))

    def start(self):
        return self.machine.started(self.take("sh"))

    def save(self, language, path):
        self.machine.save(path, self.take(language))

    def add_to(self, path):
        self.machine.add(path, self.take("toml"))

    def leave_out(self, language, words):
        """For a block that another kind of test runs."""
        assert words in self.take(language)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        assert failure or self.blocks == []
