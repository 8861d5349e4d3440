"""The standard analysis of a user's file, which the command line and the report share."""
