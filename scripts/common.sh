# shellcheck shell=bash
# What the scripts share: the Debian packages that each job needs, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    g++ cmake ninja-build ccache pkg-config python3-glad fonts-inter fonts-katex fonts-wqy-microhei
    libcli11-dev libdraco-dev libegl-dev libembree-dev libfast-float-dev libfmt-dev libgif-dev libglfw3-dev libglm-dev
    libimgui-dev libmeshoptimizer-dev libnanoflann-dev libopenexr-dev libpng-dev libpolyclipping-dev libstb-dev libtbb-dev
    libtiff-dev libtinyobjloader-dev libutf8proc-dev libwebp-dev libzip-dev nlohmann-json3-dev rapidjson-dev
    libassimp-dev libpugixml-dev libavif-dev libb64-dev libzstd-dev zlib1g-dev
    libegl-mesa0 libgl1 libgl1-mesa-dri libglx-mesa0 xclip
)
# shellcheck disable=SC2034 # These two are read by the scripts that source this file.
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev glslang-tools xvfb xdotool x11-xkb-utils bsdutils
    assimp-testmodels assimp-utils ffmpeg)
# shellcheck disable=SC2034
lint_packages=(clang-format clang-tidy shellcheck flake8 mypy git g++-mingw-w64-x86-64-posix)

# Everything here talks on stderr, which leaves stdout to the program that is run.
say() {
    echo "shadelab: $*" >&2
}

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        say "this is not Debian, so nothing is installed; third_party/README.md lists what the build needs"
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID == 0)); then
        say "installing ${missing[*]}"
    elif command -v sudo >/dev/null; then
        say "installing through sudo, which may ask for your password: ${missing[*]}"
        as_root=(sudo)
    else
        say "error: packages are missing and there is no sudo; as root, run: apt-get install ${missing[*]}"
        exit 2
    fi
    "${as_root[@]}" apt-get update -qq >&2 || say "could not refresh the package lists; trying those at hand"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure PRESET [CMAKE_OPTION...] prints only if it fails.
configure() {
    local output
    if ! output=$(cd "$root" && cmake --preset "$@" 2>&1); then
        echo "$output" >&2
        exit 2
    fi
}

# build PRESET TARGET
build() {
    (cd "$root" && cmake --build --preset "$1" --target "$2" --parallel "$(getconf _NPROCESSORS_ONLN)") >&2
}

# Installs what the program needs, and builds build/shadelab.
build_program() {
    install_missing "${build_packages[@]}"
    if [[ ! -f $root/build/build.ninja ]]; then
        say "building for the first time, which takes a few minutes"
        configure release -DSHADELAB_TESTS=OFF
    fi
    build release shadelab
}

# build_earlier COMMIT builds that commit's program, and sets $commit and $earlier, its tree.
build_earlier() {
    commit=$(git -C "$root" rev-parse --short "$1")
    earlier=$root/build-$commit
    if [[ ! -x $earlier/build/shadelab ]]; then
        mkdir -p "$earlier"
        git -C "$root" archive "$commit" | tar -x -C "$earlier"
        "$earlier/scripts/run" --version >&2
    fi
}

# rerun_on_own_display "PACKAGE..." ARGUMENT... builds the program, and starts the calling script again under Xvfb.
rerun_on_own_display() {
    if [[ -z ${ON_OWN_DISPLAY:-} ]]; then
        local packages
        read -ra packages <<<"$1"
        build_program
        install_missing xvfb xauth xdotool "${packages[@]}"
        ON_OWN_DISPLAY=1 exec xvfb-run --auto-servernum --server-args='-screen 0 1400x900x24' "$0" "${@:2}"
    fi
}
