"""The polygon view: elements are vertices and sets are polygons, and in the dual the reverse."""
