"""The fast path for Birnbaum–Saunders samples with no covariates, one at a time or in batches."""
