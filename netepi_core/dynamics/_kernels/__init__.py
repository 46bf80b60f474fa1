"""Compiled loops. They see only arrays and numbers, which their callers have checked."""
