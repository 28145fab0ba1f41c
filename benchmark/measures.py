"""One measurement each, of Frusta, VTK or F3D. They write into the current folder."""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

CAMERA = "--eye 0,0,4 --target 0,0,0".split()
PLAIN = ["--bare", "--msaa", "1", *CAMERA]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def bench(frusta: Path, *options: str | Path) -> list[dict[str, Any]]:
    report = output_of(frusta, "bench", "--format", "json", "--warmup", "3", *options)
    return json.loads(report)["runs"]


def frame_ms(frusta: Path, *options: str | Path, frames: int = 21) -> float:
    return bench(frusta, "--frames", str(frames), *options)[0]["frame_ms"]["median"]


def profiler_ms(frusta: Path, model: Path) -> tuple[float, float]:
    """The mean frame with the profiler and without. Separate runs are too noisy to show 2%."""
    off, on = bench(frusta, model, *PLAIN, "--still", "--frames", "600", "--profile-cost")
    return on["frame_ms"]["mean"], off["frame_ms"]["mean"]


def vtk_frame_ms(model: Path, *words: str) -> float:
    script = Path(__file__).with_name("vtk_frame.py")
    return float(output_of(sys.executable, script, model, *words))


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
