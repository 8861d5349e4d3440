"""The example report quotes no figure in its prose: all of its text is computed."""
