"""Recalculates workbooks in headless LibreOffice. It starts slowly, so pass many at once."""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import pytest

# By default LibreOffice trusts the stored values, which would prove nothing.
_ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""


class Values:
    """A workbook's stored values: `values["Rate"]` by name, or `values.column(sheet, title)`."""

    def __init__(self, content):
        self.book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    def __getitem__(self, name):
        return _cell(self.book, name).value

    def column(self, sheet, title):
        """The cells under a header, less the empty ones."""
        found = next(c for c in self.book[sheet].iter_cols(values_only=True) if c[0] == title)
        return [value for value in found[1:] if value not in (None, "")]

    def cells(self):
        """Every value that is not empty, by its address."""
        found = (cell for sheet in self.book for row in sheet.iter_rows() for cell in row)
        return {
            f"{c.parent.title}!{c.coordinate}": c.value for c in found if c.value not in (None, "")
        }


def changed(content, inputs):
    """The workbook with new values in some cells, each given by its name or as Sheet!B2."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    for name, value in inputs.items():
        _cell(book, name).value = value
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def recalculated(workbooks):
    """The `Values` of each workbook, given as bytes, after LibreOffice has worked it out afresh."""
    return [Values(content) for content in converted(workbooks, "xlsx")]


def converted(workbooks, extension):
    soffice = shutil.which("soffice")
    if not soffice:
        pytest.skip("LibreOffice is not installed (apt-get install libreoffice-calc)")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "profile/user").mkdir(parents=True)
        (folder / "profile/user/registrymodifications.xcu").write_text(_ALWAYS_RECALCULATE)
        paths = [folder / f"{number}.xlsx" for number in range(len(workbooks))]
        for path, content in zip(paths, workbooks, strict=True):
            path.write_bytes(content)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        options = ["--headless", "--convert-to", extension, "--outdir", folder / "out"]
        subprocess.run(
            [soffice, profile, *options, *paths], check=True, capture_output=True, timeout=600
        )
        return [(folder / "out" / f"{path.stem}.{extension}").read_bytes() for path in paths]


def _cell(book, name):
    if "!" in name:
        sheet, address = name.split("!")
    else:
        sheet, address = next(book.defined_names[name].destinations)
    return book[sheet][address.replace("$", "")]
