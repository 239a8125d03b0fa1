"""Gives Chromium on Linux one font, so that what fits on a screen does not vary by machine.

Arimo has the widths of Arial, the last font that the styles name. Like Arial, it is offered only
as regular and bold. The machine's own fonts supply any character that it lacks.
"""

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

from fontpkg_arimo import ROOT

_SETTINGS = """<fontconfig>
  <dir>{fonts}</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <selectfont><rejectfont>
    <pattern><patelt name="variable"><bool>true</bool></patelt></pattern>
    <pattern><patelt name="weight"><const>medium</const></patelt></pattern>
    <pattern><patelt name="weight"><const>semibold</const></patelt></pattern>
  </rejectfont></selectfont>
  <match>
    <edit name="family" mode="assign_replace" binding="strong"><string>Arimo</string></edit>
    <edit name="hintstyle"><const>hintslight</const></edit>
  </match>
</fontconfig>"""


@cache
def environment_with_one_font():
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder)
    (folder / "fonts.conf").write_text(_SETTINGS.format(fonts=escape(str(ROOT))), "utf-8")
    return {**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")}
