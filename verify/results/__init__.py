"""The values that the public functions return, with their JSON."""
