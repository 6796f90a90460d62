#!/usr/bin/env bash
# Prints the table in docs/closing-the-gap.md: the error and the time of the default look and of `--preset best`, and
# the time that the path tracer needs to come as near. Times are those of a frame, at 640x360.
#
#     bench/best.sh [MODEL...]
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq

# flip SCENE FLAG...
flip() {
    "$shadelab" render "$@" --size 640x360 -o "$work/test.png" 2>/dev/null
    "$shadelab" compare "$work/truth.png" "$work/test.png" --json | jq .flip
}

# seconds SCENE FLAG...
seconds() {
    "$shadelab" bench "$@" --size 640x360 --frames 1 --json 2>/dev/null | jq '.frame_ms.median / 1000'
}

row() {
    "$shadelab" render "$1" --engine truth --samples "${TRUTH_SAMPLES:-256}" --seed 1 --size 640x360 \
        -o "$work/truth.png" 2>/dev/null
    local best samples
    best=$(flip "$1" --preset best)
    for samples in 1 2 3 4 6 8 12 16 24 32 48 64; do
        if [[ $(jq -n "$(flip "$1" --engine path --samples "$samples") <= $best") == true ]]; then
            break
        fi
    done
    printf "| \`%s\` | %.3f, %.2f s | %.3f, %.1f s | %.3f, %.1f s (%d samples) |\n" "${1##*/}" \
        "$(flip "$1")" "$(seconds "$1")" "$best" "$(seconds "$1" --preset best)" \
        "$(flip "$1" --engine path --samples "$samples")" "$(seconds "$1" --engine path --samples "$samples")" "$samples"
}

echo "| scene | default | \`best\` | \`path\`, as near |"
echo "|---|---|---|---|"
for scene in "$@" demo:cornell; do
    row "$scene"
done
