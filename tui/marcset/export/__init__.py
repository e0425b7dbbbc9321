"""Finished records on their way into a library system."""
