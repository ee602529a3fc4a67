"""Imported first, this makes `import linprog` find this checkout and the library in build/."""

import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "capi" / "python"))
os.environ.setdefault("LINPROG_LIBRARY", str(ROOT / "build" / "liblinprog.so"))
