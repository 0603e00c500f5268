"""Users' expressions as terms, and the arithmetic that the kernel proves about them."""
