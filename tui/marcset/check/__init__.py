"""Audit records against MARC 21, against themselves and against a profile, and repair them."""

from marcset.check.audit import findings
from marcset.check.finding import Finding, Repair
from marcset.check.fixing import Fixed, fix

__all__ = ["Finding", "Fixed", "Repair", "findings", "fix"]
