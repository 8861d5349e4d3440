"""The `fatiguelife` command."""
