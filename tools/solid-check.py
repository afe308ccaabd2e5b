#!/usr/bin/python3
"""Check Toolpoint's solid model against full dynamic finite elements.

    tools/solid-check.py build/src/cli/toolpoint-cli            # the assemblies below
    tools/solid-check.py build/src/cli/toolpoint-cli --truth    # tests/data/cases/solid/truth.csv
    tools/solid-check.py build/src/cli/toolpoint-cli --save     # rewrite tests/data/cases/solid/other*

The reference shares nothing with Toolpoint. It is three-dimensional elasticity with displacements
(U cos t, V sin t, W cos t) in (r, t, z), consistent mass, and nine-node rectangles on one grid that
is graded towards every corner. A taper cuts through cells, which are integrated over their material
alone. Holder and tool are bonded along the contact and do not touch behind it.

Needs python3-numpy and python3-scipy. CI does not run it; test-solid reads what --save wrote.
"""

import argparse
import csv
import json
import math
import subprocess
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh, splu

Json = dict[str, Any]
Array = np.ndarray

CASES = Path(__file__).resolve().parent.parent / "tests" / "data" / "cases" / "solid"
SAME_MM = 1e-6
M_PER_MM = 1e-3
GAUSS_AT, GAUSS_WEIGHT = np.polynomial.legendre.leggauss(4)


class Mode(NamedTuple):
    frequency_hz: float
    tip_stiffness_n_m: float


@dataclass
class Ring:
    """One section, in place. Each pair holds the values at its start and its end."""

    z_mm: tuple[float, float]
    inner_mm: tuple[float, float]
    outer_mm: tuple[float, float]
    material: Json
    is_tool: bool


# The body


def stack(project: Json, sections: list[Json], z_mm: float, is_tool: bool) -> Iterator[Ring]:
    for part in sections:
        bore_mm, diameter_mm = part.get("bore_mm", 0), part["diameter_mm"]
        yield Ring(
            (z_mm, z_mm + part["length_mm"]),
            (bore_mm / 2, part.get("end_bore_mm", bore_mm) / 2),
            (diameter_mm / 2, part.get("end_diameter_mm", diameter_mm) / 2),
            project["materials"][part["material"]],
            is_tool,
        )
        z_mm += part["length_mm"]


def body_of(project: Json) -> tuple[list[Ring], tuple[float, float]]:
    """The rings, and where the contact starts and ends in mm."""
    rings = list(stack(project, project["holder"], 0, False))
    nose_mm, contact_mm = rings[-1].z_mm[1], 0
    if "tool" in project:
        insertion_mm = project["tool"]["insertion_mm"]
        contact_mm = project["joint"].get("contact_length_mm", insertion_mm)
        rings += stack(project, project["tool"]["sections"], nose_mm - insertion_mm, True)
    return rings, (nose_mm - contact_mm, nose_mm)


# The grid


def distinct(values_mm: list[float]) -> Array:
    ordered_mm = np.sort(values_mm)
    return ordered_mm[np.diff(ordered_mm, prepend=-np.inf) > SAME_MM]


def graded(corners_mm: list[float], first_mm: float, growth: float) -> Array:
    """Grid lines whose spacing starts near `first_mm` at each corner and grows away from it."""
    ordered_mm = distinct(corners_mm)
    lines_mm = list(ordered_mm)
    for start_mm, end_mm in zip(ordered_mm, ordered_mm[1:]):
        half_mm = (end_mm - start_mm) / 2
        count = math.ceil(math.log(1 + half_mm / first_mm * (growth - 1), growth))
        offsets_mm = np.cumsum(growth ** np.arange(count))
        offsets_mm *= half_mm / offsets_mm[-1]
        lines_mm += [*(start_mm + offsets_mm), *(end_mm - offsets_mm)]
    return distinct(lines_mm)


def crossings_mm(ring: Ring, r_mm: Array) -> Iterator[float]:
    """Where a taper crosses the grid's radii, so that no cell's outline has a kink."""
    for start_mm, end_mm in (ring.inner_mm, ring.outer_mm):
        for radius_mm in r_mm[(r_mm - start_mm) * (r_mm - end_mm) < -SAME_MM]:
            yield np.interp((radius_mm - start_mm) / (end_mm - start_mm), (0, 1), ring.z_mm)


def grid_of(rings: list[Ring], contact_mm: tuple[float, float], level: int) -> tuple[Array, Array]:
    first_mm = min(min(ring.outer_mm) for ring in rings) / 25 / 3**level
    growth = 1 + 2 / 1.4**level
    r_mm = graded([r for ring in rings for r in ring.inner_mm + ring.outer_mm], first_mm, growth)
    z_mm = graded([*contact_mm, *(z for ring in rings for z in ring.z_mm)], first_mm, growth)
    longest_mm = z_mm[-1] / 30 / 1.4**level
    lines_mm = [z for ring in rings for z in crossings_mm(ring, r_mm)]
    for start_mm, end_mm in zip(z_mm, z_mm[1:]):
        count = math.ceil((end_mm - start_mm) / longest_mm)
        lines_mm += [*np.linspace(start_mm, end_mm, count + 1)]
    return r_mm, distinct(lines_mm)


def cells_of(ring: Ring, r_mm: Array, z_mm: Array) -> tuple[Array, Array]:
    """The radial and axial indices of the cells that hold some of the ring."""
    mid_r_mm, mid_z_mm = r_mm[:-1, None] / 2 + r_mm[1:, None] / 2, z_mm[:-1] / 2 + z_mm[1:] / 2
    half_mm = np.diff(r_mm)[:, None] / 2 - SAME_MM
    return np.nonzero(
        (mid_z_mm > ring.z_mm[0])
        & (mid_z_mm < ring.z_mm[1])
        & (mid_r_mm + half_mm > np.interp(mid_z_mm, ring.z_mm, ring.inner_mm))
        & (mid_r_mm - half_mm < np.interp(mid_z_mm, ring.z_mm, ring.outer_mm))
    )


# The elements


def quadratics(at_mm: Array, start_mm: Array, end_mm: Array) -> tuple[Array, Array]:
    """The three shape functions along one side, and their slopes per metre."""
    x = 2 * (at_mm - start_mm) / (end_mm - start_mm) - 1
    per_m = 2 / ((end_mm - start_mm) * M_PER_MM)
    return (
        np.stack([x * (x - 1) / 2, 1 - x * x, x * (x + 1) / 2], -1),
        np.stack([(x - 0.5) * per_m, -2 * x * per_m, (x + 0.5) * per_m], -1),
    )


def elasticity_pa(material: Json) -> Array:
    poisson = material["poisson_ratio"]
    shear_pa = material["youngs_modulus_gpa"] * 1e9 / (2 + 2 * poisson)
    matrix_pa = shear_pa * np.diag([2.0, 2, 2, 1, 1, 1])
    matrix_pa[:3, :3] += 2 * shear_pa * poisson / (1 - 2 * poisson)
    return matrix_pa


def strains_per_m(shape: Array, by_r: Array, by_z: Array, r_m: Array) -> Array:
    """Rows rr, tt, zz, rz, rt, tz; columns U, V, W of nine nodes each."""
    over_r, zero = shape / r_m[..., None], np.zeros_like(shape)
    rows = [
        (by_r, zero, zero),
        (over_r, over_r, zero),
        (zero, zero, by_z),
        (by_z, zero, by_r),
        (-over_r, by_r - over_r, zero),
        (zero, by_z, -over_r),
    ]
    return np.stack([np.concatenate(row, -1) for row in rows], -2)


def gauss_points(start_mm: Array, end_mm: Array) -> tuple[Array, Array]:
    """Places in mm and weights in metres, along a new last axis."""
    half_mm = (end_mm - start_mm)[..., None] / 2
    return start_mm[..., None] + half_mm * (1 + GAUSS_AT), half_mm * GAUSS_WEIGHT * M_PER_MM


def element_matrices(ring: Ring, r_mm: Array, z_mm: Array) -> tuple[Array, Array]:
    """Stiffness in N/m and mass in kg, of cells given as (start, end) rows of r and of z."""
    at_z_mm, dz_m = gauss_points(*z_mm)
    at_r_mm, dr_m = gauss_points(
        np.maximum(r_mm[0, :, None], np.interp(at_z_mm, ring.z_mm, ring.inner_mm)),
        np.minimum(r_mm[1, :, None], np.interp(at_z_mm, ring.z_mm, ring.outer_mm)),
    )
    count = len(at_z_mm)
    r_m = at_r_mm.reshape(count, -1) * M_PER_MM
    volume_m3 = np.pi * r_m * (dr_m * dz_m[..., None]).reshape(count, -1)
    radial, radial_slope = quadratics(at_r_mm, *r_mm[..., None, None])
    axial, axial_slope = quadratics(at_z_mm, *z_mm[..., None])
    shape, by_r, by_z = (
        np.einsum("ezri,ezj->ezrij", across, along).reshape(count, -1, 9)
        for across, along in ((radial, axial), (radial_slope, axial), (radial, axial_slope))
    )
    strain = strains_per_m(shape, by_r, by_z, r_m)
    stress = elasticity_pa(ring.material) @ strain * volume_m3[..., None, None]
    stiffness_n_m = strain.reshape(count, -1, 27).swapaxes(1, 2) @ stress.reshape(count, -1, 27)
    overlap_m3 = shape.swapaxes(1, 2) @ (shape * volume_m3[..., None])
    return stiffness_n_m, np.kron(np.eye(3), overlap_m3 * ring.material["density_kg_m3"])


# The solution


class Model(NamedTuple):
    stiffness_n_m: sparse.spmatrix
    mass_kg: sparse.spmatrix
    node_r_mm: Array
    node_z_mm: Array


def with_midpoints(lines_mm: Array) -> Array:
    return np.interp(np.arange(2 * len(lines_mm) - 1) / 2, np.arange(len(lines_mm)), lines_mm)


def scatter(blocks: Array, dofs: Array) -> sparse.spmatrix:
    places = np.repeat(dofs, 27, 1).ravel(), np.tile(dofs, 27).ravel()
    return sparse.csr_matrix((blocks.ravel(), places))


def assemble(project: Json, level: int) -> Model:
    rings, contact_mm = body_of(project)
    r_mm, z_mm = grid_of(rings, contact_mm, level)
    all_r_mm, all_z_mm = with_midpoints(r_mm), with_midpoints(z_mm)
    is_apart = (all_z_mm < contact_mm[0] - SAME_MM) | (all_z_mm > contact_mm[1] + SAME_MM)
    labels_shape = len(all_z_mm), len(all_r_mm), 2
    labels, matrices = [], []
    for ring in rings:
        i, j = cells_of(ring, r_mm, z_mm)
        sides_mm = r_mm[np.array([i, i + 1])], z_mm[np.array([j, j + 1])]
        matrices.append(element_matrices(ring, *sides_mm))
        row, column = 2 * i[:, None] + np.arange(9) // 3, 2 * j[:, None] + np.arange(9) % 3
        side = is_apart[column] & ring.is_tool
        labels.append(np.ravel_multi_index((column, row, side), labels_shape))
    used, nodes = np.unique(np.concatenate(labels), return_inverse=True)
    dofs = np.hstack([3 * nodes.reshape(-1, 9) + k for k in range(3)])
    column, row, _ = np.unravel_index(used, labels_shape)
    stiffness_n_m, mass_kg = (scatter(np.concatenate(blocks), dofs) for blocks in zip(*matrices))
    return Model(stiffness_n_m, mass_kg, all_r_mm[row], all_z_mm[column])


def allowed_motions(model: Model, is_clamped: bool) -> sparse.spmatrix:
    """A basis in which the clamp is still, and V = -U and W = 0 on the axis."""
    on_axis, size = model.node_r_mm < SAME_MM, 3 * len(model.node_r_mm)
    is_kept = np.ones((size // 3, 3), bool)
    is_kept[on_axis, 1:] = False
    is_kept[(model.node_z_mm < SAME_MM) & is_clamped] = False
    u = 3 * np.flatnonzero(on_axis)
    ties = sparse.csc_matrix((-np.ones(len(u)), (u + 1, u)), (size, size))
    return (sparse.identity(size, format="csc") + ties)[:, np.flatnonzero(is_kept)]


def lowest_modes(
    stiffness_n_m: sparse.spmatrix, mass_kg: sparse.spmatrix, count: int
) -> tuple[Array, Array]:
    """Squared angular frequencies, rising, and shapes of unit modal mass."""
    shift_per_s2 = -((2 * np.pi * 300) ** 2)
    factors = splu(
        (stiffness_n_m - shift_per_s2 * mass_kg).tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    inverse = LinearOperator(mass_kg.shape, factors.solve, dtype=float)
    start = np.ones(mass_kg.shape[0])
    values, shapes = eigsh(
        stiffness_n_m, count, mass_kg, shift_per_s2, v0=start, tol=1e-8, OPinv=inverse
    )
    order = np.argsort(values)
    return values[order], shapes[:, order]


def reference_modes(project: Json, level: int) -> list[Mode]:
    """The first two flexible modes."""
    model = assemble(project, level)
    rigid_count = {"clamped": 0, "free": 2}[project["base"]["kind"]]
    basis = allowed_motions(model, rigid_count == 0)
    values, shapes = lowest_modes(
        basis.T @ model.stiffness_n_m @ basis, basis.T @ model.mass_kg @ basis, rigid_count + 2
    )
    tip = (basis @ shapes).reshape(-1, 3, len(values))[
        model.node_z_mm > model.node_z_mm.max() - SAME_MM
    ]
    sideways = np.median(tip[:, 0] - tip[:, 1], 0) / 2
    return [
        Mode(math.sqrt(value) / (2 * np.pi), value / motion**2)
        for value, motion in zip(values[rigid_count:], sideways[rigid_count:])
    ]


# The assemblies

MATERIALS = {
    name: {
        "youngs_modulus_gpa": modulus_gpa,
        "density_kg_m3": density_kg_m3,
        "poisson_ratio": poisson,
        "loss_factor": 0.001,
    }
    for name, modulus_gpa, density_kg_m3, poisson in (
        ("steel", 200, 7800, 0.29),
        ("carbide", 560, 14400, 0.22),
        ("aluminium", 70, 2700, 0.33),
    )
}


def section(
    material: str, length_mm: float, diameter_mm: float, bore_mm: float = 0, end_mm: float = 0
) -> Json:
    part = {"length_mm": length_mm, "diameter_mm": diameter_mm, "material": material}
    extras = {"bore_mm": bore_mm, "end_diameter_mm": end_mm}
    return part | {key: value for key, value in extras.items() if value}


def assembly(
    holder: list[Json],
    tool: list[Json] | None = None,
    insertion_mm: float = 0,
    contact_mm: float = 0,
    base: str = "clamped",
) -> Json:
    names = {part["material"] for part in holder + (tool or [])}
    project = {
        "format": "toolpoint",
        "version": 1,
        "frequency": {},
        "model": "solid",
        "materials": {name: MATERIALS[name] for name in MATERIALS if name in names},
        "base": {"kind": base},
        "holder": holder,
    }
    if tool:
        project["tool"] = {"insertion_mm": insertion_mm, "sections": tool}
        project["joint"] = {"kind": "rigid"}
    if contact_mm:
        project["joint"]["contact_length_mm"] = contact_mm
    return project


steel, carbide, aluminium = (partial(section, name) for name in MATERIALS)

SHRINK_HOLDER = [steel(26, 63, 10), steel(28, 33, 10, 28.6), steel(36, 28.6, 12, 24)]
ASSEMBLIES = {
    "tapered-shrink": assembly(SHRINK_HOLDER, [carbide(83, 12)], 36),
    "slim-shrink": assembly(
        [steel(26, 63, 8), steel(70, 20, 4, 12.6), steel(24, 12.6, 6, 10)], [carbide(57, 6)], 24
    ),
    "tiny-tool": assembly(
        [steel(20, 50, 12), steel(12, 28, 12), steel(18, 34, 3)],
        [carbide(26, 3), carbide(4, 3, 0, 1), carbide(8, 1)],
        18,
    ),
    "stubby-collet": assembly(
        [steel(16, 63, 20), steel(10, 40, 20), steel(24, 50, 16)], [carbide(49, 16)], 24
    ),
    "big-hollow": assembly(
        [steel(29, 100, 70), steel(70, 80, 60), steel(50, 72, 32)], [steel(130, 32, 8)], 50
    ),
    "face-mill": assembly([steel(26, 63, 12), steel(60, 48, 12), steel(45, 100, 22)]),
    "bell-face-mill": assembly(
        [steel(26, 63), steel(50, 40), aluminium(22, 70, 0, 125), aluminium(28, 125, 70)]
    ),
    "disc-cutter": assembly([steel(26, 63), steel(70, 27), steel(6, 125), steel(16, 40)]),
    "t-slot": assembly(
        [steel(26, 63, 12), steel(45, 42, 16)], [steel(60, 16), steel(22, 10), steel(6, 40)], 40
    ),
    "necked-tool": assembly(
        SHRINK_HOLDER,
        [carbide(50, 12), carbide(3, 12, 0, 7), carbide(35, 7), carbide(12, 10)],
        36,
    ),
    "deep-shank": assembly([steel(26, 63, 12), steel(74, 32, 12)], [carbide(130, 12)], 80, 25),
    "wide-bore": assembly(
        [steel(26, 63, 24), steel(50, 40, 24), steel(20, 42, 10)], [carbide(100, 10)], 60, 20
    ),
    "short-grip": assembly([steel(26, 63, 26), steel(40, 44, 20)], [carbide(110, 20)], 38, 10),
    "long-extension": assembly(
        [steel(26, 63, 10), steel(50, 44, 20)],
        [steel(170, 20, 6), steel(20, 16), carbide(30, 8)],
        50,
    ),
    "many-steps": assembly(
        [steel(6, 60 - 3.5 * i, 10) for i in range(12)], [carbide(75, 10)], 30
    ),
    "grooved-flange": assembly(
        [steel(6, 63, 30), steel(4, 52, 30), steel(6, 63, 30), steel(5, 63, 10), steel(44, 30, 12)],
        [carbide(70, 12)],
        40,
    ),
    "aluminium-holder": assembly(
        [steel(20, 63, 10), aluminium(40, 45, 10), aluminium(35, 36, 16)], [carbide(95, 16)], 35
    ),
    "free-shrink": assembly(SHRINK_HOLDER, [carbide(110, 12)], 36, base="free"),
    "free-arbor": assembly(
        [steel(50, 25, 12, 44), steel(16, 63, 12), steel(90, 32, 12), steel(30, 80, 22)],
        base="free",
    ),
}


# The comparison


def with_band(project: Json, reference: list[Mode]) -> Json:
    to_hz = 1000 * math.ceil(1.6 * reference[1].frequency_hz / 1000)
    return project | {"frequency": {"from_hz": 2, "to_hz": to_hz, "step_hz": 2}}


def toolpoint_modes(cli: Path, project: Json) -> list[Mode]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.toolpoint"
        path.write_text(json.dumps(project))
        text = subprocess.check_output([cli.resolve(), "modes", path], text=True)
    rows = csv.DictReader(text.splitlines())
    return [Mode(float(row["frequency_hz"]), float(row["stiffness_n_m"])) for row in rows]


def error_cells(modes: list[Mode], reference: list[Mode]) -> list[str]:
    """Modes pair in order. A "?" marks a pair whose stiffnesses at the tip differ threefold."""
    cells = ["not listed"] * len(reference)
    for i, (mode, exact) in enumerate(zip(modes, reference)):
        is_alike = 1 / 3 < mode.tip_stiffness_n_m / exact.tip_stiffness_n_m < 3
        error_percent = 100 * (mode.frequency_hz / exact.frequency_hz - 1)
        cells[i] = f"{error_percent:+.2f}" + ("" if is_alike else " ?")
    return cells


def frequency_cells(reference: list[Mode]) -> list[str]:
    return [f"{mode.frequency_hz:.2f}" for mode in reference]


def print_row(cells: list[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_heading(*titles: str) -> None:
    cells = ["assembly"] + [title.format(mode) for title in titles for mode in (1, 2)]
    print_row(cells)
    print_row(["---"] + ["---:"] * (len(cells) - 1))


def confirm_truth(level: int) -> None:
    print_heading("reference {} (Hz)", "against truth.csv {} (%)")
    for file, *truth_hz in list(csv.reader((CASES / "truth.csv").read_text().splitlines()))[1:]:
        reference = reference_modes(json.loads((CASES / file).read_text()), level)
        errors = [mode.frequency_hz / float(hz) - 1 for mode, hz in zip(reference, truth_hz)]
        print_row([file, *frequency_cells(reference), *(f"{100 * e:+.2f}" for e in errors)])


def compare(cli: Path, names: list[str], level: int) -> None:
    print_heading("reference {} (Hz)", "solid {} (%)", "timoshenko {} (%)")
    for name in names:
        reference = reference_modes(ASSEMBLIES[name], level)
        project, cells = with_band(ASSEMBLIES[name], reference), frequency_cells(reference)
        for model in ("solid", "timoshenko"):
            cells += error_cells(toolpoint_modes(cli, project | {"model": model}), reference)
        print_row([name, *cells])


def save(level: int) -> None:
    rows = ["project,first_hz,second_hz"]
    for name in ASSEMBLIES:
        reference = reference_modes(ASSEMBLIES[name], level)
        path = CASES / f"other-{name}.toolpoint"
        path.write_text(json.dumps(with_band(ASSEMBLIES[name], reference), indent=2) + "\n")
        rows.append(",".join([path.name, *frequency_cells(reference)]))
    (CASES / "other.csv").write_text("\n".join(rows) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cli", type=Path, help="the toolpoint-cli to check")
    parser.add_argument("--only", nargs="+", choices=ASSEMBLIES, metavar="NAME")
    parser.add_argument("--level", type=int, default=1, help="mesh refinement, from 0 (default 1)")
    parser.add_argument("--truth", action="store_true", help="check the reference solver itself")
    parser.add_argument("--save", action="store_true", help="write the test cases")
    options = parser.parse_args()
    if options.truth:
        confirm_truth(options.level)
    elif options.save:
        save(options.level)
    else:
        compare(options.cli, options.only or list(ASSEMBLIES), options.level)


if __name__ == "__main__":
    main()
