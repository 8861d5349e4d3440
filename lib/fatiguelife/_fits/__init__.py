"""The fitted models that users see, and the functions that make them."""
