"""Writes a sheet of a million triangles, with an animation that morphs each of its vertices.

    large_morph.py OUT.gltf
"""
import json
import math
import sys
from array import array
from pathlib import Path

SIDE = 708


def main() -> None:
    grid = [(x / SIDE, y / SIDE) for y in range(SIDE) for x in range(SIDE)]
    cells = [y * SIDE + x for y in range(SIDE - 1) for x in range(SIDE - 1)]
    arrays = [
        ("VEC3", 5126, array("f", (n for x, y in grid for n in (x, y, 0))).tobytes()),
        ("VEC3", 5126, array("f", (n for x, _ in grid for n in (0, 0, 0.1 * math.sin(20 * x)))).tobytes()),
        ("SCALAR", 5125, array("I", (i + n for i in cells for n in (0, 1, SIDE, 1, SIDE + 1, SIDE))).tobytes()),
        ("SCALAR", 5126, array("f", (0, 1)).tobytes()),
    ]
    path = Path(sys.argv[1])
    for i, (_, _, data) in enumerate(arrays):
        path.with_suffix(f".{i}.bin").write_bytes(data)
    path.write_text(json.dumps({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 2, "targets": [{"POSITION": 1}]}]}],
        "animations": [{"samplers": [{"input": 3, "output": 3}],
                        "channels": [{"sampler": 0, "target": {"node": 0, "path": "weights"}}]}],
        "accessors": [{"bufferView": i, "componentType": component, "type": kind,
                       "count": len(data) // (12 if kind == "VEC3" else 4)}
                      for i, (kind, component, data) in enumerate(arrays)],
        "bufferViews": [{"buffer": i, "byteLength": len(data)} for i, (_, _, data) in enumerate(arrays)],
        "buffers": [{"uri": f"{path.stem}.{i}.bin", "byteLength": len(data)} for i, (_, _, data) in enumerate(arrays)],
    }))


if __name__ == "__main__":
    main()
