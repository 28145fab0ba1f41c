# shellcheck shell=bash
# The Debian packages that Frusta needs, and a function that installs the missing ones.
# shellcheck disable=SC2034 # The lists are for the scripts that source this file.

BUILD_PACKAGES=(
    gcc g++ cmake ninja-build pkg-config glslc glslang-dev spirv-tools libshaderc-dev
    libvulkan-dev mesa-vulkan-drivers libglfw3-dev libcglm-dev libimgui-dev libassimp-dev
    libmeshoptimizer-dev libjansson-dev libpng-dev libstb-dev zlib1g-dev libspirv-cross-c-shared-dev
    libdraco-dev libwebp-dev libzip-dev libexpat1-dev fonts-inter fonts-jetbrains-mono
)
TEST_PACKAGES=(
    libcmocka-dev libx11-dev vulkan-validationlayers assimp-utils imagemagick
    xvfb xauth xdotool xclip openbox x11-utils x11-xserver-utils x11-xkb-utils
    libwayland-dev sway grim wl-clipboard wtype patchelf
    vulkan-tools mesa-utils glmark2-x11 libgl1-mesa-dri # programs to watch
    blender python3-numpy gltfpack draco webp zip # to make models
    chromium-common # for SwiftShader, the second Vulkan driver
)
DEB_PACKAGES=(dpkg-dev file)
TARBALL_PACKAGES=(patchelf)
MINGW_PACKAGES=(g++-mingw-w64-x86-64-posix libvulkan-volk-dev)
WINDOWS_PACKAGES=(
    "${MINGW_PACKAGES[@]}" libz-mingw-w64-dev libutfcpp-dev spirv-headers dpkg-dev python3
    librsvg2-bin icoutils nsis zip
)
WINE_PACKAGES=(wine wine64 unzip procps)
LINT_PACKAGES=(git clang-format clang-tidy shellcheck)

install_missing() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. Frusta needs its equivalents of these Debian packages:" >&2
        echo "  $*" >&2
        return 0
    fi
    local package missing=() elevate=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return 0
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing and there is no sudo. As root, run:" >&2
            echo "  apt-get install ${missing[*]}" >&2
            return 1
        fi
        elevate=(sudo)
    fi
    echo "Installing: ${missing[*]}" >&2
    "${elevate[@]}" apt-get update -qq >&2
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# unpack_wayland_glfw FOLDER. Debian 12 has a GLFW for X11 and one for Wayland, which cannot both be
# installed. Later releases have one for both, and the folder then stays empty.
unpack_wayland_glfw() {
    if [[ -e $1/libglfw.so.3 ]] || pkg-config --atleast-version=3.4 glfw3; then
        return 0
    fi
    mkdir -p "$1"
    (cd "$1" && apt-get download -qq libglfw3-wayland && dpkg-deb -x libglfw3-wayland_*.deb . &&
        ln -sf usr/lib/*/libglfw.so.3 .) >&2
}
