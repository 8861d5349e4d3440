"""The likelihood of one Birnbaum–Saunders sample, and its global maxima."""
