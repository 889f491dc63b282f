"""Measures Draco and meshoptimizer on one mesh, for `cargo xtask compare --section meshes`.

Standard input has two counts, the positions and the triangles, as little-endian 32-bit numbers.
It prints the bytes and the nanoseconds to decode of Draco at levels 7 and 10, and of meshoptimizer.
"""

import statistics
import sys
import time
from collections.abc import Callable

import DracoPy
import meshoptimizer
import numpy as np
from numpy.typing import NDArray

BITS = 14


def median_time(work: Callable[[], object]) -> float:
    def once() -> int:
        start = time.perf_counter_ns()
        work()
        return time.perf_counter_ns() - start

    return statistics.median(once() for _ in range(7))


def draco(
    points: NDArray[np.float32], corners: NDArray[np.uint32], level: int
) -> tuple[int, float]:
    packed: bytes = DracoPy.encode(
        points, corners.reshape(-1, 3), quantization_bits=BITS, compression_level=level
    )
    return len(packed), median_time(lambda: DracoPy.decode(packed))


def meshopt(points: NDArray[np.float32], corners: NDArray[np.uint32]) -> tuple[int, float]:
    """With its cache and fetch order, and each position as four 16-bit numbers."""
    steps = (points - points.min(axis=0)) / np.ptp(points, axis=0).max() * (2**BITS - 1)
    vertices = np.zeros((len(points), 4), dtype=np.uint16)
    vertices[:, :3] = np.rint(steps)
    ordered, fetched = np.empty_like(corners), np.zeros_like(vertices)
    meshoptimizer.optimize_vertex_cache(ordered, corners, len(corners), len(points))
    meshoptimizer.optimize_vertex_fetch(fetched, ordered, vertices, len(corners), len(points), 8)
    faces: bytes = meshoptimizer.encode_index_buffer(ordered, len(corners), len(points))
    # The binding takes floats, whose bytes it passes on as they are.
    positions: bytes = meshoptimizer.encode_vertex_buffer(fetched.view(np.float32), len(points), 8)

    def decode() -> None:
        meshoptimizer.decode_index_buffer(len(corners), 4, faces)
        meshoptimizer.decode_vertex_buffer(len(points), 8, positions)

    return len(faces) + len(positions), median_time(decode)


def main() -> None:
    words = np.frombuffer(sys.stdin.buffer.read(), dtype="<u4").copy()
    end = 2 + 3 * int(words[0])
    points, corners = words[2:end].view("<f4").reshape(-1, 3), words[end:]
    if len(corners) != 3 * int(words[1]):
        sys.exit("the mesh is cut short")
    print(*draco(points, corners, 7), *draco(points, corners, 10), *meshopt(points, corners))


if __name__ == "__main__":
    main()
