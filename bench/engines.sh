#!/usr/bin/env bash
# Times the engines that run on the CPU, at 1280x720: each lighting engine on the Cornell box, with its distance from
# the truth, and the scanline engine on each model.
#
#     bench/engines.sh [MODEL.obj...]
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq

# light FLAGS...
light() {
    local from=$EPOCHREALTIME seconds
    "$shadelab" render demo:cornell "$@" -o "$work/test.png"
    seconds=$(jq -n "$EPOCHREALTIME - $from")
    printf '  %-32s%10.1f%10.3f\n' "$*" "$seconds" "$("$shadelab" compare "$work/truth.png" "$work/test.png" --json | jq .flip)"
}

rasterise() {
    echo "${1##*/} with --engine scanline --preset plain"
    "$shadelab" bench "$1" --engine scanline --preset plain --vary shading=flat,gouraud,phong --json |
        jq -r '.variants[] | "  \(.settings.shading): \(.frame_ms.median | round) ms"'
}

for model in "${@:-$root/assets/meshes/knot.obj}"; do
    rasterise "$model"
done

"$shadelab" render demo:cornell --engine truth --samples "${TRUTH_SAMPLES:-256}" -o "$work/truth.png"
printf '%-34s%10s%10s\n' "demo:cornell, file to PNG" seconds FLIP
light --engine gl
light --engine whitted
light --engine radiosity
light --engine photon
light --engine path --samples 8
