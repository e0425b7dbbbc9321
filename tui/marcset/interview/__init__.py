"""The wizard without its screen: the answers so far, the question in hand, and the drafts.

Every key changes this state at once and in order, so keys that arrive in a burst land where
they would have if typed slowly.
"""
