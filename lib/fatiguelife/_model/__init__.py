"""The four parts of a statistical model: distribution, predictor, censoring scheme and quantity."""
