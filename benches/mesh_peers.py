"""Measures Draco and meshoptimizer on one mesh, for `cargo xtask compare --section meshes`.

Standard input has two counts, the positions and the triangles, as little-endian 32-bit numbers.
It prints the bytes of Draco, the bytes of meshoptimizer, and Draco's nanoseconds to decode.
"""

import statistics
import sys
import time

import DracoPy
import meshoptimizer
import numpy as np
from numpy.typing import NDArray

BITS = 14


def meshoptimizer_bytes(points: NDArray[np.float32], corners: NDArray[np.uint32]) -> int:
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
    return len(faces) + len(positions)


def decoding_time(packed: bytes) -> int:
    start = time.perf_counter_ns()
    DracoPy.decode(packed)
    return time.perf_counter_ns() - start


def main() -> None:
    words = np.frombuffer(sys.stdin.buffer.read(), dtype="<u4").copy()
    end = 2 + 3 * int(words[0])
    points, corners = words[2:end].view("<f4").reshape(-1, 3), words[end:]
    if len(corners) != 3 * int(words[1]):
        sys.exit("the mesh is cut short")
    draco: bytes = DracoPy.encode(
        points, corners.reshape(-1, 3), quantization_bits=BITS, compression_level=7
    )
    decoding = statistics.median(decoding_time(draco) for _ in range(3))
    print(len(draco), meshoptimizer_bytes(points, corners), decoding)


if __name__ == "__main__":
    main()
