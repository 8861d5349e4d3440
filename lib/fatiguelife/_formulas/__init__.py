"""From a formula and a table to a sample and its model matrices."""
