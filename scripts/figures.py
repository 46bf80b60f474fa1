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
                if "figure" in (about := output.get("metadata", {}).get("netepi", {})):
                    image = base64.b64decode(about.get("still") or output.data["image/png"])
                    (folder / f"{about['figure']}.png").write_bytes(image)
    print(f"Figures are in {folder}")
