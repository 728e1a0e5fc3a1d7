#!/usr/bin/env python3
"""Compare the `lua` example with luac5.4, on real files and on seeded one-token edits of them."""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOKEN = re.compile(
    rb"""(?P<comment>--(?:\[(?P<a>=*)\[.*?\](?P=a)\]|[^\n]*))
       | \[(?P<b>=*)\[.*?\](?P=b)\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
       | \w+ | \.\.\.? | [=~<>]= | :: | << | >> | // | \S""",
    re.DOTALL | re.VERBOSE,
)
# What real files seldom hold, and so an edit would seldom copy.
RARE = rb"break ... goto :: ::l:: <const> <close> ; ( ) _ENV 0x 1e . ' [[ --[[ \ ~ // repeat".split()
ACCESS = re.compile(rb'[GS]ETTABUP\s[^;\n]*; _ENV "(\w+)"')
# A name that is long, or past the 255th constant, is loaded into a register first.
INDIRECT_ACCESS = re.compile(rb'GETUPVAL\s.*; _ENV\n.*LOADK\s.*; "(\w+)"\n(?:.*\n)??.*[GS]ETTABLE\s')


def compare(program: Path, path: Path) -> tuple[bool, str | None]:
    """Return whether luac accepts the file, and how the program disagrees, if it does."""
    luac = subprocess.run(["luac5.4", "-p", "-l", path], capture_output=True)
    ours = subprocess.run([program, "--globals", path], capture_output=True)
    accepted = luac.returncode == 0
    if ours.returncode != (0 if accepted else 1):
        return accepted, f"{path}: exit {ours.returncode}, {ours.stderr!r}; luac: {luac.stderr!r}"
    expected = {*ACCESS.findall(luac.stdout), *INDIRECT_ACCESS.findall(luac.stdout)}
    difference = expected ^ set(ours.stdout.split())
    return accepted, f"{path}: globals differ in {sorted(difference)}" if difference else None


def edit(text: bytes, rng: random.Random) -> bytes:
    """Delete, replace or insert one token."""
    tokens = [token for token in TOKEN.finditer(text) if not token["comment"]]
    start, end = rng.choice(tokens).span()
    new = rng.choice(RARE) if rng.random() < 0.3 else rng.choice(tokens)[0]
    replacement = rng.choice([b"", new, new + b" " + text[start:end]])
    return b" ".join([text[:start], replacement, text[end:]])


def judge(title: str, program: Path, paths: list[Path]) -> bool:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda path: compare(program, path), paths))
    disagreements = [message for _, message in results if message]
    valid = sum(accepted for accepted, _ in results)
    summary = f"{len(paths)} {title}, {valid} of them valid: {len(disagreements)} disagreements"
    print(*disagreements, summary, sep="\n")
    return not disagreements


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the built example")
    parser.add_argument("corpus", type=Path, help="a directory with .lua files")
    parser.add_argument("--edits", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    originals = sorted({path.resolve() for path in args.corpus.rglob("*.lua") if path.is_file()})
    if not originals:
        sys.exit(f"no .lua file in {args.corpus}")
    rng = random.Random(args.seed)
    with tempfile.TemporaryDirectory() as scratch:
        edited = []
        for number, original in enumerate(rng.choices(originals, k=args.edits)):
            edited.append(Path(scratch, f"{number}-{original.name}"))
            edited[-1].write_bytes(edit(original.read_bytes(), rng))
        agreed = [judge("files", args.program, originals), judge("edits", args.program, edited)]
    sys.exit(not all(agreed))


if __name__ == "__main__":
    main()
