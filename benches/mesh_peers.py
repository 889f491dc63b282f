"""Measures Draco and meshoptimizer on one mesh, for `cargo xtask compare --section meshes`.

The file that is its argument has two counts, the positions and the triangles, as little-endian
32-bit numbers. It prints a line each with the bytes of Draco at level 7, of Draco at level 10, and
of meshoptimizer. For each line 0, 1 or 2 that it then reads, it prints that peer's nanoseconds to
decode, so that the peers can take turns with planarpack.
"""

import sys
import time
from collections.abc import Callable

import DracoPy
import meshoptimizer
import numpy as np
from numpy.typing import NDArray

BITS = 14

# The bytes of a peer's file, and what decodes it.
Peer = tuple[int, Callable[[], object]]


def draco(points: NDArray[np.float32], corners: NDArray[np.uint32], level: int) -> Peer:
    packed: bytes = DracoPy.encode(
        points, corners.reshape(-1, 3), quantization_bits=BITS, compression_level=level
    )
    return len(packed), lambda: DracoPy.decode(packed)


def meshopt(points: NDArray[np.float32], corners: NDArray[np.uint32]) -> Peer:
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

    return len(faces) + len(positions), decode


def main() -> None:
    words = np.fromfile(sys.argv[1], dtype="<u4")
    end = 2 + 3 * int(words[0])
    points, corners = words[2:end].view("<f4").reshape(-1, 3), words[end:]
    if len(corners) != 3 * int(words[1]):
        sys.exit("the mesh is cut short")
    peers = [draco(points, corners, 7), draco(points, corners, 10), meshopt(points, corners)]
    print(*(size for size, _ in peers), sep="\n", flush=True)
    for line in sys.stdin:
        start = time.perf_counter_ns()
        peers[int(line)][1]()
        print(time.perf_counter_ns() - start, flush=True)


if __name__ == "__main__":
    main()
