"""Profiles of questions and rules, and the derivation of a record from answers."""
