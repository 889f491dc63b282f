"""The rules of docs/architecture.md that no compiler checks."""

import graphlib
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CRATES = sorted(path.parent for path in ROOT.glob("crates/*/src"))
LITERAL = re.compile(r"""//.*|r(#+)"(?s:.*?)"\1|"(?s:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""")
ITEM = r"\b(struct|enum|trait|const|static|mod|macro_rules!|\n\S* ?(type|fn)) "


def source(path):
    """A file without its tests, which come last."""
    return re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", path.read_text())[0]


def flattened(tree):
    """The paths of a `use`, each with the name that it gets."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        items = [group[1] + item.strip() for item in group[2].split(",") if item.strip()]
        tree = tree.replace(group[0], ",".join(items), 1)
    for item in filter(None, map(str.strip, tree.split(","))):
        path, _, alias = item.removesuffix("::self").replace("::self as", " as").partition(" as ")
        yield alias or path.split("::")[-1], path.split("::")


def imports(files):
    """For each module, those that define what it uses. Passing a name on is no use of it."""
    code = {module: LITERAL.sub("", text) for module, text in files.items()}
    use = re.compile(r"(pub(?:\([\w :]+\))? )?\buse ([\w:]+[^;]*);")
    names = {
        module: {name: path for _, tree in use.findall(text) for name, path in flattened(tree)}
        for module, text in code.items()
    }

    def home(module, path):
        first, *rest = path
        if first in ("crate", "super", "self") or (*module, first) in files:
            step = {"crate": (), "super": module[:-1], "self": module}.get(first, (*module, first))
            return home(step, rest) if rest else step
        known = names[module].get(first, [first])
        if first == "*" or re.search(ITEM + first + r"\b", code[module]):
            return module
        if known[0] != first:
            return home(module, known + rest)
        # A macro has made it, or else it is another crate.
        return module if first[0].isupper() else None

    def used(module):
        text = use.sub("", code[module])
        paths = [path.split("::") for path in re.findall(r"\w+(?:::\w+)+", text)]
        paths += [p for name, p in names[module].items() if name in re.findall(r"\w+|\*", text)]
        private = (tree for public, tree in use.findall(code[module]) if not public)
        paths += [path for tree in private for _, path in flattened(tree)]
        return {home(module, path) for path in paths} - {None, module}

    return {module: used(module) for module in files}


def circle(files):
    """Files, or folders side by side, that import each other."""
    graph = imports(files)
    folders = {}
    for module, others in graph.items():
        for other in others:
            for depth in [
                d for d, (a, b) in enumerate(zip(module, other, strict=False), 1) if a != b
            ][:1]:
                folders.setdefault(module[:depth], set()).add(other[:depth])
    try:
        graphlib.TopologicalSorter(graph).prepare()
        graphlib.TopologicalSorter(folders).prepare()
    except graphlib.CycleError as error:
        return ["::".join(module) or "crate" for module in reversed(error.args[1])]
    return None


@pytest.mark.parametrize("crate", CRATES, ids=lambda crate: crate.name)
def test_no_modules_import_each_other(crate):
    files = {}
    for path in (crate / "src").rglob("*.rs"):
        parts = path.relative_to(crate / "src").with_suffix("").parts
        files[parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts] = source(path)
    assert circle(files) is None


def test_a_circle_is_found_through_reexports_and_folders():
    files = {(): "pub use a::A; pub use b::{B, C};", ("a",): "use crate::B; pub struct A(B);"}
    assert circle(files | {("b",): "pub struct B; // crate::A"}) is None
    assert circle(files | {("b",): "pub struct B(Box<crate::A>);"})
    assert circle(files | {("b",): "pub struct B;", ("b", "c"): "use crate::{A, C};"})


def flags(text):
    strings = (found[0] for found in LITERAL.finditer(text) if not found[0].startswith("//"))
    # A flag of zstd is none of ours.
    return [s for s in strings if re.search(r"(?<![\w-])--(?!long=)[a-z]|`planarpack [a-z]", s)]


def test_no_library_names_a_flag():
    assert flags('// --keep\nlet note = "a -- b; --keep all keeps them";')
    libraries = [crate for crate in CRATES if crate.name != "cli"]
    paths = [path for crate in libraries for path in (crate / "src").rglob("*.rs")]
    paths += ROOT.glob("crates/python/python/*/*.py")
    assert [found for path in paths for found in flags(source(path))] == []


def test_reading_builds_no_packer_no_reader_and_no_rayon():
    def built(package):
        tree = ["cargo", "tree", "--locked", "--edges=normal", "--prefix=none", "-p", package]
        return set(subprocess.check_output(tree, cwd=ROOT, text=True).split())

    heavy = {"planarpack-pack", "planarpack-io", "rayon"}
    assert heavy <= built("planarpack-load")
    assert not heavy & built("planarpack-file")


def test_each_page_with_rust_is_compiled():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    with_rust = {str(page.relative_to(ROOT)) for page in pages if "```rust" in page.read_text()}
    umbrella = (ROOT / "crates/planarpack/src/lib.rs").read_text()
    assert with_rust == set(re.findall(r'"\.\./\.\./\.\./(.*\.md)"', umbrella))
