"""Real sentences on a 20x4 with ROM A00: those of GLib's and GTK's message catalogues.

Run it with -s to see the figures.
"""
import gettext
import os
import re
import unicodedata
from pathlib import Path

import pytest

from harness import SOURCE
from test_japanese import JAPANESE, needs_dictionary

# tools/test unpacks the packages here, since many systems leave translations out.
LOCALES = Path(os.environ.get("LOCALE_ROOT", SOURCE / "build/debian-files/usr/share/locale"))
pytestmark = [pytest.mark.one_thread,
              pytest.mark.skipif(not LOCALES.is_dir(), reason="Debian's translations are not unpacked")]

LATIN = "ca cs da de es et fi fr hr hu is it lt lv nb nl pl pt ro sk sl sv tr vi"
OTHERS = "ru uk bg sr be mk kk el he ar fa hi bn ta th ka hy ko zh_CN zh_TW"
IN_THEIR_OWN_SCRIPT = ("ru", "uk", "el", "ja")


def script_of(letter):
    return unicodedata.name(letter, "").split(" ")[0]


def scripts_in(text):
    return {script_of(letter) for letter in text if letter.isalpha()} - {"MODIFIER", "MASCULINE", "FEMININE"}


def mixed_words(text):
    """Japanese has no spaces, and mixes its scripts by right."""
    if re.search("[ぁ-ヿ]", text):
        text = re.sub("[ぁ-ヿｦ-ﾟ々一-鿿]", " ", text)
    return [word for word in re.findall(r"[^\W\d_]+", text) if len(scripts_in(word)) > 1]


def sentences_of(language):
    """Up to 300 that fit one screen and have no placeholder, evenly spread."""
    found = set()
    for path in (LOCALES / language).glob("LC_MESSAGES/*.mo"):
        with open(path, "rb") as file:
            found |= set(gettext.GNUTranslations(file)._catalog.values())
    shortest = 8 if language.startswith(("zh", "ko", "ja")) else 24
    usable = sorted(text for text in found if shortest <= len(text) <= 70 and not re.search(r"[%_\n<{]", text)
                    and not mixed_words(text) and (language in LATIN.split() or scripts_in(text) - {"LATIN"}))
    return usable[::len(usable) // 300 + 1]


@pytest.mark.parametrize("language",
                         [*f"{LATIN} {OTHERS}".split(), pytest.param("ja", marks=needs_dictionary)])
def test_real_sentences_come_out_sound(launch, language):
    with launch(config=JAPANESE if language == "ja" else None).ready().connect() as client:
        check_sentences(client, language)


def check_sentences(client, language):
    sentences = sentences_of(language)
    assert len(sentences) >= 50
    unsound, own = [], 0
    for text in sentences:
        client.do(f"print -- {text}")
        screen = "\n".join(client.query("show")["lines"])
        if screen.count("?") > len(re.findall("[?？؟՞]", text)) or mixed_words(screen):
            unsound.append((text, screen))
        own += bool(scripts_in(screen) - {"LATIN"})
    sound = 1 - len(unsound) / len(sentences)
    print(f"{language}: {len(sentences)} sentences, {sound:.1%} sound, "
          f"{own / len(sentences):.0%} not in Latin")
    assert sound >= 0.95, unsound[:3]
    assert language not in IN_THEIR_OWN_SCRIPT or own / len(sentences) >= 0.75
