"""Log-linear regression with right censoring."""
