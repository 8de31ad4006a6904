"""Builds flange and takes measurements. Each is taken once, however many tables show it."""

import json
import math
import os
import shutil
import subprocess
from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path

from . import peers
from .process import forked, repeats, run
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


def sizes_in(head: str) -> tuple[int, ...]:
    lines = [line.split() for line in head.splitlines() if line[:1].isdigit()]
    return tuple(map(int, lines[1][-2::-1] if "scc2020" in head.split() else lines[0]))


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
        files = build(settings.profile)
        self.program, self.stages = files["bin"][0], files["bench"][0]
        self.library = next(path for path in files["cdylib"] if path.suffix in (".so", ".dylib"))
        self.disagreements: list[str] = []
        self.timings: dict[tuple[str, ...], Timing] = {}
        self.peer_runs: dict[Workload, dict[str, peers.PeerRun]] = {}

    def file(self, workload: Workload) -> Path:
        return workload.file(self.settings.cache)

    def command(self, job: str, workload: Workload, threads: int, field: str = "2") -> tuple[str, ...]:
        options = f"--degree {workload.degree} --threads {threads} --field {field} --timings"
        return (str(self.program), job, str(self.file(workload)), *options.split())

    def flange(self, job: str, workload: Workload) -> Timing:
        command = self.command(job, workload, self.settings.threads)
        if command not in self.timings:
            done = [one for _ in repeats(self.settings.runs) if (one := run(command, self.settings.timeout))]
            self.timings[command] = Timing()
            if done:
                read, compute = (min(seconds_of(part, one.errors) for one in done) for part in ("read", "compute"))
                wall, peak = min(one.seconds for one in done), max(one.megabytes for one in done)
                self.timings[command] = Timing(read, compute, wall, peak, sizes_in(done[0].head))
        return self.timings[command]

    def once(self, job: str, workload: Workload, threads: int, field: str = "2") -> float:
        """The seconds that one run of the command computes."""
        finished = run(self.command(job, workload, threads, field), self.settings.timeout)
        return seconds_of("compute", finished.errors) if finished else math.nan

    def multipers(self, workload: Workload) -> dict[str, peers.PeerRun]:
        """The runs of mpfree and, except on the largest workload and on users' files, of 2pac."""
        if workload not in self.peer_runs:
            alone = workload.given or any(workload == suite.large for suite in self.suites)
            backends = ["mpfree"] if alone else ["mpfree", "2pac"]
            arguments = (self.file(workload), workload.degree, backends, self.settings.threads, self.settings.runs)
            self.peer_runs[workload] = forked(peers.multipers, *arguments)
        return self.peer_runs[workload]

    def macaulay2(self, workload: Workload) -> peers.PeerRun | None:
        return forked(peers.macaulay2, self.file(workload), workload.degree, self.settings.timeout)

    def betti(self, workload: Workload, others: dict[str, peers.PeerRun]) -> str:
        """flange's Betti numbers, after comparing them with the peers'."""
        own = list(self.flange("resolve", workload).sizes)
        text = " ".join(map(str, own))
        for name, other in others.items():
            if own and other.betti != own:
                text += f" ({name}: {' '.join(map(str, other.betti))})"
                # In degree 0, multipers' 2pac leaves out a generator that mpfree has. That is shown, and is no failure.
                if (name, workload.degree) != ("2pac", 0):
                    self.disagreements.append(f"{workload}: flange has {own}, but {name} has {other.betti}")
        return text

    def in_process(
        self, names: str, workload: Workload | None, threads: int | None = None, runs: int = 0
    ) -> dict[str, float]:
        """The seconds that benches/stages.rs reports for these stages. Empty if it did not finish in time."""
        variables = {"REPORT": names, "THREADS": str(threads or self.settings.threads)}
        if workload:
            variables |= {"INPUT": str(self.file(workload)), "DEGREE": str(workload.degree)}
        if runs:
            variables["RUNS"] = str(runs)
        finished = run([self.stages], self.settings.timeout, **{f"FLANGE_BENCH_{k}": v for k, v in variables.items()})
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
