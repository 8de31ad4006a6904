"""Builds flange and takes measurements. Each is taken once, however many tables show it."""

import json
import math
import os
import re
import shutil
import subprocess
from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from .process import Stopped, T, attempt, repeats, run
from .workloads import Suite, Workload

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Timing:
    """The best of some runs of the command. All is NaN if it did not finish in time."""

    read: float = math.nan
    compute: float = math.nan
    wall: float = math.nan
    megabytes: float = math.nan
    sizes: tuple[int, ...] = ()
    """The Betti numbers of a resolution, or the generators and cogenerators of Φ."""
    entries: int = 0


def best_of(runs: list[Timing]) -> Timing:
    done = [one for one in runs if math.isfinite(one.wall)] or [Timing()]
    read, compute, wall = (min(times) for times in zip(*((t.read, t.compute, t.wall) for t in done), strict=True))
    return Timing(read, compute, wall, max(one.megabytes for one in done), done[0].sizes, done[0].entries)


def sizes_in(head: str) -> tuple[int, ...]:
    """The sizes that a resolution or a Φ states. Other output has none."""
    words, lines = head.split(), [line.split() for line in head.splitlines() if line[:1].isdigit()]
    return tuple(map(int, lines[1][-2::-1] if "scc2020" in words else lines[0] if "flange" in words else ()))


def seconds_of(part: str, timings: str) -> float:
    return next(float(line.split()[1]) for line in timings.splitlines() if line.startswith(f"{part} "))


def build(profile: str) -> dict[str, list[Path]]:
    """Builds the command, the library and the benchmarks, and gives the files of each kind of target."""
    command = ["cargo", "build", "--profile", profile, "--lib", "--bins", "--bench", "stages"]
    command.append("--message-format=json-render-diagnostics")
    messages = map(json.loads, subprocess.check_output(command, cwd=ROOT, text=True).splitlines())
    own = [m for m in messages if m["reason"] == "compiler-artifact" and Path(m["manifest_path"]).parent == ROOT]
    return {kind: [Path(name) for name in m["filenames"]] for m in own for kind in m["target"]["kind"]}


class Bench:
    def __init__(self, settings: Namespace) -> None:
        self.settings = settings
        self.suites = [Suite(seed, settings.quick) for seed in settings.seeds]
        self.extras = [Workload("", 0, int(degree), given=Path(path)) for path, degree in settings.extra]
        self.disagreements: list[str] = []
        self.timings: dict[tuple[str, ...], Timing] = {}

    @cached_property
    def built(self) -> dict[str, list[Path]]:
        return build(self.settings.profile)

    @property
    def program(self) -> Path:
        return Path(self.settings.program or self.built["bin"][0]).absolute()

    @property
    def library(self) -> Path:
        return next(path for path in self.built["cdylib"] if path.suffix in (".so", ".dylib"))

    def attempt(self, function: Callable[..., T], *arguments: object) -> T | Stopped:
        """Calls a peer in a fork, within the limits of time and memory."""
        return attempt(function, *arguments, seconds=self.settings.timeout, gigabytes=self.settings.memory)

    def file(self, workload: Workload) -> Path:
        if workload.kind != "function-delaunay":
            return workload.file(self.settings.cache)
        points = self.file(replace(workload, kind="cloud"))
        path = points.with_name(f"{workload.kind}-{points.stem}.scc")
        if not path.exists():
            command: list[str | Path] = [self.program, "build", workload.kind, points, "--density", "knn:10"]
            lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines(keepends=True)
            # The peers read neither comments nor signs.
            path.write_text("".join(line.replace(":-1", "") for line in lines if not line.startswith("#")))
        return path

    def command(self, job: str, workload: Workload, threads: int, field: str = "2") -> tuple[str, ...]:
        options = f"--degree {workload.degree} --threads {threads} --field {field} --timings"
        return (str(self.program), *job.split(), str(self.file(workload)), *options.split())

    def flange(self, job: str, workload: Workload) -> Timing:
        """The best runs of `job`, which is a subcommand with any options."""
        command = self.command(job, workload, self.settings.threads)
        if command not in self.timings:
            runs = [self.once(job, workload, self.settings.threads) for _ in repeats(self.settings.runs)]
            self.timings[command] = best_of(runs)
        return self.timings[command]

    def once(self, job: str, workload: Workload, threads: int, field: str = "2") -> Timing:
        """The times of one run of the command."""
        finished = run(self.command(job, workload, threads, field), self.settings.timeout)
        if not finished:
            return Timing()
        read, compute = (seconds_of(part, finished.errors) for part in ("read", "compute"))
        entries = re.search(r"([\d,]+) entr", finished.errors)
        count = int(entries[1].replace(",", "")) if entries else 0
        return Timing(read, compute, finished.seconds, finished.megabytes, sizes_in(finished.head), count)

    def in_process(
        self, names: str, workload: Workload | None, threads: int | None = None, runs: int = 0
    ) -> dict[str, float]:
        """The seconds that benches/stages.rs reports for these stages. Empty if it did not finish in time."""
        variables = {"REPORT": names, "THREADS": str(threads or self.settings.threads)}
        if workload:
            variables |= {"INPUT": str(self.file(workload)), "DEGREE": str(workload.degree)}
        if runs:
            variables["RUNS"] = str(runs)
        environment = {f"FLANGE_BENCH_{name}": value for name, value in variables.items()}
        finished = run(self.built["bench"][:1], self.settings.timeout, **environment)
        seconds: dict[str, float] = {}
        for line in finished.head.splitlines() if finished else []:
            name, time = line.split("\t")
            seconds[name] = seconds.get(name, 0.0) + float(time)
        return seconds

    def bindings(self) -> dict[str, list[str | Path]]:
        """The benchmark's command for each language whose tools are installed."""
        commands: dict[str, list[str | Path]] = {}
        if compiler := shutil.which(os.environ.get("CXX", "c++")):
            program, source = self.library.with_name("bindings-bench"), ROOT / "benches/bindings.cpp"
            archive = self.library.with_suffix(".a")
            flags = ["-std=c++17", "-O2", f"-I{ROOT / 'include'}", f"-I{ROOT / 'bindings/cpp'}"]
            subprocess.run([compiler, *flags, source, archive, "-lpthread", "-ldl", "-lm", "-o", program], check=True)
            commands["C++"] = [program]
        if julia := shutil.which("julia"):
            commands["Julia"] = [julia, f"--project={ROOT / 'bindings/julia'}", ROOT / "benches/bindings.jl"]
        return commands

    def in_rust(self, workload: Workload, runs: int) -> float:
        return self.in_process("arrays", workload, runs=runs).get("arrays", math.nan)

    def through(self, binding: list[str | Path], workload: Workload, runs: int) -> float:
        arguments = map(str, [self.file(workload), workload.degree, self.settings.threads, runs])
        finished = run([*binding, *arguments], self.settings.timeout, FLANGE_LIBRARY=str(self.library))
        return float(finished.head.split()[-1]) if finished else math.nan
