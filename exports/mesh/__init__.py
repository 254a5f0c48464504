"""Models as triangles: GLB for viewers and simulators, and STL."""
