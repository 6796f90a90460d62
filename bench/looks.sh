#!/usr/bin/env bash
# Prints the frame times of the default look against the plain one, of displacement against parallax occlusion,
# of 256 small lights against 8, of 10,000 meshes against one, and of each pipeline against `auto`.
#
#     bench/looks.sh MODEL [OTHER_SHADELAB]
#
# With another build of shadelab, it also compares the two on what both can draw, to show what later features cost
# while they are off. Runs take turns, and each figure is the median of RUNS (default 5).
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq python3
model=${1:?name a model}

# These take a program and its flags, and print milliseconds.
frame() {
    "$1" bench "${@:2}" --keep-maps --frames 7 --json 2>/dev/null | jq .frame_ms.median
}

picture() {
    local from=$EPOCHREALTIME
    "$1" render "${@:2}" -o "$work/test.png" 2>/dev/null
    jq -n "1000 * ($EPOCHREALTIME - $from)"
}

# Prints the path of a scene: the courtyard, with $1 lights that each have a short range.
small_lights() {
    jq -n --argjson count "$1" '{version: 3, settings: {eye: [0, 6, 11], target: [0, 0, 0]},
        nodes: [{model: "asset:meshes/courtyard.obj"}],
        lights: [range($count) | [. * 0.7549, . * 0.5698] | map(. - floor) | {type: "point", range: 1.6,
            position: [10 * .[0] - 5, 0.6, 8 * .[1] - 3], color: [0.3 * .[0], 0.15, 0.3 * .[1]]}]}' >"$work/lights-$1.json"
    echo "$work/lights-$1.json"
}

# pair NAME COMMAND... -- COMMAND...
pair() {
    local name=$1 first=() word run
    for word in "${@:2}"; do
        [[ $word != -- ]] || break
        first+=("$word")
    done
    for ((run = 0; run < ${RUNS:-5}; ++run)); do
        "${first[@]}"
        "${@:${#first[@]}+3}"
    done | jq -sr --arg name "$name" 'def median: sort | .[length / 2 | floor];
        [.[range(0; length; 2)]] as $a | [.[range(1; length; 2)]] as $b
        | "\($name): \($a | median | round) ms / \($b | median | round) ms = \(($a | median) / ($b | median) * 100 | round / 100)"'
}

pair "default / plain" frame "$shadelab" "$model" -- frame "$shadelab" "$model" --preset plain
for flag in --still --aa=off --shadows=off; do
    pair "default with $flag / plain" frame "$shadelab" "$model" "$flag" -- frame "$shadelab" "$model" --preset plain
done
pair "displacement / parallax occlusion" frame "$shadelab" demo:bricks --relief displacement -- frame "$shadelab" demo:bricks
for flag in --shadows=pcss --shadows=off; do
    pair "256 lights / 8, with $flag" frame "$shadelab" "$(small_lights 256)" "$flag" -- frame "$shadelab" "$(small_lights 8)" "$flag"
done
python3 "$root/bench/many_meshes.py" "$work/separate.glb" "$work/joined.glb"
for preset in plain studio; do
    pair "10,000 meshes / one, $preset" frame "$shadelab" "$work/separate.glb" --preset $preset -- \
        frame "$shadelab" "$work/joined.glb" --preset $preset
done
for scene in "$model" demo:showcase demo:bricks "$(small_lights 256)"; do
    for pipeline in forward prepass deferred; do
        pair "${scene##*/}, $pipeline / auto" frame "$shadelab" "$scene" --pipeline $pipeline -- frame "$shadelab" "$scene"
    done
done
if [[ -n ${2:-} ]]; then
    for preset in plain studio; do
        pair "$preset frame, this / other" frame "$shadelab" "$model" --preset $preset -- frame "$2" "$model" --preset $preset
        pair "$preset file to PNG, this / other" picture "$shadelab" "$model" --preset $preset -- picture "$2" "$model" --preset $preset
    done
    pair "start-up, this / other" picture "$shadelab" "$root/assets/meshes/cube.obj" --preset plain --size 64x64 -- \
        picture "$2" "$root/assets/meshes/cube.obj" --preset plain --size 64x64
fi
