"""One measurement each, of Frusta, VTK or F3D. They write into the current folder."""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

PLAIN = "--bare --msaa 1 --eye 0,0,4 --target 0,0,0".split()
DRAG_SECONDS = 4
IDLE_SECONDS = 5


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def bench(frusta: Path, *options: str | Path) -> list[dict[str, Any]]:
    report = output_of(frusta, "bench", "--format", "json", "--warmup", "3", *options)
    return json.loads(report)["runs"]


def frame_ms(frusta: Path, model: Path, *options: str) -> float:
    return bench(frusta, model, *PLAIN, "--frames", "21", *options)[0]["frame_ms"]["median"]


def profiler_ms(frusta: Path, model: Path) -> tuple[float, float]:
    """The mean frame with the profiler and without. Separate runs are too noisy to show 2%."""
    off, on = bench(frusta, model, *PLAIN, "--still", "--frames", "600", "--profile-cost")
    return on["frame_ms"]["mean"], off["frame_ms"]["mean"]


def vtk_frame_ms(model: Path) -> float:
    return float(output_of(sys.executable, Path(__file__).with_name("vtk_frame.py"), model))


def cost_of(*command: str | Path) -> Cost:
    """The memory is that of the largest process; Frusta reads a model in a second one."""
    start = time.perf_counter()
    output_of("/usr/bin/time", "--format", "%M", "--output", "memory.txt", *command)
    return Cost(time.perf_counter() - start, int(Path("memory.txt").read_text()) / 1024)


def png_cost(frusta: Path, model: Path) -> Cost:
    return cost_of(frusta, "render", model, *PLAIN, "-o", "frusta.png")


def f3d_png_cost(model: Path) -> Cost:
    camera = "--camera-position=0,0,4 --camera-focal-point=0,0,0 --camera-view-angle=45".split()
    return cost_of("f3d", "--dry-run", "--resolution=1280,720", *camera, "--output=f3d.png", model)


def cpu_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def window_costs(frusta: Path) -> tuple[float, float]:
    """The opening view: ms for a frame while it is dragged, and percent of a core at rest."""
    with subprocess.Popen([frusta, "--trace", "trace.json"]) as process:
        window = output_of("xdotool", "search", "--sync", "--name", "^Frusta - ").split()[0]
        output_of("xdotool", "windowactivate", "--sync", window, "sleep", "3")
        before = cpu_seconds(process.pid)
        time.sleep(IDLE_SECONDS)
        idle = 100 * (cpu_seconds(process.pid) - before) / IDLE_SECONDS

        moves = [
            f"mousemove --window {window} {700 + abs(step % 80 - 40)} 300 sleep 0.008"
            for step in range(int(DRAG_SECONDS / 0.008))
        ]
        output_of("xdotool", *f"{moves[0]} mousedown 1 {' '.join(moves)} mouseup 1".split())
        output_of("xdotool", "key", "ctrl+q")
    events = json.loads(Path("trace.json").read_text())["traceEvents"]
    # From the start of one frame to that of the next, so presenting is counted too.
    starts = [event["ts"] / 1000 for event in events if event["name"] == "update"]
    return statistics.median(b - a for a, b in zip(starts, starts[1:])), idle
