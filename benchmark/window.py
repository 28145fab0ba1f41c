"""Measurements of Frusta's window, driven by xdotool. They write into the current folder."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, NamedTuple

from measures import output_of

DRAG_SECONDS = 3
IDLE_SECONDS = 5
MOVE_SECONDS = 0.004
MODES = "Compare", "Pipeline", "Profile", "Diagnose", "Learn", "Explore"

# In memory, since the window writes it to disk anew whenever a handle moves.
CONTROLS = Path(f"/dev/shm/frusta-controls-{os.getpid()}")
TRACE = Path("trace.json")


class Window(NamedTuple):
    id: str
    process: int
    start_seconds: float


def cpu_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def await_rest(process: int) -> None:
    spent = -1.0
    while cpu_seconds(process) > spent:
        spent = cpu_seconds(process)
        time.sleep(0.5)


@contextmanager
def opened(frusta: Path, *options: str | Path, cold: bool = False) -> Iterator[Window]:
    """The list of controls is written once the first picture has been presented."""
    with tempfile.TemporaryDirectory() as empty:
        settings = {"FRUSTA_CONTROLS": str(CONTROLS), "XDG_CONFIG_HOME": empty}
        settings |= {"XDG_CACHE_HOME": empty} if cold else {}
        start = time.perf_counter()
        command = [frusta, *options, "--trace", TRACE]
        with subprocess.Popen(command, env=os.environ | settings) as process:
            while not CONTROLS.exists() and process.poll() is None:
                time.sleep(0.005)
            seconds = time.perf_counter() - start
            window = output_of("xdotool", "search", "--sync", "--name", "^Frusta - ").split()[0]
            output_of("xdotool", "windowactivate", "--sync", window)
            await_rest(process.pid)
            yield Window(window, process.pid, seconds)
            output_of("xdotool", "key", "ctrl+q")
    CONTROLS.unlink()


def middle_of(control: str) -> tuple[int, int]:
    lines = (line.split(maxsplit=4) for line in CONTROLS.read_text().splitlines())
    x, y, width, height = next(map(float, line[:4]) for line in lines if line[4:] == [control])
    return round(x + width / 2), round(y + height / 2)


def drag(window: Window, control: str, seconds: float) -> None:
    """To and fro, up to 20 pixels each way."""
    x, y = middle_of(control)
    offsets = (abs((step + 60) % 80 - 40) - 20 for step in range(int(seconds / MOVE_SECONDS)))
    moves = [f"mousemove --window {window.id} {x + by} {y + by // 2}" for by in offsets]
    pause = f" sleep {MOVE_SECONDS} "
    output_of("xdotool", *f"{moves[0]} sleep 0.2 mousedown 1 {pause.join(moves)} mouseup 1".split())


def traced_ms(name: str) -> list[tuple[float, float]]:
    """The start and the end of each slice of that name."""
    events = (e for e in json.loads(TRACE.read_text())["traceEvents"] if e["name"] == name)
    return [(e["ts"] / 1000, (e["ts"] + e["dur"]) / 1000) for e in events]


def drag_ms(frusta: Path, control: str, *options: str | Path) -> float:
    """From the start of one frame to that of the next, so presenting is counted too."""
    with opened(frusta, *options) as window:
        drag(window, control, DRAG_SECONDS)
    starts = [start for start, _ in traced_ms("update")]
    starts = [start for start in starts if start > starts[-1] - 1000 * DRAG_SECONDS]
    return statistics.median(b - a for a, b in zip(starts, starts[1:]))


def idle_percent(frusta: Path) -> float:
    with opened(frusta) as window:
        before = cpu_seconds(window.process)
        time.sleep(IDLE_SECONDS)
        return 100 * (cpu_seconds(window.process) - before) / IDLE_SECONDS


def first_use_ms(frusta: Path, cold: bool) -> tuple[float, float]:
    """The time to the first picture, and the longest frame of a first drag and of each mode."""
    with opened(frusta, cold=cold) as window:
        drag(window, "tile 1", 0.5)
        for mode in MODES:
            await_rest(window.process)
            x, y = middle_of(mode)
            output_of("xdotool", *f"mousemove --window {window.id} {x} {y} click 1".split())
        await_rest(window.process)
    frames = list(zip(traced_ms("update"), traced_ms("present")))[1:]
    return 1000 * window.start_seconds, max(end - start for (start, _), (_, end) in frames)
