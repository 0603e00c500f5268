"""Finds and stores certificates of solver steps. Only the kernel's checker accepts one."""
