"""Every example in the docstrings and in the package's page runs, and prints what it shows."""

import doctest
import importlib
import inspect
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import anyalign

ROOT = Path(__file__).parents[2]
MODULES = [module.name for module in pkgutil.iter_modules(anyalign.__path__, "anyalign.")]


def test_the_docstrings():
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs=vars(anyalign)) for name in ["anyalign", *MODULES]
    ]
    assert not any(result.failed for result in results)
    assert sum(result.attempted for result in results) > len(anyalign.__all__)


@pytest.mark.parametrize("name", anyalign.__all__)
def test_each_public_name_has_an_example(name):
    assert ">>>" in inspect.getdoc(getattr(anyalign, name))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def test_the_examples_of_the_page():
    page = "docs/python.md"
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted and not result.failed


def test_the_example_for_dask(tmp_path):
    [script], [output] = blocks("docs/python.md", "python"), blocks("docs/python.md", "text")
    (tmp_path / "example.py").write_text(script, "utf-8")
    assert subprocess.check_output([sys.executable, tmp_path / "example.py"], text=True, timeout=300) == output
