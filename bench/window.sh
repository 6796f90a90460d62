#!/usr/bin/env bash
# Drives the real window and prints how soon it starts, how fast it orbits and switches, what it uses when idle,
# the longest wait for an answer to a key during each kind of slow work, and how a crowd of nodes is drawn.
set -euo pipefail
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
rerun_on_own_display jq "$@"

log=$work/frames.log

# Starts the viewer, and has each line of its log begin with the time.
open_viewer() {
    : >"$log"
    started=$EPOCHREALTIME
    XDG_CONFIG_HOME=$work XDG_STATE_HOME=$(mktemp -d "$work/state.XXXX") "$shadelab" "$@" --log-frames 2> >(
        while read -r line; do echo "$EPOCHREALTIME $line" >>"$log"; done
    ) &
    viewer=$!
}

close_viewer() {
    xdotool key ctrl+q
    wait "$viewer"
}

# The seconds from $1 to each later frame of the kind $2.
frames_since() {
    awk -v from="$1" -v kind="$2" '$1 > from && $0 ~ "frame: " kind { print $1 - from }' "$log"
}

ticks() {
    awk '{ print $14 + $15 }' "/proc/$viewer/stat"
}

# Waits until a scene has been drawn, and the viewer has then rested for a while. Compiling shaders draws nothing.
settle() {
    local before=-99
    until grep -q scene "$log" && (($(ticks) - before < 10)); do
        before=$(ticks)
        sleep 1.5
    done
}

report() {
    printf '  %-52s%s\n' "$1" "$2"
}

measure_start() {
    report "first picture after" "$(frames_since "$started" scene | awk 'NR == 1 { printf "%.2f s", $1 }')"
    report "sharp picture after" "$(frames_since "$started" scene | awk '{ t[NR] = $1 } END { printf "%.2f s", t[NR - 1] }')"
}

measure_orbit() {
    local moves=() from
    for ((i = 0; i < 300; ++i)); do
        moves+=(mousemove_relative -- $((i / 75 % 2 ? -2 : 2)) 0 sleep 0.016)
    done
    xdotool mousemove 400 300 mousedown 1
    from=$EPOCHREALTIME
    xdotool "${moves[@]}"
    report "orbiting" "$(frames_since "$from" scene | awk 'END { printf "%.1f frames a second", NR / $1 }')"
    xdotool mouseup 1
    settle
}

# The first cycle compiles each shading. A switch in the second is timed to the first frame that shows it.
measure_switch() {
    local from
    for key in s s s s s s; do
        from=$EPOCHREALTIME
        xdotool key "$key"
        settle
    done
    report "switching back to Phong shading" "$(awk -v from="$from" '$1 > from && /scene/ { printf "%.0f ms", 1000 * ($1 - from); exit }' "$log")"
}

measure_idling() {
    local before
    sleep 3
    before=$(ticks)
    sleep 10
    report "idle" "$(awk -v used=$(($(ticks) - before)) -v second="$(getconf CLK_TCK)" \
        'BEGIN { printf "%.1f%% of a core", 100 * used / (10 * second) }')"
}

# Presses H, which asks for a frame, every 0.3 s for $2 seconds, and reports the longest wait for one. The time that
# xdotool takes to start is part of it.
measure_waits() {
    local from=$EPOCHREALTIME until=$((EPOCHSECONDS + $2))
    while ((EPOCHSECONDS < until)); do
        for _ in opens closes; do
            echo "$EPOCHREALTIME key" >>"$log"
            xdotool key h sleep 0.3
        done
    done
    report "$1" "$(awk -v from="$from" '$1 < from { next } /key/ && !asked { asked = $1 }
        /frame/ && asked { wait = $1 - asked > wait ? $1 - asked : wait; asked = 0 }
        END { printf "%.0f ms", 1000 * wait }' "$log")"
}

# Runs the first thing that Ctrl+K finds for the words.
choose() {
    xdotool key ctrl+k sleep 0.5 type "$1"
    xdotool sleep 0.5 key Return
}

measure_slow_work() {
    MESA_SHADER_CACHE_DISABLE=true open_viewer --screenshot-dir "$work"
    until [[ -s $log ]]; do sleep 0.1; done
    measure_waits "compiling shaders" 6
    settle
    xdotool key t
    measure_waits "tracing and measuring the truth" 10
    xdotool key shift+a key shift+t
    measure_waits "searching within a budget" 10
    xdotool key shift+t
    choose "preset best"
    measure_waits "drawing the best picture" 10
    xdotool key ctrl+z
    choose "screenshot at a size"
    xdotool sleep 0.5 mousemove 380 402 click 1
    measure_waits "exporting at 3840x2160" 10
    close_viewer
}

# Measures the waits after a key, in a viewer that was opened with the remaining arguments.
measure_key() {
    open_viewer "${@:3}" --preset plain
    settle
    xdotool key "$2"
    measure_waits "$1" 6
    close_viewer
}

measure_large_inputs() {
    python3 "$root/bench/large_morph.py" "$work/morph.gltf"
    python3 "$root/bench/many_meshes.py" "$work/separate.glb" "$work/joined.glb"
    "$shadelab" render demo:bricks --preset plain --size 7680x4320 -o "$work/8k.png" >/dev/null
    measure_key "playing a morph of a million triangles" k "$work/morph.gltf"
    measure_key "drawing the edges of a million triangles" w "$work/morph.gltf"
    measure_key "listing 10,000 parts" j "$work/separate.glb"
    measure_key "plotting a lighting file" y --lighting brdf --brdf burley
    open_viewer --preset plain --versus "image=$work/8k.png"
    until [[ -s $log ]]; do sleep 0.1; done
    measure_waits "reading a picture of 7680x4320 as side A" 6
    close_viewer
}

measure_large_load() {
    open_viewer "$(torus "$1")"
    until [[ -s $log ]]; do sleep 0.1; done
    measure_waits "longest wait while it loads and is drawn" 15
    report "first picture after" "$(frames_since "$started" scene | awk 'NR == 1 { printf "%.1f s", $1 }')"
    measure_orbit
    sleep 10
    report "peak memory" "$(awk '/VmHWM/ { printf "%.0f MiB", $2 / 1024 }' "/proc/$viewer/status")"
    close_viewer
}

measure_crowd() {
    jq -n --arg model "$root/assets/meshes/sphere-coarse.obj" '{version: 1, nodes: [range(5000)
        | {model: $model, scale: 0.4, translation: [. % 25, (. / 25 | floor) % 10, (. / 250 | floor)]}]}' >"$work/crowd.json"
    report "with --preset plain" "$("$shadelab" bench "$work/crowd.json" --preset plain --frames 9 --json |
        jq -r '"\(.triangles) triangles, draw calls: \(.draw_calls), \(.frame_ms.median | round) ms"')"
}

echo "demo:showcase in the window"
xdotool mousemove 400 300
open_viewer # Only to fill the driver's shader cache.
settle
close_viewer
open_viewer
settle
measure_start
measure_orbit
measure_switch
measure_idling
close_viewer
echo "The longest wait for an answer to a key, while"
measure_slow_work
measure_large_inputs
echo "${LARGE:=10} million triangles in the window"
measure_large_load "$LARGE"
echo "5,000 nodes that share a mesh"
measure_crowd
