"""How often lmra is right, beside what users would run instead."""
