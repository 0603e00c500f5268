"""Terms, their evaluation and printing, the solver bridges, and the kernel."""
