"""MARC 21 itself: layouts, code lists, validation, reading and writing."""
