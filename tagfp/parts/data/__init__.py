"""Components from JSON files: tagfp's own, and those of the Java framework TAG."""

from tagfp.parts.data.loading import Component, components_from, find_component, load_components

__all__ = ["Component", "components_from", "find_component", "load_components"]
