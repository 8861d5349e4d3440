"""The quantities that can be estimated and tested."""
