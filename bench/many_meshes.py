"""Writes 10,000 small boxes in 100 materials as separate meshes, and the same triangles as one mesh.

    many_meshes.py SEPARATE.glb JOINED.glb
"""
import itertools
import json
import random
import struct
import sys
from pathlib import Path

Mesh = list[list[float]]

SIDE = 100
MATERIALS = 100
CORNERS = list(itertools.product((-1, 1), repeat=3))
FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def box_at(x: float, z: float) -> Mesh:
    size = [random.uniform(0.2, 0.45) for _ in range(3)]
    return [[center + half * side for center, half, side in zip((x, size[1], z), size, CORNERS[face[i]])]
            for face in FACES for i in (0, 1, 2, 0, 2, 3)]


def write_glb(path: str, meshes: list[Mesh], materials: int) -> None:
    data = b"".join(struct.pack("<3f", *vertex) for mesh in meshes for vertex in mesh)
    starts = itertools.accumulate((12 * len(mesh) for mesh in meshes), initial=0)
    text = json.dumps({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": list(range(len(meshes)))}],
        "nodes": [{"mesh": i} for i in range(len(meshes))],
        "meshes": [{"primitives": [{"attributes": {"POSITION": i}, "material": i % materials}]}
                   for i in range(len(meshes))],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [i / materials, 0.5, random.random(), 1],
                                                "metallicFactor": 0}} for i in range(materials)],
        "accessors": [{"bufferView": 0, "byteOffset": start, "componentType": 5126, "type": "VEC3", "count": len(mesh),
                       "min": [min(axis) for axis in zip(*mesh)], "max": [max(axis) for axis in zip(*mesh)]}
                      for mesh, start in zip(meshes, starts)],
        "bufferViews": [{"buffer": 0, "byteLength": len(data), "byteStride": 12}],
        "buffers": [{"byteLength": len(data)}],
    }).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    Path(path).write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


def main() -> None:
    random.seed(0)
    boxes = [box_at(x, z) for z in range(SIDE) for x in range(SIDE)]
    write_glb(sys.argv[1], boxes, MATERIALS)
    write_glb(sys.argv[2], [list(itertools.chain.from_iterable(boxes))], 1)


if __name__ == "__main__":
    main()
