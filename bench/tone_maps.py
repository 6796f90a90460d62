#!/usr/bin/env python3
"""Prints how far each tone map takes a chart of balls, under the default look, from their authored colours.

    bench/tone_maps.py [SHADELAB]
"""

import cmath
import itertools
import json
import math
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from statistics import mean

Color = tuple[float, ...]
Picture = list[list[Color]]

CURVES = ["soft-clip", "hue-clip", "none", "neutral", "aces", "agx", "reinhard"]
CHART: list[Color] = list(itertools.product([40, 110, 180, 240], repeat=3))  # In sRGB's 8-bit levels.
BACKDROP = (0.034, 0.036, 0.042)
COLUMNS, CELL, RADIUS = 8, 64, 0.4
TOWARDS_KEY_LIGHT = (-0.65, 0.59)


def decoded(levels: Color) -> Color:
    return tuple(x / 255 / 12.92 if x <= 10.31 else ((x / 255 + 0.055) / 1.055) ** 2.4 for x in levels)


def lab(linear: Color) -> Color:
    """CIELAB under D65."""
    rows = [(0.4339, 0.3762, 0.1899), (0.2126, 0.7152, 0.0722), (0.0177, 0.1095, 0.8728)]
    shares = [sum(weight * x for weight, x in zip(row, linear)) for row in rows]
    x, y, z = (t ** (1 / 3) if t > 0.008856 else 7.787 * t + 4 / 29 for t in shares)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def chroma(color: Color) -> float:
    return math.hypot(color[1], color[2])


def read_png(path: Path) -> Picture:
    """Only 8-bit RGB, as shadelab writes it."""
    data, at, packed = path.read_bytes(), 8, b""
    while at < len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        packed += data[at + 8:at + 8 + length] if kind == b"IDAT" else b""
        at += length + 12
    stride = 3 * struct.unpack_from(">I", data, 16)[0] + 1
    stored, above, rows = zlib.decompress(packed), [0] * (stride + 2), []
    for start in range(0, len(stored), stride):
        row = [0, 0, 0]
        for i, byte in enumerate(stored[start + 1:start + stride]):
            left, up, corner = row[i], above[i + 3], above[i]
            paeth = min(left, up, corner, key=lambda value: abs(left + up - corner - value))
            row.append((byte + (0, left, up, (left + up) // 2, paeth)[stored[start]]) % 256)
        above = row
        rows.append([tuple(map(float, row[i:i + 3])) for i in range(3, len(row), 3)])
    return rows


def chart_scene(finish: dict[str, object]) -> str:
    middle, distance = (COLUMNS - 1) / 2, 100
    materials: list[dict[str, object]] = [{"Kd": decoded(color), **finish} for color in CHART]
    nodes = [{"solid": {"type": "sphere", "radius": RADIUS},
              "translation": [i % COLUMNS - middle, middle - i // COLUMNS, 0],
              "material": material} for i, material in enumerate(materials)]
    settings = {"eye": [0, 0, distance], "target": [0, 0, 0], "size": f"{COLUMNS * CELL}x{COLUMNS * CELL}",
                "fov": 2 * math.degrees(math.atan(COLUMNS / 2 / distance)), "ground": "off", "shadows": "off"}
    return json.dumps({"version": 3, "settings": settings, "nodes": nodes})


def shown_and_authored(picture: Picture, normal: tuple[float, float]) -> list[tuple[Color, Color]]:
    """For each ball, where its normal has this x and y."""
    x, y = int(CELL * (0.5 + RADIUS * normal[0])), int(CELL * (0.5 - RADIUS * normal[1]))
    return [(lab(decoded(picture[i // COLUMNS * CELL + y][i % COLUMNS * CELL + x])), lab(decoded(color)))
            for i, color in enumerate(CHART)]


def mean_error(picture: Picture, normal: tuple[float, float]) -> float:
    return mean(math.dist(*pair) for pair in shown_and_authored(picture, normal))


def hue_shift(shown: Color, authored: Color) -> float:
    return abs(math.degrees(cmath.phase(complex(*shown[1:]) / complex(*authored[1:]))))


def table_row(curve: str, matte: Picture, glossy: Picture) -> str:
    colored = [pair for pair in shown_and_authored(glossy, TOWARDS_KEY_LIGHT) if chroma(pair[1]) > 1]
    errors = [mean_error(matte, TOWARDS_KEY_LIGHT), mean_error(glossy, TOWARDS_KEY_LIGHT), mean_error(glossy, (0, 0))]
    kept = min(chroma(shown) / chroma(authored) for shown, authored in colored)
    clipped = sum(max(pixel) == 255 for row in glossy for pixel in row)
    return (f"| `{curve}` | {' | '.join(f'{error:.1f}' for error in errors)} | {kept:.0%} "
            f"| {max(hue_shift(*pair) for pair in colored):.0f}° "
            f"| {math.dist(lab(decoded(glossy[0][0])), lab(BACKDROP)):.1f} | {clipped} |")


def main() -> None:
    shadelab = sys.argv[1] if len(sys.argv) > 1 else str(Path(__file__).parent.parent / "build" / "shadelab")
    print("| `tonemap` | matte, ΔE | glossy, ΔE | glossy and facing the eye, ΔE | least chroma kept "
          "| worst shift of hue | backdrop, ΔE | clipped pixels |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        scene, output = Path(folder) / "chart.json", Path(folder) / "chart.png"

        def draw(curve: str, finish: dict[str, object]) -> Picture:
            scene.write_text(chart_scene(finish))
            subprocess.run([shadelab, "render", scene, "-o", output, "--tonemap", curve], check=True,
                           stdout=subprocess.DEVNULL)
            return read_png(output)

        for curve in CURVES:
            print(table_row(curve, draw(curve, {}), draw(curve, {"Pr": 0.4, "Pm": 0})))


if __name__ == "__main__":
    main()
