"""Which formula a question means, and when it is proved or refuted. Trusted."""
