#!/usr/bin/env bash
# Prints the table in docs/techniques.md: what each technique costs, and how far it is from the truth.
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

build_program
install_missing jq

# rows SCENE TRUTH FLAG...
rows() {
    "$shadelab" measure "$1" --truth "$2" "${@:3}" --size 640x360 --json |
        jq -r '.variants[] | [(.settings | to_entries | map("\(.key) \(.value)") | join(", ")),
            .frame_ms, .spread_ms.p5, .spread_ms.p95, .flip, .noise] | @tsv' |
        while IFS=$'\t' read -r technique median low high flip noise; do
            printf "| \`%s\`, %s | %s | %.1f (%.1f to %.1f) | %.4f | %.4f |\n" \
                "$1" "$2" "$technique" "$median" "$low" "$high" "$flip" "$noise"
        done
}

echo "| scene, truth | technique | frame, ms | FLIP | noise |"
echo "|---|---|---|---|---|"
cd "$root/assets/meshes"
rows sphere-coarse.obj direct --vary shading=flat,gouraud,phong
rows sphere-coarse.obj global --vary shading=flat,gouraud,phong
rows lesson:true-shadows direct --fov 40 --target 0.3,1.35,0 --vary shadows=off,hard,pcf,pcss,vsm
rows lesson:true-shadows direct --fov 40 --target 0.3,1.35,0 --vary shadow-fit=perspective,cascaded
rows demo:bricks direct --vary relief=none,bump,normal,parallax,parallax-occlusion,displacement
rows demo:filtering direct --vary texture-filter=nearest,bilinear,trilinear,anisotropic
rows lesson:true-reflection direct --fov 38 --target 0,1.05,0 --vary env-lookup=cube,sphere,latlong --vary env-dynamic=off,on
