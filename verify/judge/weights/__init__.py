"""Whether there are weights behind a sequence: what a search must show, and its check. Trusted."""
