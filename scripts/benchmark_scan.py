"""A scan of many files beside `du -s`, in turns, and its memory at two sizes.

python scripts/benchmark_scan.py [--files 200000] [--per-folder 1000] [--runs 7]
"""

import argparse
import os
import subprocess
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from statistics import median

from marcset.sources.data import scan

EXTENSIONS = ("txt", "xml", "jpg", "csv", "json", "tif", "pdf", "wav")


def make_files(root: Path, numbers: range, per_folder: int) -> None:
    """Sparse files: they have a size, and take no room."""
    for number in numbers:
        folder = root / f"part-{number // per_folder:05}"
        if number % per_folder == 0:
            folder.mkdir()
        name = f"{folder}/item-{number:07}.{EXTENSIONS[number % len(EXTENSIONS)]}"
        descriptor = os.open(name, os.O_CREAT | os.O_WRONLY, 0o644)
        os.ftruncate(descriptor, 1000 + number % 5000)
        os.close(descriptor)


def seconds(step: Callable[[], object]) -> float:
    start = time.perf_counter()
    step()
    return time.perf_counter() - start


def peak_megabytes(root: Path) -> float:
    tracemalloc.start()
    scan(root)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=200_000)
    parser.add_argument("--per-folder", type=int, default=1000)
    parser.add_argument("--runs", type=int, default=7)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        root, half = Path(folder), options.files // 2
        make_files(root, range(half), options.per_folder)
        smaller = peak_megabytes(root)
        make_files(root, range(half, options.files), options.per_folder)
        larger = peak_megabytes(root)
        assert scan(root).answers["file_count"] == options.files
        pairs = [
            (
                seconds(
                    lambda: subprocess.run(["du", "-s", root], check=True, capture_output=True)
                ),
                seconds(lambda: scan(root, lambda files: None)),
            )
            for _ in range(options.runs)
        ]
    ratios = sorted(ours / du for du, ours in pairs)
    print(f"{options.files:,} files, {options.per_folder:,} to a folder, {options.runs} runs")
    print(f"du -s   {median(du for du, _ in pairs):.2f} s")
    print(f"scan    {median(ours for _, ours in pairs):.2f} s")
    print(f"ratio   {median(ratios):.2f} (from {ratios[0]:.2f} to {ratios[-1]:.2f})")
    print(f"memory  {smaller:.1f} MB at {half:,} files, {larger:.1f} MB at {options.files:,}")


if __name__ == "__main__":
    main()
