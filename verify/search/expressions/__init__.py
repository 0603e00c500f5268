"""What is learnt of users' expressions: divisor functions, conditions, and their arithmetic."""
