# What the scripts in this folder share. They install what they lack, on Debian.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { printf '\n== %s\n' "$*"; }

need_packages() {
    local missing=() as_root=() package
    for package; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Makes a virtual environment in the folder $1, with the rest as arguments to pip install.
new_python() {
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --disable-pip-version-check --constraint "$root/.ci/requirements.txt" "${@:2}"
}

# Sets `library` to the one that DIESMITH_LIBRARY names, or else builds it.
need_library() {
    [[ -n ${DIESMITH_LIBRARY:-} ]] || cargo build --release --locked
    library=$(realpath "${DIESMITH_LIBRARY:-${CARGO_TARGET_DIR:-target}/release/libdiesmith.so}")
    # Only the script chooses which programs are told where it is.
    unset DIESMITH_LIBRARY
}

# Sets `wheel` to a new one that holds `library`, made by the Python in the folder $1.
need_wheel() {
    DIESMITH_LIBRARY=$library "$1/bin/pip" wheel --quiet --disable-pip-version-check --no-deps --wheel-dir "$scratch/wheels" "$root"
    # shellcheck disable=SC2034 # The caller uses it.
    wheel=$(echo "$scratch"/wheels/*.whl)
}

# Builds the package, and installs it in the folder $1.
install_package() {
    cmake -S cmake -B "$scratch/build" -DCMAKE_INSTALL_PREFIX="$1" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
    cmake --build "$scratch/build"
    cmake --install "$scratch/build"
}

declared_functions() { cc -E -P "$root/include/diesmith.h" | grep -oP '\bdsm_\w+(?=\((?!\*))' | sort -u; }
