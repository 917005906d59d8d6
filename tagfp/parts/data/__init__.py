"""Components from JSON files: tagfp's own, and those of the Java framework TAG."""

from tagfp.parts.data.loading import Component, components_from, find_component, load_components
from tagfp.parts.data.parameter import DataFile, data_file

__all__ = [
    "Component",
    "DataFile",
    "components_from",
    "data_file",
    "find_component",
    "load_components",
]
