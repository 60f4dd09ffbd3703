"""Takes the manual's pictures while tools/pictures runs the tests. At other times it does nothing."""
import contextlib
import io
import os
import threading
import time

from harness import SOURCE

IMAGES = SOURCE / "docs/images"
IS_ON = "TAKE_PICTURES" in os.environ


def png_of(daemon):
    result = daemon.lcdctl("show", "--png", "-", input=b"")
    assert result.returncode == 0, result.stderr
    return result.stdout


def picture(daemon, name):
    if IS_ON:
        (IMAGES / name).write_bytes(png_of(daemon))


def linger(seconds):
    """Lets time pass, for the sake of a picture."""
    if IS_ON:
        time.sleep(seconds)


@contextlib.contextmanager
def film(daemon, name):
    if not IS_ON:
        yield
        return
    from PIL import Image
    frames, times, is_over = [], [], threading.Event()

    def record():
        while not is_over.wait(0.04):
            png = png_of(daemon)
            if frames[-1:] != [png]:
                frames.append(png)
                times.append(time.monotonic())
    recorder = threading.Thread(target=record)
    recorder.start()
    try:
        yield
    finally:
        is_over.set()
        recorder.join()
    first, *rest = (Image.open(io.BytesIO(png)) for png in frames)
    milliseconds = [round((end - start) * 1000) for start, end in zip(times, [*times[1:], time.monotonic()])]
    first.save(IMAGES / name, save_all=True, append_images=rest, duration=milliseconds, loop=0)
