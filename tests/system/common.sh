# shellcheck shell=bash
# Debian roots for the system tests, kept under build/system, or $SYSTEM_TEST_DIR.

# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/common.sh"

if ((EUID != 0)); then
    echo "$0 builds chroots, so it must run as root" >&2
    exit 2
fi
system_dir=${SYSTEM_TEST_DIR:-$PWD/build/system}
mkdir -p "$system_dir"

# make_root SUITE FOLDER MMDEBSTRAP_OPTION...: from the mirror that this system uses.
make_root() {
    [[ -d $2 ]] && return 0
    install_packages debian-archive-keyring mmdebstrap
    apt_get update
    local mirror
    # shellcheck disable=SC2016 # The variable is apt's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    rm -rf "$2.partial"
    mmdebstrap --quiet --variant=apt "${@:3}" "$1" "$2.partial" "$mirror"
    mv "$2.partial" "$2"
}

# inside ROOT SCRIPT: the mounts are private, and vanish with the script.
inside() {
    # shellcheck disable=SC2016 # For the inner shell.
    unshare --mount sh -ec 'mount -t proc proc "$1/proc"; mount --rbind /dev "$1/dev"
        exec chroot "$1" env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 HOME=/root \
            DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$2"' - "$1" "$2" </dev/null
}

# prepare_builder SUITE: sets $builder to a root with a fresh copy of the sources in /src/hd44780d.
prepare_builder() {
    builder=$system_dir/$1-builder
    make_root "$1" "$builder" --include=build-essential,lintian
    rm -rf "$builder/src"
    mkdir -p "$builder/src/hd44780d"
    tar --exclude=./build --exclude=./.git -c . | tar -x -C "$builder/src/hd44780d"
}

# logged NAME COMMAND...: keeps the output in a file, and shows its end if the command fails.
logged() {
    local log=$system_dir/$1.log
    echo "$1"
    set +e
    (set -e; "${@:2}") >"$log" 2>&1
    local status=$?
    set -e
    ((status == 0)) && return 0
    tail -n 40 "$log"
    echo "FAIL: $1; see $log"
    exit 1
}
