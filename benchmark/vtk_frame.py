"""Prints VTK's median frame time in ms for a model, on the path that `frusta bench` takes.

Usage: vtk_frame.py MODEL [fine]. With "fine" it has four samples, a ground and a shadow map.
"""

import statistics
import sys
import time

import vtk

WARMUP = 3
FRAMES = 21


def add_shadows(renderer: vtk.vtkRenderer) -> None:
    ground = vtk.vtkPlaneSource()
    ground.SetOrigin(-2, -1, 2)
    ground.SetPoint1(2, -1, 2)
    ground.SetPoint2(-2, -1, -2)
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputConnection(ground.GetOutputPort())
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    renderer.AddActor(actor)
    sun = vtk.vtkLight()
    sun.SetPosition(-4, 7, 5)
    renderer.AddLight(sun)
    renderer.UseShadowsOn()


def median_frame_ms(path: str, fine: bool) -> float:
    reader = vtk.vtkOBJReader() if path.endswith(".obj") else vtk.vtkPLYReader()
    reader.SetFileName(path)
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputConnection(reader.GetOutputPort())
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    renderer = vtk.vtkRenderer()
    renderer.AddActor(actor)
    if fine:
        add_shadows(renderer)
    window = vtk.vtkRenderWindow()
    window.SetSize(1280, 720)
    window.SetMultiSamples(4 if fine else 0)
    window.SetOffScreenRendering(1)
    window.AddRenderer(renderer)
    camera = renderer.GetActiveCamera()
    camera.SetPosition(0, 0, 4)
    camera.SetFocalPoint(0, 0, 0)
    camera.SetViewAngle(45)

    times: list[float] = []
    for _ in range(WARMUP + FRAMES):
        camera.Azimuth(360 / FRAMES)
        renderer.ResetCameraClippingRange()
        start = time.perf_counter()
        window.Render()
        window.WaitForCompletion()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[WARMUP:])


if __name__ == "__main__":
    print(median_frame_ms(sys.argv[1], sys.argv[2:] == ["fine"]))
