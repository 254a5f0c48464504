"""Binary STL in millimetres: a closed shell for each body."""

from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq
import numpy as np
from OCP.StlAPI import StlAPI_Writer

from catalogs.errors import DrivecadError
from exports.mesh.facets import add_facets
from exports.mesh.normals import point_normals, unit
from geometry.products import bodies, product_name, unplaced

HEADER = 80  # bytes; then come the count and the facets
FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("unused", "<u2")])
# STL knows no bodies, so a reader would join those that touch into a shell that is not closed. Each is drawn in by:
APART = 0.001  # mm


def stl_bytes(assembly: cq.Assembly) -> bytes:
    add_facets(assembly)
    found = list(bodies(assembly))
    meshes = {solid: _mesh(solid) for solid in {unplaced(body.solid) for body in found}}
    shells = []
    for body in found:
        points, normals, triangles = meshes[unplaced(body.solid)]
        place = (body.place * body.solid.location()).wrapped.Transformation()
        matrix = np.array([[place.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
        points, normals = points @ matrix[:, :3].T + matrix[:, 3], normals @ matrix[:, :3].T
        if len(found) > 1:  # far along a run, the file's numbers are coarser than APART
            points -= normals * max(APART, 2 * float(np.spacing(np.float32(abs(points).max()))))
        shells.append(_facets(points[triangles]))
    header = f"mm: {product_name(assembly)}".encode("ascii")[:HEADER].ljust(HEADER)
    return b"".join([header, sum(map(len, shells)).to_bytes(4, "little"), *(shell.tobytes() for shell in shells)])


def _mesh(solid: cq.Shape) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Points, their normals and triangles, with the faces joined along their edges."""
    with TemporaryDirectory(prefix="drivecad-") as folder:  # far quicker than asking for the points one by one
        path, writer = Path(folder) / "solid.stl", StlAPI_Writer()
        writer.ASCIIMode = False
        if not writer.Write(solid.wrapped, str(path)):
            raise DrivecadError("The STL file could not be written.")
        corners = np.frombuffer(path.read_bytes(), FACET, offset=HEADER + 4)["corners"].reshape(-1, 3)
    points, index = np.unique(corners.astype(float).round(9) + 0.0, axis=0, return_inverse=True)
    triangles = index.reshape(-1, 3)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]  # those at a cone's tip collapse
    return points, point_normals(points, triangles), triangles


def _facets(corners: np.ndarray) -> np.ndarray:
    facets = np.zeros(len(corners), FACET)
    facets["normal"] = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    facets["corners"] = corners
    return facets
