"""Handing out an assignment to a class, and marking what comes back."""
