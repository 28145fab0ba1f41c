"""The models that are measured."""

from pathlib import Path

import numpy as np

BUNNY = Path("/usr/share/glmark2/models/bunny.obj")


def write_torus(path: Path, side: int) -> Path:
    """A binary PLY of 2 * side * side triangles."""
    i, j = np.meshgrid(np.arange(side), np.arange(side), indexing="ij")
    around, through = i * 2 * np.pi / side, j * 2 * np.pi / side
    reach = 1 + 0.4 * np.cos(through)
    points = np.stack([reach * np.cos(around), 0.4 * np.sin(through), reach * np.sin(around)], -1)
    a, b = i * side + j, (i + 1) % side * side + j
    c, d = (i + 1) % side * side + (j + 1) % side, i * side + (j + 1) % side
    faces = np.zeros(2 * side * side, dtype=[("count", "u1"), ("corners", "<i4", 3)])
    faces["count"] = 3
    faces["corners"] = np.stack([a, d, c, a, c, b], -1).reshape(-1, 3)
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {side * side}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    path.write_bytes(header.encode() + points.astype("<f4").tobytes() + faces.tobytes())
    return path
