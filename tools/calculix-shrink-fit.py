#!/usr/bin/env python3
"""Compares Toolpoint's shrink fit with a 3-D frictional contact model in CalculiX.

The model is the half x >= 0 of holder and tool, in mm, N and MPa, with z along the axis from the
clamped base and the load along y. docs/calculix-check.md has the method and the results.
"""

import argparse
import csv
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

# A pinhole along a solid part's axis keeps every element a hexahedron. It takes 0.01 % of the area.
PINHOLE_PER_RADIUS = 0.01
SAME_MM = 1e-6
# Toolpoint's force per y is for a force this far past the nose: FORCE_ARM in shrink-fit.c.
FORCE_ARM_PER_DIAMETER = 0.125
SLIPPERY = 1e-6  # ccx tracks slip only where there is some friction.
TETHER_N_MM = 1000.0
PLACES_SHOWN = (0, 2, 6, 11, 17, 21, 23)

# A C3D20R's nodes, in half elements along (r, angle, z).
SQUARE = ((0, 0), (2, 0), (2, 2), (0, 2))
SQUARE_SIDES = ((1, 0), (2, 1), (1, 2), (0, 1))
BRICK = [
    (i, j, k)
    for points, k in ((SQUARE, 0), (SQUARE, 2), (SQUARE_SIDES, 0), (SQUARE_SIDES, 2), (SQUARE, 1))
    for i, j in points
]
INNER_FACE, OUTER_FACE = "S6", "S4"

Field = dict[int, float]  # a value per node
Ring = dict[int, int]  # half elements round from -y, to the node there
Profile = list[tuple[float, float]]  # (z_mm, value) at the corner and midside nodes, in order


class CheckError(Exception):
    """A failure to tell the user about, without a traceback."""


@dataclass(frozen=True)
class Tube:
    from_mm: float
    to_mm: float
    inner_mm: float
    outer_mm: float
    material: str


@dataclass(frozen=True)
class Assembly:
    holder: list[Tube]
    tool: Tube
    materials: dict[str, dict[str, float]]
    interference_mm: float
    friction: float

    @property
    def nose_mm(self) -> float:
        return self.holder[-1].to_mm


@dataclass(frozen=True)
class Load:
    force_n: float
    at_nose: bool = False


@dataclass(frozen=True)
class Contact:
    penalty_mpa_mm: float
    friction_while_fitting: float


@dataclass(frozen=True)
class Motion:
    y_mm: Field
    z_mm: Field

    def since(self, start: "Motion") -> "Motion":
        return Motion(
            {node: y - start.y_mm[node] for node, y in self.y_mm.items()},
            {node: z - start.z_mm[node] for node, z in self.z_mm.items()},
        )


@dataclass
class Mesh:
    around: int
    # (body, r_mm, half elements round from -y, z_mm) to the node's number
    nodes: dict[tuple[str, float, int, float], int] = field(default_factory=dict)
    elements: list[tuple[Tube, list[int]]] = field(default_factory=list)  # with their nodes
    faces: dict[str, list[int]] = field(default_factory=dict)  # each body's elements in contact
    surface: dict[float, Ring] = field(default_factory=dict)  # the tool's, by z_mm
    facing: dict[int, int] = field(default_factory=dict)  # a shank's node to the bore's

    def angle(self, j: int) -> float:
        return math.pi * (j / (2 * self.around) - 0.5)


# The project


def refuse_others(item: dict, known: set[str], where: str) -> None:
    """A key that the mesh ignored would make the two programs solve different problems."""
    if others := sorted(set(item) - known):
        raise CheckError(f"{where}: this check cannot model {', '.join(others)}")


def tube_of(section: dict, from_mm: float) -> Tube:
    refuse_others(section, {"length_mm", "diameter_mm", "bore_mm", "material", "name"}, "a section")
    outer_mm = section["diameter_mm"] / 2
    inner_mm = section.get("bore_mm", 0) / 2 or PINHOLE_PER_RADIUS * outer_mm
    return Tube(from_mm, from_mm + section["length_mm"], inner_mm, outer_mm, section["material"])


def assembly_of(project: dict) -> Assembly:
    joint, sections = project["joint"], project["tool"]["sections"]
    if project["base"]["kind"] != "clamped" or "flange" in project or len(sections) != 1:
        raise CheckError("this check needs a clamped base, no flange and a tool of one section")
    known = {"kind", "radial_interference_um", "friction", "load_n", "yield_strength_mpa"}
    refuse_others(joint, known, "the joint")
    holder: list[Tube] = []
    for section in project["holder"]:
        holder.append(tube_of(section, holder[-1].to_mm if holder else 0))
    tool = tube_of(sections[0], holder[-1].to_mm - project["tool"]["insertion_mm"])
    for tube in holder:
        if tube.to_mm > tool.from_mm + SAME_MM and abs(tube.inner_mm - tool.outer_mm) > SAME_MM:
            raise CheckError("this check needs the bore to equal the shank all along the insertion")
    interference_mm = joint["radial_interference_um"] / 1e3
    return Assembly(holder, tool, project["materials"], interference_mm, joint["friction"])


# The mesh


def divide(from_mm: float, to_mm: float, edges_mm: list[float], least_mm: float) -> list[float]:
    """Element boundaries after from_mm, closest near the edges, where the stress is singular."""
    samples = 1000
    step_mm = (to_mm - from_mm) / samples
    counts = [0.0]
    for i in range(samples):
        distance_mm = min(abs(from_mm + (i + 0.5) * step_mm - edge) for edge in edges_mm)
        counts.append(counts[-1] + step_mm / (least_mm + 0.7 * distance_mm))
    parts = max(1, round(counts[-1]))
    inside = [
        next(i for i, count in enumerate(counts) if count >= counts[-1] * part / parts)
        for part in range(1, parts)
    ]
    return [from_mm + i * step_mm for i in inside] + [to_mm]


def grid(breaks_mm: list[float], edges_mm: list[float], least_mm: float, split: int) -> list[float]:
    breaks_mm = sorted({round(at, 6) for at in breaks_mm})
    lines = breaks_mm[:1]
    for low, high in pairwise(breaks_mm):
        lines += divide(low, high, edges_mm, least_mm)
    return lines[:1] + [
        low + (high - low) * (i + 1) / split for low, high in pairwise(lines) for i in range(split)
    ]


def add_ring(
    mesh: Mesh, body: str, tube: Tube, r_mm: tuple[float, float], z_mm: tuple[float, float]
) -> range:
    """Adds a half ring of elements and returns their numbers."""

    def between(ends: tuple[float, float], halves: int) -> float:
        return round((ends[0], sum(ends) / 2, ends[1])[halves], 6)

    for sector in range(mesh.around):
        keys = [(body, between(r_mm, i), 2 * sector + j, between(z_mm, k)) for i, j, k in BRICK]
        nodes = [mesh.nodes.setdefault(key, len(mesh.nodes) + 1) for key in keys]
        mesh.elements.append((tube, nodes))
    return range(len(mesh.elements) - mesh.around + 1, len(mesh.elements) + 1)


def make_mesh(assembly: Assembly, around: int, least_mm: float, split: int, bonded: bool) -> Mesh:
    """Holder and tool share one grid, so their faces match. Bonded, they share nodes too."""
    tool, tubes = assembly.tool, [*assembly.holder, assembly.tool]
    ends_mm = [at for tube in tubes for at in (tube.from_mm, tube.to_mm)]
    radii_mm = [at for tube in tubes for at in (tube.inner_mm, tube.outer_mm)]
    z_lines = grid(ends_mm, [tool.from_mm, assembly.nose_mm], least_mm, split)
    r_lines = grid(radii_mm, [tool.outer_mm], least_mm, split)
    mesh = Mesh(around)
    for tube in tubes:
        body = "TOOL" if tube is tool or bonded else "HOLDER"
        for z_mm in pairwise(z_lines):
            for r_mm in pairwise(r_lines):
                z, r = sum(z_mm) / 2, sum(r_mm) / 2
                if not (tube.from_mm < z < tube.to_mm and tube.inner_mm < r < tube.outer_mm):
                    continue
                ring = add_ring(mesh, body, tube, r_mm, z_mm)
                at_bore = any(abs(side - tool.outer_mm) < SAME_MM for side in r_mm)
                if at_bore and tool.from_mm < z < assembly.nose_mm:
                    mesh.faces.setdefault(body, []).extend(ring)
    for (body, r, j, z), node in mesh.nodes.items():
        if body == "TOOL" and abs(r - tool.outer_mm) < SAME_MM and z > tool.from_mm - SAME_MM:
            mesh.surface.setdefault(z, {})[j] = node
            if opposite := mesh.nodes.get(("HOLDER", r, j, z)):
                mesh.facing[node] = opposite
    return mesh


def shares(ring: Ring) -> dict[int, float]:
    """Each node's share of a half circle: Simpson's rule, or trapezoids without midside nodes."""
    last = max(ring)
    weights = {j: 1 if j in (0, last) else 4 if j % 2 else 2 for j in ring}
    return {j: weight / sum(weights.values()) for j, weight in weights.items()}


def tip_rim(mesh: Mesh) -> Ring:
    return mesh.surface[max(mesh.surface)]


# The input deck


def tube_cards(mesh: Mesh, assembly: Assembly, tube: Tube, name: str) -> list[str]:
    cards = [f"*ELEMENT,TYPE=C3D20R,ELSET={name}"]
    for number, (part_of, nodes) in enumerate(mesh.elements, 1):
        if part_of is tube:  # A line holds 16 entries at most.
            cards.append(",".join(map(str, [number, *nodes[:15]])) + ",")
            cards.append(",".join(map(str, nodes[15:])))
    material = assembly.materials[tube.material]
    # One degree swells the tool by the interference, in x and y only. The faces then start out
    # matched; with *CLEARANCE on curved faces, part of the contact opens for no physical reason.
    swell = assembly.interference_mm / tube.outer_mm if tube is assembly.tool else 0
    return cards + [
        f"*MATERIAL,NAME={name}",
        "*ELASTIC",
        f"{material['youngs_modulus_gpa'] * 1e3:f},{material['poisson_ratio']:f}",
        "*EXPANSION,TYPE=ORTHO",
        f"{swell:e},{swell:e},0",
        f"*SOLID SECTION,ELSET={name},MATERIAL={name}",
    ]


def mesh_cards(mesh: Mesh, assembly: Assembly) -> list[str]:
    cards = ["*NODE,NSET=EVERY"]
    for (_, r, j, z), node in mesh.nodes.items():
        x, y = r * math.cos(mesh.angle(j)), r * math.sin(mesh.angle(j))
        cards.append(f"{node},{x:.10f},{y:.10f},{z:.10f}")
    for index, tube in enumerate([*assembly.holder, assembly.tool]):
        cards += tube_cards(mesh, assembly, tube, f"TUBE{index}")
    cards += ["*INITIAL CONDITIONS,TYPE=TEMPERATURE", "EVERY,0"]
    cards.append("*NSET,NSET=SURFACE")
    cards += [str(node) for ring in mesh.surface.values() for node in ring.values()]
    cards += map(str, mesh.facing.values())
    cards.append("*BOUNDARY")
    for (_, _, j, z), node in mesh.nodes.items():
        if z == 0:
            cards.append(f"{node},1,3")
        elif j in (0, 2 * mesh.around):
            cards.append(f"{node},1,1")
    return cards


def contact_cards(mesh: Mesh, contact: Contact) -> list[str]:
    cards = []
    for body, face in (("TOOL", OUTER_FACE), ("HOLDER", INNER_FACE)):
        cards += [f"*SURFACE,NAME={body}", *(f"{number},{face}" for number in mesh.faces[body])]
    return cards + [
        "*SURFACE INTERACTION,NAME=FIT",
        "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR",
        f"{contact.penalty_mpa_mm:e}",
        "*FRICTION",
        f"{contact.friction_while_fitting:f},{contact.penalty_mpa_mm:e}",
        "*CONTACT PAIR,INTERACTION=FIT,TYPE=SURFACE TO SURFACE",
        "TOOL,HOLDER",
        # A soft axial spring, on the neutral plane, holds the tool while all of the contact slides.
        "*ELEMENT,TYPE=SPRING1,ELSET=TETHER",
        f"{len(mesh.elements) + 1},{tip_rim(mesh)[mesh.around]}",
        "*SPRING,ELSET=TETHER",
        "3",
        f"{TETHER_N_MM:f}",
    ]


def load_cards(mesh: Mesh, assembly: Assembly, load: Load) -> list[str]:
    """Half the force, on the tip's rim; a couple there moves its line of action near the nose."""
    rim, half_n = tip_rim(mesh), load.force_n / 2
    share = shares(rim)
    y_mm = {j: assembly.tool.outer_mm * math.sin(mesh.angle(j)) for j in rim}
    line_mm = assembly.nose_mm + FORCE_ARM_PER_DIAMETER * 2 * assembly.tool.outer_mm
    couple_nmm = half_n * (assembly.tool.to_mm - line_mm) if load.at_nose else 0
    spread_mm2 = sum(share[j] * y_mm[j] ** 2 for j in rim)
    cards = ["*CLOAD"]
    for j, node in rim.items():
        cards.append(f"{node},2,{half_n * share[j]:.9e}")
        cards.append(f"{node},3,{couple_nmm * share[j] * y_mm[j] / spread_mm2:.9e}")
    return cards


def step_cards(cards: list[str]) -> list[str]:
    output = ["*NODE PRINT,NSET=SURFACE,FREQUENCY=9999", "U"]
    return ["*STEP", "*STATIC", "1,1", *cards, *output, "*END STEP"]


def fitting_cards(assembly: Assembly, contact: Contact) -> list[str]:
    """Two steps. ccx pairs the faces anew in the second, which must not count as deflection."""
    # The usual tolerances go by the fit's nodal forces, which dwarf the load.
    tolerances = ["*CONTROLS,PARAMETERS=FIELD", "1e-4,1e-3,,,1e-4"]
    swell = ["*TEMPERATURE", "EVERY,1", "*CONTACT FILE,FREQUENCY=9999", "CSTR"]
    friction = f"{assembly.friction:f},{contact.penalty_mpa_mm:e}"
    grip = ["*CHANGE FRICTION,INTERACTION=FIT", "*FRICTION", friction]
    return step_cards(tolerances + swell) + step_cards(grip)


# Running the two programs


def run(command: list[str], folder: Path) -> str:
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    # ccx can stop at an error and still exit with 0.
    if done.returncode or "*ERROR" in done.stdout:
        raise CheckError(f"{' '.join(command)} failed:\n{done.stdout[-800:]}{done.stderr}")
    sys.stderr.write(done.stderr)
    return done.stdout


def toolpoint(cli: str, command: str, project: dict, load_n: float, folder: Path) -> list[dict]:
    changed = project | {
        "frequency": {"from_hz": 1, "to_hz": 5000, "step_hz": 1},
        "joint": project["joint"] | {"load_n": load_n},
    }
    (folder / "case.toolpoint").write_text(json.dumps(changed))
    rows = csv.DictReader(run([cli, command, "case.toolpoint"], folder).splitlines())
    return [{name: float(cell) for name, cell in row.items()} for row in rows]


def read_motions(dat: Path) -> list[Motion]:
    steps: list[Motion] = []
    for words in map(str.split, dat.read_text().splitlines()):
        if words[:1] == ["displacements"]:
            steps.append(Motion({}, {}))
        elif len(words) == 4 and words[0].isdigit():
            steps[-1].y_mm[int(words[0])] = float(words[2])
            steps[-1].z_mm[int(words[0])] = float(words[3])
    return steps


def read_pressure_mpa(frd: Path) -> Field:
    """From the first step's block, whose columns are three of motion and then the pressure."""
    block = frd.read_text().split(" -4  CONTACT")[1].split("\n -3")[0]
    rows = [line for line in block.splitlines() if line.startswith(" -1")]
    return {int(row[3:13]): float(row[49:61]) for row in rows}


def solve(
    mesh: Mesh, assembly: Assembly, loads: list[Load], contact: Contact | None, job: Path
) -> list[Motion]:
    """The motion under each load in turn, from where the fit leaves it."""
    print(f"ccx: {job.name}, {len(mesh.nodes)} nodes", file=sys.stderr)
    cards = mesh_cards(mesh, assembly)
    if contact:
        cards += contact_cards(mesh, contact) + fitting_cards(assembly, contact)
    for load in loads:
        cards += step_cards(load_cards(mesh, assembly, load))
    job.with_suffix(".inp").write_text("\n".join(cards) + "\n")
    run(["ccx", job.name], job.parent)
    steps = read_motions(job.with_suffix(".dat"))
    if len(steps) != cards.count("*STEP"):
        raise CheckError(f"ccx gave {len(steps)} results for {cards.count('*STEP')} steps")
    if not contact:
        return steps
    _, fitted, *loaded = steps
    return [step.since(fitted) for step in loaded]


# The comparison


def ring_mean(ring: Ring, values: Field) -> float:
    return sum(share * values[ring[j]] for j, share in shares(ring).items())


def contact_rings(mesh: Mesh, assembly: Assembly) -> list[tuple[float, Ring]]:
    return [(z, mesh.surface[z]) for z in sorted(mesh.surface) if z < assembly.nose_mm + SAME_MM]


def interpolate(profile: Profile, z_mm: float) -> float:
    """By the element's own parabola."""
    first = next(i for i in range(0, len(profile) - 2, 2) if z_mm <= profile[i + 2][0])
    (low_mm, low), (middle_mm, middle), (high_mm, high) = profile[first : first + 3]
    s = 2 * (z_mm - middle_mm) / (high_mm - low_mm)
    return middle + s * (high - low) / 2 + s * s * ((high + low) / 2 - middle)


def part_means(profile: Profile, parts: int) -> list[float]:
    """Means over equal parts of the contact, which is what Toolpoint lists."""
    samples = 50
    from_mm, step_mm = profile[0][0], (profile[-1][0] - profile[0][0]) / (parts * samples)
    values = [interpolate(profile, from_mm + (i + 0.5) * step_mm) for i in range(parts * samples)]
    return [sum(values[i * samples : (i + 1) * samples]) / samples for i in range(parts)]


def tip_nm(mesh: Mesh, motion: Motion) -> float:
    return 1e6 * ring_mean(tip_rim(mesh), motion.y_mm)


def print_row(name: str, ours: float, theirs: float, digits: int = 1) -> None:
    difference = f"{100 * (ours / theirs - 1):+.1f} %" if round(theirs, digits) else ""
    print(f"| {name} | {ours:.{digits}f} | {theirs:.{digits}f} | {difference} |")


def print_loss(force_n: float, ours_nm_n: float, half_nm: float, full_nm: float) -> None:
    """By Masing's rule a cycle takes 4·F·y - 8·∫y dF, which needs a start without locked-in shear.
    Simpson's rule gives the integral; over π·F² the energy is a compliance's imaginary part."""
    energy_n_nm = 8 / 3 * force_n * (full_nm - 2 * half_nm)
    theirs_nm_n = energy_n_nm / (math.pi * force_n**2)
    print_row(f"Friction's loss, nm/N, {force_n:g} N", ours_nm_n, theirs_nm_n, 2)


def print_slip(
    mesh: Mesh, assembly: Assembly, force_n: float, places: list[dict], motion: Motion
) -> None:
    """Along the axis, in the part next to the nose; the mean of the shank's top and bottom."""

    def slip_nm(j: int) -> float:
        profile = [
            (z, motion.z_mm[ring[j]] - motion.z_mm[mesh.facing[ring[j]]])
            for z, ring in contact_rings(mesh, assembly)
        ]
        return 1e6 * abs(part_means(profile, len(places))[-1])

    ours_nm, theirs_nm = 1e3 * places[-1]["slip_um"], (slip_nm(0) + slip_nm(2 * mesh.around)) / 2
    print_row(f"Slip at the nose, nm, {force_n:g} N", ours_nm, theirs_nm, 0)


def print_along(name: str, places: list[dict], ours: list[float], theirs: list[float]) -> None:
    for i in PLACES_SHOWN:
        print_row(f"{name} at z = {places[i]['z_mm']:.1f} mm", ours[i], theirs[i])


def print_pressure(mesh: Mesh, assembly: Assembly, places: list[dict], pressure_mpa: Field) -> None:
    profile = [(z, ring_mean(ring, pressure_mpa)) for z, ring in contact_rings(mesh, assembly)]
    ours, theirs = [place["pressure_mpa"] for place in places], part_means(profile, len(places))
    print_along("Pressure, MPa,", places, ours, theirs)
    print_row("Pressure, MPa, mean", sum(ours) / len(ours), sum(theirs) / len(theirs))


def print_force_per_y(
    mesh: Mesh, assembly: Assembly, places: list[dict], y_mm: Field, force_n: float
) -> None:
    # Toolpoint's y is that of the shank's top and bottom.
    profile = [
        (z, (y_mm[ring[0]] + y_mm[ring[max(ring)]]) / 2)
        for z, ring in contact_rings(mesh, assembly)
    ]
    theirs = [force_n / (1e3 * mean_mm) for mean_mm in part_means(profile, len(places))]
    ours = [place["force_per_y"] / 1e6 for place in places]
    print_along("Force per y, N/µm,", places, ours, theirs)


def compare(options: argparse.Namespace, folder: Path) -> None:
    project = json.loads(options.project.read_text())
    assembly = assembly_of(project)
    small_n = project["joint"].get("load_n", 100)
    larger_n = sorted(options.larger_n)
    if any(high < 2 * low for low, high in pairwise([small_n, *larger_n])):
        raise CheckError("each of --larger-n must be at least twice the load before it")

    def places(force_n: float) -> list[dict]:
        return toolpoint(options.cli, "shrink-fit", project, force_n, folder)

    def predicted_nm_n(force_n: float) -> complex:
        at_1_hz = toolpoint(options.cli, "predict", project, force_n, folder)[0]
        return 1e9 * complex(at_1_hz["real_m_n"], at_1_hz["imag_m_n"])

    stuck_nm_n = predicted_nm_n(1e-3)  # Nothing slips under a millinewton.
    sizes = (assembly, options.around, options.least_mm, options.split)
    bonded = make_mesh(*sizes, bonded=True)
    (bent,) = solve(bonded, assembly, [Load(small_n)], None, folder / "bonded")
    bonded_nm_n = tip_nm(bonded, bent) / small_n
    print("| | Toolpoint | CalculiX | Difference |\n|---|--:|--:|--:|")
    print_row("Tip compliance, nm/N, bonded", stuck_nm_n.real, bonded_nm_n)
    if options.bonded_only:
        return

    mesh = make_mesh(*sizes, bonded=False)
    # A vibrating tool sees a cycle, not the first loading. The larger loads only rise, because ccx
    # seldom converges when much slip turns back.
    loads = [Load(small_n, at_nose=True), Load(small_n), Load(-small_n), Load(small_n)]
    loads += [Load(part * force_n) for force_n in larger_n for part in (0.5, 1)]
    contact = Contact(options.penalty, SLIPPERY if options.relaxed else assembly.friction)
    at_nose, up, down, again, *larger = solve(mesh, assembly, loads, contact, folder / "contact")
    name, ours_nm_n = f"Tip compliance, nm/N, {small_n:g} N", predicted_nm_n(small_n).real
    print_row(f"{name}, first loading", ours_nm_n, tip_nm(mesh, up) / small_n)
    print_row(f"{name}, cycle", ours_nm_n, tip_nm(mesh, again.since(down)) / (2 * small_n))
    for force_n, half, full in zip(larger_n, larger[::2], larger[1::2]):
        name, ours = f"Tip compliance, nm/N, {force_n:g} N", predicted_nm_n(force_n)
        print_row(f"{name}, first loading", ours.real, tip_nm(mesh, full) / force_n)
        if options.relaxed:
            # CalculiX has no material damping here, so Toolpoint's is taken off.
            loss_nm_n = stuck_nm_n.imag - ours.imag
            print_loss(force_n, loss_nm_n, tip_nm(mesh, half), tip_nm(mesh, full))
            print_slip(mesh, assembly, force_n, places(force_n), full)
    print_pressure(mesh, assembly, places(small_n), read_pressure_mpa(folder / "contact.frd"))
    print_force_per_y(mesh, assembly, places(small_n), at_nose.y_mm, small_n)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    usual = Path(__file__).with_name("shrink-fit.toolpoint")
    add("cli", help="the path of toolpoint-cli")
    add("project", nargs="?", type=Path, default=usual, help="a clamped shrink-fit project")
    add("--larger-n", nargs="*", type=float, default=[1000], help="tip loads after joint.load_n")
    add("--relaxed", action="store_true", help="fit with almost no friction: no locked-in shear")
    add("--penalty", type=float, default=1e6, help="normal and stick stiffness, MPa/mm")
    add("--around", type=int, default=4, help="elements round the half circle")
    add("--least-mm", type=float, default=0.5, help="element size at the contact's edges")
    add("--split", type=int, default=1, help="cut each element into this many, in r and in z")
    add("--bonded-only", action="store_true", help="skip the contact model")
    options = parser.parse_args()
    if min(options.penalty, options.least_mm, options.split, options.around - 1) <= 0:
        parser.error("sizes and the penalty must be positive, and --around at least 2")
    for program in (options.cli, "ccx"):
        if not shutil.which(program):
            parser.error(f"cannot find {program}")
    options.cli = os.path.abspath(shutil.which(options.cli))
    return options


def main() -> None:
    options = parse_options()
    try:
        with tempfile.TemporaryDirectory(prefix="calculix-shrink-fit-") as folder:
            compare(options, Path(folder))
    except KeyError as error:
        sys.exit(f"{options.project}: this check needs {error} to be given")
    except (CheckError, OSError, json.JSONDecodeError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
