"""The statements of the paper, by section."""
