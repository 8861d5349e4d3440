"""From a user's file to a sample. A message names the option that settles it as `name="value"`."""
