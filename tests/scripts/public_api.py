#!/usr/bin/env python3
"""Check that programs written against the release still compile: python3 tests/scripts/public_api.py

rustdoc describes the release's library and today's as JSON. From each description come promises, which a program may
rely on, and demands, which a program must meet. Every promise of the release must still stand, and no type or trait of
the release may make a new demand. The exit status is 1 otherwise.

A signature must stay the same in everything but the names of its arguments and the place of its bounds. So the check
also objects to a signature that has only become more general, which can break a program's type inference.
"""

import json
import os
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASE = "d524843"
ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "public-api"

BUILDS = {"without features": ["--no-default-features"], "with serde": ["--features", "serde"]}
UNNAMEABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
"""rustdoc lists these, but stable Rust cannot ask for them."""

Json = Any


def with_bounds_gathered(generics: Json) -> Json:
    """A bound means the same beside its parameter as in a `where` clause, and in any order."""
    clauses = []
    for parameter in generics["params"]:
        for bound in parameter["kind"].get("type", {}).pop("bounds", []):
            clauses.append([{"generic": parameter["name"]}, [], bound])
    for clause in generics["where_predicates"]:
        if predicate := clause.get("bound_predicate"):
            clauses += [[predicate["type"], predicate["generic_params"], bound] for bound in predicate["bounds"]]
        else:
            clauses.append(clause)
    return {"params": generics["params"], "clauses": sorted(clauses, key=json.dumps)}


class Api:
    """What one build of the library offers under its public paths."""

    def __init__(self, crate: Json) -> None:
        self.crate = crate
        self.paths: set[str] = set()
        self.promises: set[tuple[str, str]] = set()
        """Each in words, and with the signature that it holds for."""
        self.demands: set[tuple[str, str]] = set()
        """Each with the path of the type or trait that makes it."""
        self.add_module("anyalign", self.crate["index"][str(crate["root"])])

    def items(self, ids: list[int | None]) -> Iterator[Json]:
        """Private and hidden items are not in the index."""
        return (self.crate["index"][str(id)] for id in ids if str(id) in self.crate["index"])

    def canonical(self, value: Json) -> Json:
        """A part of a signature, without what depends on the build or on the layout of the private modules."""
        if isinstance(value, list):
            return [self.canonical(element) for element in value]
        if not isinstance(value, dict):
            return value
        parts = {key: self.canonical(part) for key, part in value.items()}
        if "where_predicates" in parts:
            return with_bounds_gathered(parts)
        if "bounds" in parts:
            parts["bounds"].sort(key=json.dumps)
        if "id" in parts:
            origin = self.crate["paths"].get(str(parts.pop("id")))
            parts["path"] = [origin["path"][0], origin["path"][-1]] if origin else parts["path"].split("::")[-1]
        return parts

    def promise(self, words: str, *signature: Json) -> None:
        self.promises.add((words, json.dumps(self.canonical(list(signature)), sort_keys=True)))

    def add_module(self, path: str, module: Json) -> None:
        for item in self.items(module["inner"]["module"]["items"]):
            use = item["inner"].get("use")
            if not use:
                self.add_item(f"{path}::{item['name']}", item)
            elif use["is_glob"] or str(use["id"]) not in self.crate["index"]:
                sys.exit(f"cannot follow `pub use {use['source']}`: export this crate's own items, each by its name")
            else:
                self.add_item(f"{path}::{use['name']}", *self.items([use["id"]]))

    def add_item(self, path: str, item: Json, context: Json = None) -> None:
        """`context` is the header of the `impl` block that the item stands in."""
        [(kind, inner)] = item["inner"].items()
        self.paths.add(path)
        if kind == "module":
            self.add_module(path, item)
        elif kind == "function":
            self.add_function(path, inner, context)
        elif kind == "trait":
            self.add_trait(path, inner)
        elif kind in ("struct", "enum"):
            self.promise(f"{kind} {path}", inner["generics"])
            self.add_members(path, item)
            self.add_impls(path, inner["impls"])
        elif kind in ("constant", "assoc_const"):
            self.promise(f"const {path}", inner["type"], context)
        else:
            self.promise(f"{kind} {path}", inner, context)

    def add_function(self, path: str, function: Json, context: Json) -> None:
        inputs = [[name == "self", type] for name, type in function["sig"]["inputs"]]
        header = function["header"] | {"is_const": None}
        self.promise(f"fn {path}", inputs, function["sig"]["output"], function["generics"], header, context)
        if function["header"]["is_const"]:
            self.promise(f"{path} is const")

    def add_trait(self, path: str, trait: Json) -> None:
        self.promise(f"trait {path}", trait["generics"], trait["bounds"], trait["is_unsafe"])
        if trait["is_dyn_compatible"]:
            self.promise(f"dyn {path}")
        for item in self.items(trait["items"]):
            self.add_item(f"{path}::{item['name']}", item)
            [inner] = item["inner"].values()
            if not (inner.get("has_body") or inner.get("value")):
                self.demands.add((path, f"an implementation must give `{item['name']}`"))
        self.add_impls(path, trait["implementations"])

    def add_members(self, path: str, item: Json) -> None:
        """The variants of an enum, or the fields of a struct or a variant."""
        [(kind, inner)] = item["inner"].items()
        is_complete = "non_exhaustive" not in item["attrs"]
        if kind == "enum":
            ids, is_complete = inner["variants"], is_complete and not inner["has_stripped_variants"]
        elif isinstance(inner["kind"], str):
            ids = []
            self.promise(f"{path} has no fields")
        elif "tuple" in inner["kind"]:
            ids = inner["kind"]["tuple"]
            is_complete = is_complete and None not in ids
        else:
            [named] = inner["kind"].values()
            ids, is_complete = named["fields"], is_complete and not named["has_stripped_fields"]

        members = list(self.items(ids))
        for position, member in enumerate(members):
            member_path = f"{path}::{member['name']}"
            if kind == "enum":
                # A cast and a binary stored form both show the position.
                self.promise(f"variant {member_path}", position, member["inner"]["variant"]["discriminant"])
                self.add_members(member_path, member)
            else:
                self.promise(f"field {member_path}", member["inner"])
        if is_complete:
            self.promise(f"a pattern can list all of {path}", [member["name"] for member in members])

    def add_impls(self, path: str, ids: list[int | None]) -> None:
        for item in self.items(ids):
            impl = item["inner"]["impl"]
            header = [impl["generics"], impl["trait"], impl["for"]]
            members = list(self.items(impl["items"]))
            if not impl["trait"]:
                for member in members:
                    self.add_item(f"{path}::{member['name']}", member, header)
                continue
            trait = impl["trait"]["path"].split("::")[-1]
            # A blanket implementation follows from the others.
            if not (impl["blanket_impl"] or impl["is_negative"] or trait in UNNAMEABLE_TRAITS):
                types = {member["name"]: member["inner"] for member in members if "assoc_type" in member["inner"]}
                self.promise(f"an impl of {trait} under {path}", header, types)


def describe(root: Path, flags: list[str]) -> Api:
    # Both trees build their dependencies in one folder, but their descriptions would overwrite each other there.
    description = TARGET / "doc" / "anyalign.json"
    description.unlink(missing_ok=True)
    command = ["cargo", "rustdoc", "--quiet", "--lib", "--target-dir", str(TARGET), *flags]
    # rustdoc's JSON is unstable. Both descriptions come from one rustdoc, so most changes of its format do no harm.
    environment = os.environ | {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "--cap-lints allow"}
    subprocess.run([*command, "-Zunstable-options", "--output-format=json"], cwd=root, env=environment, check=True)
    return Api(json.loads(description.read_bytes()))


def features(root: Path) -> set[str]:
    """Each feature, and each other feature that it turns on."""
    table = tomllib.loads((root / "Cargo.toml").read_text())["features"]
    names = {name for name in table if not name.startswith("unstable")}
    return names | {f"{name} with {other}" for name in names for other in table[name] if other in names}


def unpack_release() -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        sys.exit(f"the release, commit {RELEASE}, is not here: use a git clone, and `git fetch --unshallow`")
    folder = TARGET / RELEASE
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


def main() -> int:
    release = unpack_release()
    breaks = [f"gone: the feature {feature}" for feature in features(release) - features(ROOT)]
    for build, flags in BUILDS.items():
        old, new = describe(release, flags), describe(ROOT, flags)
        breaks += [f"{build}: gone or changed: {words}" for words, _ in old.promises - new.promises]
        breaks += [f"{build}: new in {path}: {words}" for path, words in new.demands - old.demands if path in old.paths]
        print(f"{build}: {len(old.promises & new.promises)} of the {len(old.promises)} promises of {RELEASE} stand")
    for line in sorted(set(breaks)):
        print(line, file=sys.stderr)
    return int(bool(breaks))


if __name__ == "__main__":
    sys.exit(main())
