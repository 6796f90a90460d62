#!/usr/bin/env python3
"""Prints how far each tone map takes a chart of glossy balls, under the default look, from their authored colours.

    bench/tone_maps.py [SHADELAB]
"""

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

CURVES = ["soft-clip", "hue-clip", "none", "neutral", "aces", "agx", "reinhard"]
CHART: list[Color] = list(itertools.product([50, 130, 210], repeat=3))  # In sRGB's 8-bit levels.
BACKDROP = (0.034, 0.036, 0.042)
COLUMNS, ROWS, CELL = 9, 3, 64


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


def read_png(path: Path) -> list[list[Color]]:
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


def chart_scene() -> str:
    nodes = [{"solid": {"type": "sphere", "radius": 0.4},
              "translation": [i % COLUMNS - COLUMNS // 2, ROWS // 2 - i // COLUMNS, 0],
              "material": {"Kd": decoded(color), "Pr": 0.4, "Pm": 0}} for i, color in enumerate(CHART)]
    distance = 40
    settings = {"eye": [0, 0, distance], "target": [0, 0, 0], "fov": 2 * math.degrees(math.atan(ROWS / 2 / distance)),
                "size": f"{COLUMNS * CELL}x{ROWS * CELL}", "ground": "off", "shadows": "off"}
    return json.dumps({"version": 3, "settings": settings, "nodes": nodes})


def ball_pixels(picture: list[list[Color]], index: int) -> list[Color]:
    left, top = index % COLUMNS * CELL, index // COLUMNS * CELL
    return [picture[top + y][left + x] for x in range(CELL) for y in range(CELL)
            if math.hypot(x + 0.5 - CELL / 2, y + 0.5 - CELL / 2) < 0.37 * CELL]


def lit_side(pixels: list[Color]) -> Color:
    """The mean from the median brightness to the 90th percentile, which leaves out the shade and the highlight."""
    lit = sorted(pixels, key=sum)[len(pixels) // 2:len(pixels) * 9 // 10]
    return lab(tuple(mean(channel) for channel in zip(*map(decoded, lit))))


def table_row(curve: str, picture: list[list[Color]], brighter: list[list[Color]]) -> str:
    pairs = [(lit_side(ball_pixels(picture, i)), lab(decoded(color))) for i, color in enumerate(CHART)]
    errors = [math.dist(shown, authored) for shown, authored in pairs]
    kept = mean(chroma(shown) / chroma(authored) for shown, authored in pairs if chroma(authored) > 1)
    backdrop = lab(decoded(picture[0][0]))
    clipped = mean(max(pixel) == 255 for i in range(len(CHART)) for pixel in ball_pixels(brighter, i))
    return (f"| `{curve}` | {mean(errors):.1f} | {max(errors):.1f} | {kept:.0%} "
            f"| {math.dist(backdrop, lab(BACKDROP)):.1f} | {chroma(backdrop):.1f} | {clipped:.1%} |")


def main() -> None:
    shadelab = sys.argv[1] if len(sys.argv) > 1 else str(Path(__file__).parent.parent / "build" / "shadelab")
    print("| `tonemap` | mean ΔE | worst ΔE | chroma kept | backdrop's ΔE | backdrop's chroma | clipped, a stop up |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        scene, output = Path(folder) / "chart.json", Path(folder) / "chart.png"
        scene.write_text(chart_scene())

        def draw(curve: str, stops: int) -> list[list[Color]]:
            flags = [f"--tonemap={curve}", f"--exposure={stops}"]
            subprocess.run([shadelab, "render", scene, "-o", output, *flags], check=True, stdout=subprocess.DEVNULL)
            return read_png(output)

        for curve in CURVES:
            print(table_row(curve, draw(curve, 0), draw(curve, 1)))


if __name__ == "__main__":
    main()
