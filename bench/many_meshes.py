"""Writes 10,000 small boxes in 100 materials as separate meshes, and the same triangles as one mesh.

    many_meshes.py SEPARATE.glb JOINED.glb
"""
import itertools
import json
import struct
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SIDE = 100
MATERIALS = 100
CORNERS = np.array(list(itertools.product((-1, 1), repeat=3)))
FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
BOX = CORNERS[[face[i] for face in FACES for i in (0, 1, 2, 0, 2, 3)]]


def write_glb(path: str, meshes: list[NDArray[np.float32]], materials: int) -> None:
    starts = list(itertools.accumulate((mesh.nbytes for mesh in meshes), initial=0))
    colors = np.random.default_rng(0).random((materials, 3)).tolist()
    text = json.dumps({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": list(range(len(meshes)))}],
        "nodes": [{"mesh": i} for i in range(len(meshes))],
        "meshes": [{"primitives": [{"attributes": {"POSITION": i}, "material": i % materials}]}
                   for i in range(len(meshes))],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [*color, 1], "metallicFactor": 0}}
                      for color in colors],
        "accessors": [{"bufferView": 0, "byteOffset": start, "componentType": 5126, "type": "VEC3",
                       "count": len(mesh), "min": mesh.min(0).tolist(), "max": mesh.max(0).tolist()}
                      for mesh, start in zip(meshes, starts)],
        "bufferViews": [{"buffer": 0, "byteLength": starts[-1], "byteStride": 12}],
        "buffers": [{"byteLength": starts[-1]}],
    }).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", starts[-1], b"BIN")
    chunks += np.concatenate(meshes).tobytes()
    Path(path).write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


def main() -> None:
    sizes = np.random.default_rng(1).uniform(0.2, 0.45, (SIDE * SIDE, 3))
    boxes = [(BOX * size + (i % SIDE, size[1], i // SIDE)).astype(np.float32) for i, size in enumerate(sizes)]
    write_glb(sys.argv[1], boxes, MATERIALS)
    write_glb(sys.argv[2], [np.concatenate(boxes)], 1)


if __name__ == "__main__":
    main()
