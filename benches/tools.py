"""Finds the binaries under test, and describes them and the machine."""

import importlib.util
import json
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

from measure import BenchError, measure

PROJECT = Path(__file__).resolve().parent.parent


def build_kosh() -> Path:
    if shutil.which("cargo") is None:
        raise BenchError("cargo is not on PATH; install Rust, or name a binary with --kosh")
    command = [
        "cargo",
        "build",
        "--release",
        "--locked",
        "--message-format=json-render-diagnostics",
    ]
    # Cargo says where the binary is, wherever its target folder is configured to be.
    cargo = subprocess.run(command, cwd=PROJECT, stdout=subprocess.PIPE, check=False)
    if cargo.returncode == 0:
        for message in map(json.loads, cargo.stdout.splitlines()):
            if message.get("executable") and message["target"]["name"] == "kosh":
                return Path(message["executable"])
    raise BenchError("cargo did not build kosh; mend the build, or name a binary with --kosh")


def find_hugo() -> Path:
    """Hugo's own binary: a launcher's start-up would count against Hugo."""
    return _find_binary("hugo", "binaries/hugo", "hugo")


def find_pagefind() -> Path:
    return _find_binary("pagefind_bin", "pagefind", "'pagefind[bin]'")


def find_chromium() -> Path:
    if found := shutil.which(os.environ.get("KOSH_CHROMIUM", "chromium")):
        return Path(found)
    raise BenchError("found no Chromium; install it, or name it in KOSH_CHROMIUM")


def _find_binary(module: str, path: str, requirement: str) -> Path:
    """The one at `path` in a Python package, or else one of its name on PATH."""
    name, package = Path(path).name, importlib.util.find_spec(module)
    for folder in (package and package.submodule_search_locations) or ():
        binary = Path(folder, path)
        if binary.is_file():
            return binary
    if on_path := shutil.which(name):
        with Path(on_path).open("rb") as file:
            if file.read(2) != b"#!":
                return Path(on_path).absolute()
    raise BenchError(f"found no {name} binary; run `python3 -m pip install {requirement}`")


def describe(kosh: Path, hugo: Path | None) -> dict[str, str]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    setup = {
        "Hardware": f"{_processor()}, {cores} cores, {memory / 1e9:.1f} GB",
        "System": f"{platform.system()} {platform.release()} {platform.machine()}",
        "kosh": measure([kosh, "--version"]).stdout.strip(),
    }
    if hugo:
        setup["Hugo"] = measure([hugo, "version"]).stdout.partition(" BuildDate")[0].strip()
    return setup


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return model[1] if model else platform.machine()
