"""Runs every measurement in rounds, and prints medians as Markdown. Usage: FRUSTA ROUNDS."""

import os
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

import measures
import models
import window

# From above, this sees about 1,000 buildings of the city, however large it is.
DISTRICT = "--scene city --bare --msaa 1 --size 720x720 --projection top --height 480".split()
DISTRICT += "--target 0,0,0 --distance 300 --near 1 --far 400 --still --frames 40".split()

HANDLE = "fov handle"


class Row(NamedTuple):
    name: str
    unit: str
    ours: float
    against: float
    target: str
    higher_is_better: bool = False

    def ratio(self) -> float:
        return self.against / self.ours if self.higher_is_better else self.ours / self.against


def beside_vtk(name: str, target: str, measure: Callable[[], float]) -> Row:
    """VTK's plain bunny is timed before and after, since a shared machine's speed drifts."""
    before = measures.vtk_frame_ms(models.BUNNY)
    ours = measure()
    return Row(name, "ms", ours, (before + measures.vtk_frame_ms(models.BUNNY)) / 2, target)


def as_users_see_it(frusta: Path, torus: Path) -> Iterator[Row]:
    def frame(options: str, frames: int = 21) -> Callable[[], float]:
        return lambda: measures.frame_ms(frusta, *options.split(), frames=frames)

    def drag(control: str, options: str = "") -> Callable[[], float]:
        return lambda: window.drag_ms(frusta, control, *options.split())

    bunny = frame(" ".join([str(models.BUNNY), *measures.CAMERA]))
    split = "--layout split --msaa 1"
    fisheye = "--scene room --projection fisheye --msaa 1"
    blurred = "--scene figure --f-stop 2"
    yield beside_vtk("the bunny, default picture", "≤ 1.25", bunny)
    yield beside_vtk(f"`{split}`", "≤ 0.5", frame(split))
    yield beside_vtk("the window, dragging the camera", "≤ 0.45", drag("tile 1"))
    yield beside_vtk("the window, dragging a handle", "≤ 0.45", drag(HANDLE))
    yield beside_vtk("dragging the camera in the city", "≤ 1", drag("tile 1", "--scene city"))
    yield beside_vtk("dragging the camera round the torus", "≤ 1", drag("tile 1", str(torus)))
    yield beside_vtk(f"`{fisheye}`", "≤ 2", frame(fisheye, 10))
    yield beside_vtk(f"`{blurred}`, finished", "≤ 25", frame(blurred, 3))
    yield beside_vtk("the same in the window, dragging", "≤ 2", drag("tile 1", blurred))
    fine = measures.vtk_frame_ms(models.BUNNY, "fine")
    yield Row("the default bunny, to VTK's with 4 samples and shadows", "ms", bunny(), fine, "")

    cold, warm = window.first_use_ms(frusta, True), window.first_use_ms(frusta, False)
    yield Row("start to the first picture, cold cache to warm", "ms", cold[0], warm[0], "")
    yield Row("longest stall at a first use, cold cache to warm", "ms", cold[1], warm[1], "")


def one_round(frusta: Path, torus: Path, small_torus: Path) -> Iterator[Row]:
    yield from as_users_see_it(frusta, torus)
    vtk_bunny = measures.vtk_frame_ms(models.BUNNY)
    bunny = measures.frame_ms(frusta, models.BUNNY, *measures.PLAIN)
    yield Row("frame rate, bunny, to VTK", "ms", bunny, vtk_bunny, "≥ 3", True)
    vtk_torus = measures.vtk_frame_ms(torus)
    full = measures.frame_ms(frusta, torus, *measures.PLAIN)
    yield Row("frame rate, torus, to VTK", "ms", full, vtk_torus, "≥ 2", True)
    coarse = measures.frame_ms(frusta, torus, *measures.PLAIN, "--lod-error", "1")
    yield Row("the same with `--lod-error 1`", "ms", coarse, vtk_torus, "≥ 10", True)

    for name, model, target in ("bunny", models.BUNNY, "≤ 0.6"), ("torus", torus, "≤ 0.9"):
        ours, f3d = measures.png_cost(frusta, model), measures.f3d_png_cost(model)
        yield Row(f"start to PNG, {name}, to F3D", "s", ours.seconds, f3d.seconds, target)
        yield Row(f"peak memory, {name}, to F3D", "MB", ours.megabytes, f3d.megabytes, "≤ 0.7")

    few, many = measures.bench(frusta, *DISTRICT, "--vary", "instances=1000,100000")
    times = many["frame_ms"]["median"], few["frame_ms"]["median"]
    yield Row("100,000 instances, to the 1,000 in view", "ms", *times, "≤ 1.5")

    large, small = measures.png_cost(frusta, torus), measures.png_cost(frusta, small_torus)
    yield Row("ten times the triangles, time", "s", large.seconds, small.seconds, "≤ 12")
    yield Row("ten times the triangles, memory", "MB", large.megabytes, small.megabytes, "≤ 12")

    yield Row("profiler on, to off", "ms", *measures.profiler_ms(frusta, models.BUNNY), "≤ 1.02")
    yield Row("idle window, to one core", "%", window.idle_percent(frusta), 100, "< 0.01")


def main(frusta: Path, count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        torus = models.write_torus(Path("torus.ply"), 708)
        small_torus = models.write_torus(Path("small.ply"), 224)
        # Both drivers keep compiled shaders, as they would for a user's second run.
        measures.png_cost(frusta, small_torus)
        measures.f3d_png_cost(small_torus)
        window.first_use_ms(frusta, False)
        rounds = [list(one_round(frusta, torus, small_torus)) for _ in range(count)]

    print("| measure | Frusta | against | ratio | range | target |\n|---|---|---|---|---|---|")
    for rows in zip(*rounds):
        row, ratios = rows[0], [row.ratio() for row in rows]
        ours = statistics.median(row.ours for row in rows)
        against = statistics.median(row.against for row in rows)
        print(
            f"| {row.name} | {ours:.3g} {row.unit} | {against:.3g} {row.unit} "
            f"| {statistics.median(ratios):.2f} | {min(ratios):.2f} to {max(ratios):.2f} "
            f"| {row.target} |"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]))
