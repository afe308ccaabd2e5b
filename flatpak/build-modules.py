"""build-modules.py MANIFEST [MODULE...]: the part of try-modules that reads the manifest.

It does with each module what flatpak-builder would, and stops at a key that it does not know.
"""

import fnmatch
import hashlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

PREFIX = Path("/app")

# Debian's source package for each module, and the binary package that can stand in for it.
DEBIAN = {
    "openblas": ("openblas", "libopenblas-dev"),
    "cminpack": ("cminpack", "libcminpack-dev"),
    "hdf5": ("hdf5", "libhdf5-dev"),
    "matio": ("libmatio", "libmatio-dev"),
    "libgsf": ("libgsf", "libgsf-1-dev"),
    "uchardet": ("uchardet", "libuchardet-dev"),
    "jansson": ("jansson", "libjansson-dev"),
}

KNOWN_KEYS = {
    "name", "sources", "buildsystem", "builddir", "no-autogen", "config-opts", "make-args",
    "make-install-args", "post-install", "cleanup",
}


def run(folder, *command):
    print("+", *command, flush=True)
    subprocess.run(command, cwd=folder, check=True)


def install_package(name):
    run("/", "apt-get", "install", "-y", "-qq", "--no-install-recommends", name)


def set_environment(manifest):
    """What flatpak-builder and the SDK set for a build."""
    os.environ.update(
        CFLAGS="-O2 " + manifest["build-options"]["cflags"],
        CXXFLAGS="-O2",
        LDFLAGS=f"-L{PREFIX}/lib",
        C_INCLUDE_PATH=f"{PREFIX}/include",
        CPLUS_INCLUDE_PATH=f"{PREFIX}/include",
        LD_LIBRARY_PATH=f"{PREFIX}/lib",
        PKG_CONFIG_PATH=f"{PREFIX}/lib/pkgconfig:{PREFIX}/share/pkgconfig",
        PATH=f"{PREFIX}/bin:{os.environ['PATH']}",
        DEBIAN_FRONTEND="noninteractive",
    )


def unpack(module, scratch):
    """The authors' archive, without Debian's patches. Returns its folder, and what it is."""
    package = DEBIAN[module["name"]][0]
    run(scratch, "apt-get", "source", "-qq", "--download-only", "--tar-only",
        "-o", "APT::Sandbox::User=root", package)
    (archive,) = (path for path in scratch.glob("*.orig.tar.*") if path.suffix != ".asc")
    source = scratch / "source"
    source.mkdir()
    run(source, "tar", "-xf", archive, "--strip-components=1", "--no-same-owner")
    is_same = hashlib.sha256(archive.read_bytes()).hexdigest() == module["sources"][0]["sha256"]
    return source, f"{archive.name}, {'the' if is_same else 'not the'} manifest's archive"


def leave_out_lapack(module):
    """Debian cuts LAPACK out of OpenBLAS's archive, and ships it apart."""
    for key in "make-args", "make-install-args":
        module[key] = [*module[key], "NO_LAPACK=1"]
    install_package("liblapacke-dev")


def build(module, source, scratch):
    system = module.get("buildsystem", "autotools")
    options = module.get("config-opts", [])
    folder = scratch / "build" if module.get("builddir") or system == "meson" else source
    folder.mkdir(exist_ok=True)
    if system == "meson":
        run(folder, "meson", "setup", f"--prefix={PREFIX}", *options, source)
    elif system == "cmake-ninja":
        run(folder, "cmake", "-GNinja", f"-DCMAKE_INSTALL_PREFIX={PREFIX}", *options, source)
    elif system != "autotools":
        sys.exit(f"{module['name']}: unknown build system {system}")
    elif (source / "configure").exists() or not module.get("no-autogen"):
        run(folder, source / "configure", f"--prefix={PREFIX}", *options)
    make = "make" if system == "autotools" else "ninja"
    run(folder, make, f"-j{len(os.sched_getaffinity(0))}", *module.get("make-args", []))
    run(folder, make, "install", *module.get("make-install-args", []))
    for line in module.get("post-install", []):
        run(folder, "sh", "-c", line)


def installed_files():
    return {path for path in PREFIX.rglob("*") if path.is_symlink() or not path.is_dir()}


def is_cleaned(path, pattern):
    """A pattern with a leading slash is a path under the prefix; any other is a name."""
    names = path.relative_to(PREFIX).parts
    if not pattern.startswith("/"):
        return any(fnmatch.fnmatchcase(name, pattern) for name in names)
    wanted = pattern.strip("/").split("/")
    return len(names) >= len(wanted) and all(map(fnmatch.fnmatchcase, names, wanted))


def provide(module, home, scratch):
    """Builds and installs the module, and says from what."""
    if unknown := module.keys() - KNOWN_KEYS:
        sys.exit(f"{module['name']}: unknown keys {sorted(unknown)}")
    if module["sources"][0]["type"] == "dir":
        source, origin = (home / module["sources"][0]["path"]).resolve(), "this tree"
    else:
        source, origin = unpack(module, scratch)
    if module["name"] == "openblas" and not (source / "lapack-netlib").exists():
        leave_out_lapack(module)
        origin += ", without LAPACK"
    build(module, source, scratch)
    return origin


def main(manifest_path, *packaged):
    if unknown := set(packaged) - DEBIAN.keys():
        sys.exit(f"No such modules: {sorted(unknown)}")
    manifest = yaml.safe_load(Path(manifest_path).read_text())
    set_environment(manifest)
    origins, unwanted = {}, []
    for module in manifest["modules"]:
        name = module["name"]
        if name in packaged:
            install_package(DEBIAN[name][1])
            if name == "openblas":
                install_package("liblapacke-dev")
            origins[name] = "not built: Debian's binary package"
            continue
        before = installed_files()
        with tempfile.TemporaryDirectory() as scratch:
            origins[name] = provide(module, Path(manifest_path).parent, Path(scratch))
        patterns = manifest["cleanup"] + module.get("cleanup", [])
        unwanted += [path for path in installed_files() - before
                     if any(is_cleaned(path, pattern) for pattern in patterns)]
    for path in unwanted:
        path.unlink()
    for name, origin in origins.items():
        print(f"{name}: {origin}")


if __name__ == "__main__":
    main(*sys.argv[1:])
