"""Compiled numerical core. Kernels trust their inputs; the layers above check them."""
