"""Look-ups on the network. Every call blocks, so the wizard makes it in a thread."""
