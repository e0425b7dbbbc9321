"""The reasons behind a record, and lessons and practice made from them."""
