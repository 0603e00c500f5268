"""From a picking sequence back to the weights behind it."""
