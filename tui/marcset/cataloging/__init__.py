"""Cataloging practice that is too rich for a table, as plain functions."""
