# shellcheck shell=bash
# Sourced by run, test, deb and .ci/run. Everything here speaks on standard error, so that a
# command's results can be piped.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# list_packages GROUP...: the lines of packages.txt for those groups, without the group.
list_packages() {
    local group rest
    while read -r group rest; do
        case " $* " in *" $group "*) echo "$rest" ;; esac
    done <"$root/build-aux/packages.txt"
}

is_debian() {
    grep -qsE '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release && command -v apt-get >/dev/null
}

name_packages() {
    echo "Toolpoint needs these packages (Debian's names), or your system's equivalents:"
    list_packages "$@" | sed 's/^/    /'
} >&2

package_names() {
    list_packages "$@" | cut -d ' ' -f 1
}

# A package that a later release has renamed lives on as a name that its successor provides.
installed_names() {
    dpkg-query -W -f='${db:Status-Status} ${Package}, ${Provides}\n' |
        sed -n 's/^installed //p' | tr , '\n' | awk 'NF { print $1 }'
}

# install_named PACKAGE...: installs those that are missing.
install_named() {
    local missing as_root=()
    mapfile -t missing < <(printf '%s\n' "$@" | grep -vxFf <(installed_names))
    [ ${#missing[@]} -gt 0 ] || return 0

    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}"
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
} >&2

# install_packages GROUP...: installs what is missing, where the system is Debian or built on it.
install_packages() {
    needed_groups=("$@")
    is_debian || return 0
    local packages
    mapfile -t packages < <(package_names "$@")
    install_named "${packages[@]}"
}

# configure DIRECTORY [MESON OPTION...]
configure() {
    local directory=$1
    shift
    [ -f "$directory/build.ninja" ] && return 0
    if ! command -v meson >/dev/null || ! meson setup "$@" "$directory" "$root"; then
        name_packages "${needed_groups[@]}"
        return 1
    fi
} >&2

# compile DIRECTORY [TARGET...]: silent when there is nothing to do.
compile() {
    local directory=$1
    shift
    if ! ninja -C "$directory" -n "$@" | grep -q 'no work to do'; then
        ninja -C "$directory" "$@"
    fi
} >&2

compile_strictly() {
    configure "$root/build-strict" --werror --buildtype=release && compile "$root/build-strict"
}
