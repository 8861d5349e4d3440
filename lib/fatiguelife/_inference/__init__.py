"""Tests and confidence intervals for any `Problem`, whatever the model behind it."""
