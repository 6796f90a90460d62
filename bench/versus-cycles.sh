#!/usr/bin/env bash
# Times the path tracer against Cycles on the CPU, to equal noise, on the scenes in bench/cycles.
#
# Noise is the RMS difference of two seeds' 8-bit pictures, over the root of 2. Cycles takes SAMPLES (default 64), and
# shadelab's time at that noise is interpolated between the counts on either side. A time leaves out start-up, as
# that of one sample. "apart" is the FLIP between the two programs' pictures, which shows that they draw one scene.
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq blender

# Each of these takes SCENE SAMPLES SEED OUTPUT, and prints seconds.
cycles() {
    blender --background --factory-startup --python-exit-code 1 --python "$root/bench/cycles/render.py" -- \
        "$1" "$2" "$3" 480 360 "$4" 2>&1 | awk '$1 == "seconds" { print $2 }'
}

ours() {
    local from=$EPOCHREALTIME
    "$shadelab" render "$1" --engine path --lighting lambert --samples "$2" --seed "$3" --size 480x360 -o "$4" 2>/dev/null
    jq -n "$EPOCHREALTIME - $from"
}

# trial PROGRAM SCENE SAMPLES prints the noise and the seconds, as JSON.
trial() {
    local start first second
    start=$("$1" "$2" 1 0 "$work/$1.png")
    first=$("$1" "$2" "$3" 1 "$work/$1.png")
    second=$("$1" "$2" "$3" 2 "$work/$1-again.png")
    "$shadelab" compare "$work/$1.png" "$work/$1-again.png" --json |
        jq "{noise: (.rmse / (2 | sqrt)), seconds: ((([$first, $second] | min) - $start) * $3 / ($3 - 1))}"
}

row() {
    local theirs fewer more samples=4
    theirs=$(trial cycles "$1" "${SAMPLES:-64}")
    fewer=$(trial ours "$1" "$samples")
    while ((samples *= 2)); more=$(trial ours "$1" "$samples"); [[ $(jq -n "$more.noise > $theirs.noise") == true ]]; do
        fewer=$more
    done
    jq -nr "def between(f): ($fewer | f | log) as \$from | [\$from, ($more | f | log) - \$from];
        between(.noise) as [\$n, \$dn] | between(.seconds) as [\$s, \$ds]
        | (\$s + \$ds * (($theirs.noise | log) - \$n) / \$dn | exp) as \$seconds
        | [$theirs.noise, \$seconds, $theirs.seconds, \$seconds / $theirs.seconds] | @tsv" | {
        read -r noise seconds of_cycles ratio
        printf '%-14s%8.2f%10.2f%10.2f%8.2f%8.3f\n' "${1##*/}" "$noise" "$seconds" "$of_cycles" "$ratio" \
            "$("$shadelab" compare "$work/cycles.png" "$work/ours.png" --json | jq .flip)"
    }
}

printf '%-14s%8s%10s%10s%8s%8s\n' scene noise shadelab Cycles ratio apart
for scene in "$root"/bench/cycles/*.json; do
    row "$scene"
done
