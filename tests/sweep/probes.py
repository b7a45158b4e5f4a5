"""The probes: odd uses of every word of the keyword reference, which is written from the attribute tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from stages import CAMERA, NEIGHBOURS, PRELUDE, RANDOM_WORDS, SAMPLES, SET, SHAPES, STAGES

ODD_NUMBERS = ["-1.5", "0", "0.5", "30", "1e9", "(1/0)", "(1/0-1/0)"]
EDGE_ARGUMENTS = ["-2", "-1", "0", "0.5", "1e300", "(1/0)", "(1/0-1/0)"]
USUAL = {"FLOAT": "0.7", "INT": "2", "BOOL": "on", "VECTOR": "<0.3, 0.6, 0.9>", "COLOUR": "rgb <0.3, 0.6, 0.9>"}
ODD = {"FLOAT": ["{}"], "INT": ["{}"], "BOOL": ["{}"], "VECTOR": ["{}", "<{}, 0.6, 0.9>"], "COLOUR": ["rgb {}"]}
KIND = re.compile(r"\b[A-Z][A-Z_0-9]+\b")


@dataclass(frozen=True)
class Probe:
    page: str
    name: str
    scene: str

    def is_random(self) -> bool:
        return not RANDOM_WORDS.isdisjoint(re.findall(r"[a-z_]+", self.scene))


@dataclass(frozen=True)
class Row:
    page: str
    section: str
    word: str
    values: str


def read_rows(manual: Path) -> Iterator[Row]:
    """Those of POV-Ray's own words that scnray does not refuse by name."""
    for page in sorted(manual.glob("keywords-*.md")):
        section = ""
        for line in page.read_text().splitlines():
            section = line.lstrip("# ") if line.startswith("#") else section
            cells = [cell.strip().strip("`").replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
            if line.startswith("| `") and "†" not in line:
                yield Row(page.stem.removeprefix("keywords-"), section, cells[0], cells[1])


def forms_of(values: str) -> Iterator[str]:
    """Each whole choice of the notation, with all its optional parts and the first of each choice of words."""
    for form in values.split(" | "):
        form = re.sub(r"\|[a-z_0-9]+", "", form.replace("...", "").replace("[albedo]", ""))
        yield form.replace("[", "").replace("]", "")


def spelt(form: str, odd_place: int = -1, odd: str = "") -> str:
    places = iter(range(len(form)))
    return KIND.sub(lambda kind: odd if next(places) == odd_place else (USUAL | SAMPLES).get(kind[0], "0.4"), form)


def uses_of(row: Row) -> Iterator[str]:
    yield row.word
    for form in forms_of(row.values):
        usual = f"{row.word} {spelt(form)}"
        yield from (usual, f"{usual} {usual}")
        if "{" in form:
            yield row.word + " { }"
        for place, kind in enumerate(KIND.findall(form)):
            for shape in ODD.get(kind, []):
                numbers = ODD_NUMBERS if kind != "BOOL" else ["-1.5", "(1/0-1/0)"]
                yield from (f"{row.word} {spelt(form, place, shape.format(number))}" for number in numbers)


def word_probes(rows: list[Row]) -> Iterator[Probe]:
    pages = {row.section: row.page for row in rows}
    for row in rows:
        if row.section not in STAGES:
            continue
        for use in uses_of(row):
            yield Probe(row.page, f"{row.section}: {use}", PRELUDE + STAGES[row.section].replace("@", use))
        use = f"{row.word} {spelt(next(forms_of(row.values)))}"
        for other in sorted({other for group in NEIGHBOURS if row.section in group for other in group}):
            yield Probe(pages[other], f"{other}: {use}", PRELUDE + STAGES[other].replace("@", use))


def shape_probes() -> Iterator[Probe]:
    for shape in SHAPES:
        uses = [shape[:shape.index("{")] + "{ }"]
        without_strings = re.sub(r'"[^"]*"', lambda string: "_" * len(string[0]), shape)
        for number in re.finditer(r"(?<![\w.])-?[\d.]+(?![\w\"])", without_strings):
            uses += [shape[:number.start()] + odd + shape[number.end():] for odd in ODD_NUMBERS]
        yield from (Probe("objects", f"shape: {use}", PRELUDE + SET + use) for use in uses)


def shown(value: str) -> str:
    """A colour that tells apart numbers of any size, infinities and NaN."""
    return f"<0.5 + atan({value}) / 3.2, 0.5 + sin(min(abs({value}), 1000)) / 2, (({value}) = ({value})) / 2>"


def calls_of(signature: str) -> Iterator[str]:
    name, kinds = signature.rstrip(")").split("(")
    usual = {"FLOAT": "2", "VECTOR": "<1, 2, 3>", "STRING": '"pear"'}
    odd = {"FLOAT": EDGE_ARGUMENTS, "VECTOR": ["0", "(1/0)", "<1, 2, 3, 4>", "u"], "STRING": ['""', '" 1e3x"']}
    parameters = KIND.findall(kinds)
    if not all(kind in usual for kind in parameters):
        return
    for place, kind in enumerate(parameters):
        for value in odd[kind]:
            yield f"{name}({', '.join(value if k == place else usual[each] for k, each in enumerate(parameters))})"


def function_probes(rows: list[Row]) -> Iterator[Probe]:
    calls = [call for row in rows if "(" in row.word for call in calls_of(row.word)]
    calls += [f"({a} {operator} {b})" for operator in "/<=&|" for a in ("0", "-2", "(1/0-1/0)") for b in "01"]
    for call in calls:
        is_text = call.split("(")[0] in "chr concat datetime str strlwr strupr substr vstr".split()
        is_vector = call.split("(")[0] in "vaxis_rotate vcross vnormalize vrotate vturbulence".split()
        if not call.startswith(("datetime", "vturbulence")):
            value = ('strlen(V) + asc(concat(V, "a")) / 100' if is_text
                     else "V.x + 2 * V.y + 3 * V.z" if is_vector else "V")
            yield Probe("functions", f"in a scene: {call}",
                        f"{PRELUDE}#declare V = {call};\n#declare W = {value};\nbackground {{ rgb {shown('W')} }}\n"
                        "sphere { -9 * z, 1 }")
        if not is_text and not is_vector and "<1" not in call and '"' not in call:
            formula = call.replace("(1/0-1/0)", "a").replace("(1/0)", "b")
            yield Probe("functions", f"in a function: {call}",
                        f"{PRELUDE}{CAMERA}#declare F = function(a, b) {{ {formula} }}\n#declare W = F(1/0-1/0, 1/0);\n"
                        f"background {{ rgb {shown('W')} }}\nsphere {{ -9 * z, 1 }}")


def all_probes(manual: Path) -> list[Probe]:
    rows = list(read_rows(manual))
    return list(dict.fromkeys([*word_probes(rows), *shape_probes(), *function_probes(rows)]))
