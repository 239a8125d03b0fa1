"""Turns a text file into UTF-8 with plain line ends."""

import re

from models.case_files.reading import CaseFileError, Reading

ACCEPTED = "Use a CSV, TSV or XLSX file, or paste the cells."
# With any other code page on offer, a few Western European accents are often taken for it.
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp949")
_OTHER_KINDS = {
    rb"%PDF": "a PDF",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "a picture",
    rb"\s*<(?i:!doctype|html|\?xml|table)": "a web page or XML",
    rb'\s*(\[\s*)?\{\s*"': "JSON",
}


def plain_text(data: bytes, reading: Reading) -> bytes:
    import chardet  # Its tables take 23 MB, so only a server that is sent a file loads them.

    for start, kind in _OTHER_KINDS.items():
        if re.match(start, data[:1000]):
            raise CaseFileError(f"The file is {kind}, not a table. {ACCEPTED}")
    encoding = chardet.detect(data, include_encodings=_ENCODINGS, max_bytes=len(data) + 1)[
        "encoding"
    ]
    if encoding is None:
        raise CaseFileError(f"The file is neither text nor a workbook. {ACCEPTED}")
    if not data.isascii() and not encoding.lower().startswith("utf"):
        reading.notes.append(
            f"The file was read as {encoding}. If any name looks wrong, save it as CSV UTF-8."
        )
    text = data.decode(encoding, errors="replace").encode().translate(None, b"\0\x1a")
    return text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
