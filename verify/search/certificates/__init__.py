"""Looks for certificates of solver steps, and stores them. Only the kernel's checker accepts one."""
