#!/usr/bin/env bash
# Times shadelab against F3D on the same model, camera and 1280x720 window, and prints medians and ratios.
#
#     bench/versus-f3d.sh [MODEL...]
#
# Closed meshes of MILLIONS (default "1 10") million triangles are generated too, and one million in each of
# FORMATS (default "glb ply stl"). RUNS is 5 by default.
# With LOOK=studio, shadelab has its default look, and F3D its nearest effects: anti-aliasing and tone mapping.
# It times frames too, and ends with the figures of bench/window.sh, unless NO_WINDOW is set.
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
rerun_on_own_display "f3d time jq assimp-utils" "$@"

# A recording for F3D of a drag of $1 steps, each of which turns it about as far as shadelab's bench does.
write_drag() {
    {
        echo "# StreamVersion 1.1"
        echo "LeftButtonPressEvent 600 360 0 0 0 0"
        for ((i = 1; i <= $1; ++i)); do
            echo "MouseMoveEvent $((600 + 3 * i)) 360 0 0 0 0"
        done
        echo "LeftButtonReleaseEvent $((600 + 3 * $1)) 360 0 0 0 0"
    } >"$2"
}

# Appends the command's seconds and peak KiB to the record named $1.
timed() {
    /usr/bin/time --append --output="$work/$1" --format='%e %M' "${@:2}" >/dev/null
}

# The median of column $2 of the record named $1, times $3.
median() {
    cut -d ' ' -f "$2" "$work/$1" | sort -g | awk -v scale="$3" '{ v[NR] = $1 } END { print scale * v[int((NR + 1) / 2)] }'
}

row() {
    awk -v name="$1" -v ours="$2" -v theirs="$3" 'BEGIN { printf "  %-18s%10.2f%10.2f%8.2f\n", name, ours, theirs, ours / theirs }'
}

compare() {
    local model=$1 info eye target frames
    info=$("$shadelab" info "$model" --json)
    frames=$(jq 'if .triangles > 2000000 then 5 else 40 end' <<<"$info")
    target=$(jq -r '.bounds | [range(3) as $i | (.min[$i] + .max[$i]) / 2] | join(",")' <<<"$info")
    eye=$(jq -r '.bounds | ([range(3) as $i | .max[$i] - .min[$i]] | max) as $size
        | [range(3) as $i | (.min[$i] + .max[$i]) / 2 + [0.6, 0.5, 2.2][$i] * $size] | join(",")' <<<"$info")
    local ours=("$model" --preset "${LOOK:-plain}" --size 1280x720 "--eye=$eye" "--target=$target" --fov 30)
    local theirs=(f3d "$model" --dry-run "--resolution=1280,720" "--camera-position=$eye" "--camera-focal-point=$target"
        "--camera-view-up=0,1,0" --camera-view-angle=30 --output "$work/f3d.png")
    [[ ${LOOK:-plain} == plain ]] || theirs+=(--fxaa --tone-mapping)
    write_drag "$frames" "$work/drag.log"
    rm -f "$work"/*.times
    "$shadelab" render "${ours[@]}" -o "$work/shadelab.png" # Both start with a warm shader cache.
    "${theirs[@]}" >/dev/null
    for ((run = 0; run < ${RUNS:-5}; ++run)); do
        timed ours.times "$shadelab" render "${ours[@]}" -o "$work/shadelab.png"
        timed theirs.times "${theirs[@]}"
        [[ -z ${NO_WINDOW:-} ]] || continue
        "$shadelab" bench "${ours[@]}" --window --frames "$frames" --json | jq .frame_ms.median >>"$work/frames.times"
        timed dragged.times "${theirs[@]}" --interaction-test-play "$work/drag.log"
    done
    printf '%s, %s triangles\n  %-18s%10s%10s%8s\n' "${model##*/}" "$(jq .triangles <<<"$info")" "" shadelab F3D ratio
    row "file to PNG, s" "$(median ours.times 1 1)" "$(median theirs.times 1 1)"
    [[ -n ${NO_WINDOW:-} ]] || row "frame, ms" "$(median frames.times 1 1)" \
        "$(jq -n "($(median dragged.times 1 1000) - $(median theirs.times 1 1000)) / $frames")"
    row "peak memory, MiB" "$(median ours.times 2 0.000976563)" "$(median theirs.times 2 0.000976563)"
}

for model in "$@"; do
    compare "$model"
done
for millions in ${MILLIONS-1 10}; do
    compare "$(torus "$millions")"
done
for format in ${FORMATS-glb ply stl}; do
    assimp export "$(torus 1)" "$work/torus.$format" "-f$(sed 's/glb/glb2/; s/ply/plyb/; s/stl/stlb/' <<<"$format")" -gsn -jiv -tri >/dev/null
    compare "$work/torus.$format"
done
[[ -n ${NO_WINDOW:-} ]] || "$root/bench/window.sh"
