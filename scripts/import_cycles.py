#!/usr/bin/env python3
"""Fails if source files of one crate import each other in a circle.

A name counts as coming from the file that defines it, through any re-exports. Unit tests are left out.
"""
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]
NOT_CODE = re.compile(r'//[^\n]*|r#".*?"#|\br"[^"]*"|\'(?:\\.|[^\\\'])\'|"(?:\\.|[^\\"])*"', re.S)
USE = re.compile(r"^\s*(pub(?:\([a-z]+\))? )?use ([^;]+);", re.M)


def paths_in(tree: str) -> Iterator[Module]:
    """`a::{b, c::d}` gives (a, b) and (a, c, d)."""
    prefixes: list[Module] = [()]
    path: Module = ()
    for token in [*re.findall(r"\w+|[{},*]", re.sub(r" as \w+", "", tree)), ","]:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
        elif token not in ",}":
            path += (token,)
            continue
        elif path:
            yield prefixes[-1] + path
        if token == "}":
            prefixes.pop()
        path = ()


class Crate:
    def __init__(self, source: Path) -> None:
        self.files: dict[Module, Path] = {}
        self.code: dict[Module, str] = {}
        for file in sorted(source.rglob("*.rs")):
            parts = file.relative_to(source).with_suffix("").parts
            module = parts[:-1] if parts[-1] in ("mod", "lib") else parts
            self.files[module] = file
            self.code[module] = re.split(r"#\[cfg\(test\)\]\nmod \w+ \{", NOT_CODE.sub(" ", file.read_text("utf-8")))[0]

    def definer(self, module: Module, path: Module) -> Module | None:
        """The file that `path`, written in `module`, leads to. None if it leaves the crate."""
        if path[0] not in ("crate", "super", "self") and module + path[:1] not in self.files:
            return None
        for place, name in enumerate(path):
            if name in ("crate", "super"):
                module = () if name == "crate" else module[:-1]
            elif module + (name,) in self.files:
                module += (name,)
            elif name != "self":
                return self.behind_reexport(module, path[place:])
        return module

    def behind_reexport(self, module: Module, rest: Module) -> Module | None:
        for _, tree in USE.findall(self.code.get(module, "")):
            for path in paths_in(tree):
                if path[-1] == rest[0] and len(path) > 1:
                    return self.definer(module, path + rest[1:])
                inner = self.definer(module, path[:-1]) if path[-1] == "*" else None
                if inner is not None and re.search(rf"pub\S* \w+ {re.escape(rest[0])}\b", self.code[inner]):
                    return inner
        return module

    def imports(self, module: Module) -> set[Path]:
        code = self.code[module]
        body = USE.sub("", code)
        paths = [tuple(path.split("::")) for path in re.findall(r"(?<![:\w])\w+(?:::\w+)+", body)]
        for public, tree in USE.findall(code):
            paths += [path for path in paths_in(tree) if not public or re.search(rf"\b{re.escape(path[-1])}\b(?!;)", body)]
        found = (self.definer(module, path) for path in paths)
        return {self.files[other] for other in found if other in self.files and other is not None and other != module}


def circles(source: Path) -> Iterator[list[Path]]:
    crate = Crate(source)
    graph = {file: crate.imports(module) for module, file in crate.files.items()}
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return
        except graphlib.CycleError as error:
            circle: list[Path] = error.args[1][::-1]
            graph[circle[0]].remove(circle[1])
            yield circle


if __name__ == "__main__":
    sources = [Path("src"), *sorted(Path("crates").glob("*/src"))]
    found = [" -> ".join(map(str, circle)) for source in sources for circle in circles(source)]
    print(*found, f"{len(found)} circles of imports in {len(sources)} crates", sep="\n")
    sys.exit(bool(found))
