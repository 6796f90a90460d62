#!/usr/bin/env bash
# Prints the table of probes and reflections in docs/closing-the-gap.md: the FLIP from the truth, the time of a frame
# with its shadow maps, and the time of the bake. It takes about four minutes on two cores.
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq

# rows SCENE SIZE FLAGS... takes each variant's flags as one word. Frames are timed at 1280x720.
rows() {
    local variant flags flip
    "$shadelab" render "$1" --engine truth --samples "${TRUTH_SAMPLES:-128}" --size "$2" -o "$work/truth.png" 2>/dev/null
    for variant in "${@:3}"; do
        read -ra flags <<<"$variant"
        "$shadelab" render "$1" "${flags[@]}" --size "$2" -o "$work/test.png" 2>/dev/null
        flip=$("$shadelab" compare "$work/truth.png" "$work/test.png" --json | jq .flip)
        "$shadelab" bench "$1" "${flags[@]}" --frames 10 --json 2>/dev/null >"$work/bench.json"
        printf "| \`%s\` | \`%s\` | %.3f | %.0f ms | %s |\n" "$1" "${variant//--/}" "$flip" \
            "$(jq .frame_ms.median "$work/bench.json")" \
            "$(jq -r 'if .bake_ms then "\(.bake_ms / 100 | round / 10) s" else "" end' "$work/bench.json")"
    done
}

echo "| scene | techniques | FLIP | frame | bake |"
echo "|---|---|---|---|---|"
rows demo:cornell 640x360 "--bounce off" "--bounce probes"
rows demo:atrium 320x180 "--bounce off" "--bounce probes" "--bounce probes --reflections screen" \
    "--bounce probes --reflections screen --ao gtao"
