"""Write every stored figure to _build/figures, as a PNG large enough for a slide."""

import base64

import nbformat

from scripts.refresh import NOTEBOOKS

if __name__ == "__main__":
    folder = NOTEBOOKS.parent / "_build" / "figures"
    folder.mkdir(parents=True, exist_ok=True)
    for path in NOTEBOOKS.glob("*.ipynb"):
        for cell in nbformat.read(path, as_version=4).cells:
            for output in cell.get("outputs", []):
                if name := output.get("metadata", {}).get("netepi", {}).get("figure"):
                    (folder / f"{name}.png").write_bytes(base64.b64decode(output.data["image/png"]))
    print(f"Figures are in {folder}")
