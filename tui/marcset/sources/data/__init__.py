"""Answers from the dataset's own files: a folder, an archive or a single file."""

from marcset.sources.data.scanning import is_data, scan

__all__ = ["is_data", "scan"]
