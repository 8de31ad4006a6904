"""The inputs, as arguments of make_complex.py, and the folder in which they are kept."""

from dataclasses import dataclass, replace
from pathlib import Path

from .process import forked


@dataclass(frozen=True)
class Workload:
    kind: str
    size: int
    degree: int
    flags: str = ""
    seed: int = 0
    given: Path | None = None
    """A user's file, in place of a generated one."""

    def __str__(self) -> str:
        name = self.given.name if self.given else f"{self.kind} {self.size} {self.flags}".strip()
        return f"`{name}` H{self.degree}" + ("" if self.given else f", seed {self.seed}")

    @property
    def parameters(self) -> int:
        """Of a generated workload without constant parameters; users' files have two."""
        words = self.flags.split()
        return int(words[words.index("--parameters") + 1]) if "--parameters" in words else 2

    def in_degree(self, degree: int) -> "Workload":
        return replace(self, degree=degree)

    def signed(self) -> "Workload":
        return replace(self, flags=f"{self.flags} --signs".strip())

    def file(self, cache: Path) -> Path:
        """The workload's file, generated unless the cache has it."""
        arguments = [self.kind, str(self.size), *self.flags.split(), "--seed", str(self.seed)]
        suffix = ".csv" if self.kind == "cloud" else ".scc"
        path = self.given or cache / ("-".join(word.lstrip("-") for word in arguments) + suffix)
        if not self.given and not path.exists():
            cache.mkdir(parents=True, exist_ok=True)
            forked(generate, arguments, path)
        return path


def generate(arguments: list[str], path: Path) -> None:
    import make_complex

    partial = path.with_suffix(".partial")
    with partial.open("w") as out:
        make_complex.write(arguments, out)
    partial.replace(path)


class Suite:
    """The workloads for one seed."""

    def __init__(self, seed: int, quick: bool) -> None:
        def workload(kind: str, sizes: tuple[int, int], degree: int, flags: str = "") -> Workload:
            return Workload(kind, sizes[quick], degree, flags, seed)

        self.delaunay = workload("delaunay", (20000, 500), 1)
        self.cloud = workload("cloud", (20000, 500), 1)
        # The complex that flange builds on that cloud with knn:10. `Bench.file` makes it.
        self.function_delaunay = workload("function-delaunay", (20000, 500), 1)
        self.rips = workload("rips", (200, 30), 1)
        self.images = [workload("image", (300, 30), degree) for degree in (1, 0)]
        self.small_image = workload("image", (60, 15), 1)
        self.large = workload("delaunay", (200000, 5000), 1)
        self.moderate = [self.delaunay, workload("delaunay", (20000, 500), 1, "--dimension 3"), self.rips, *self.images]
        self.basic = [self.function_delaunay, *self.moderate, self.large]
        self.two_parameters = [
            *self.basic,
            *(each.in_degree(0) for each in (self.function_delaunay, self.delaunay, self.large)),
            *(workload("image", (512, 40), degree, "--smooth 4") for degree in (1, 0)),
            workload("image", (40, 8), 1, "--dimension 3"),
        ]
        self.macaulay2 = [
            workload("image", (50, 10), 0, "--parameters 3 --grid 32"),
            workload("delaunay", (1000, 100), 1, "--parameters 3 --dimension 3 --grid 32"),
        ]
        self.three_parameters = [
            *self.macaulay2,
            workload("delaunay", (20000, 500), 1, "--parameters 3"),
            *(workload("image", (128, 20), degree, "--parameters 3 --smooth 4") for degree in (1, 0)),
        ]
        self.immortal = [
            [workload("vertices", (1000, 10), 0, f"--parameters {n}") for n in (8, 16)],
            [workload("delaunay", (500, 20), 0, f"--constant {n - 2}") for n in (8, 16)],
        ]
        self.multicritical = [workload("core", (5000, 100), degree) for degree in (1, 0)]
        self.stairs = [workload("stairs", sizes, 1) for sizes in ((20000, 20), (200000, 200))]
        self.all = [
            self.cloud,
            *self.multicritical,
            *self.stairs,
            *self.two_parameters,
            *self.three_parameters,
            self.small_image,
            *map(Workload.signed, self.moderate),
            *(each for pair in self.immortal for each in pair),
        ]
