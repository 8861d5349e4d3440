"""The likelihood of any model, its maxima, and its parametric bootstrap."""
