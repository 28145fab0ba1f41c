"""Runs every measurement in rounds, and prints medians as Markdown. Usage: FRUSTA ROUNDS."""

import os
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple

import measures
import models

# From above, this sees about 1,000 buildings of the city, however large it is.
DISTRICT = "--scene city --bare --msaa 1 --size 720x720 --projection top --height 480".split()
DISTRICT += "--target 0,0,0 --distance 300 --near 1 --far 400 --still --frames 40".split()


class Row(NamedTuple):
    name: str
    unit: str
    ours: float
    against: float
    target: str
    higher_is_better: bool = False

    def ratio(self) -> float:
        return self.against / self.ours if self.higher_is_better else self.ours / self.against


def one_round(frusta: Path, torus: Path, small_torus: Path) -> Iterator[Row]:
    vtk_bunny = measures.vtk_frame_ms(models.BUNNY)
    bunny = measures.frame_ms(frusta, models.BUNNY)
    yield Row("frame rate, bunny, to VTK", "ms", bunny, vtk_bunny, "≥ 3", True)
    vtk_torus = measures.vtk_frame_ms(torus)
    full = measures.frame_ms(frusta, torus)
    yield Row("frame rate, torus, to VTK", "ms", full, vtk_torus, "≥ 2", True)
    coarse = measures.frame_ms(frusta, torus, "--lod-error", "1")
    yield Row("the same with `--lod-error 1`", "ms", coarse, vtk_torus, "≥ 10", True)

    for name, model, target in ("bunny", models.BUNNY, "≤ 0.6"), ("torus", torus, "≤ 0.9"):
        ours, f3d = measures.png_cost(frusta, model), measures.f3d_png_cost(model)
        yield Row(f"start to PNG, {name}, to F3D", "s", ours.seconds, f3d.seconds, target)
        yield Row(f"peak memory, {name}, to F3D", "MB", ours.megabytes, f3d.megabytes, "≤ 0.7")

    dragging, idle = measures.window_costs(frusta)
    yield Row("dragging the opening view, to VTK's bunny", "ms", dragging, vtk_bunny, "≤ 1")
    few, many = measures.bench(frusta, *DISTRICT, "--vary", "instances=1000,100000")
    times = many["frame_ms"]["median"], few["frame_ms"]["median"]
    yield Row("100,000 instances, to the 1,000 in view", "ms", *times, "≤ 1.5")

    large, small = measures.png_cost(frusta, torus), measures.png_cost(frusta, small_torus)
    yield Row("ten times the triangles, time", "s", large.seconds, small.seconds, "≤ 12")
    yield Row("ten times the triangles, memory", "MB", large.megabytes, small.megabytes, "≤ 12")

    yield Row("profiler on, to off", "ms", *measures.profiler_ms(frusta, models.BUNNY), "≤ 1.02")
    yield Row("idle window, to one core", "%", idle, 100, "< 0.01")


def main(frusta: Path, count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        torus = models.write_torus(Path("torus.ply"), 708)
        small_torus = models.write_torus(Path("small.ply"), 224)
        # Both drivers keep compiled shaders, as they would for a user's second run.
        measures.png_cost(frusta, small_torus)
        measures.f3d_png_cost(small_torus)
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
