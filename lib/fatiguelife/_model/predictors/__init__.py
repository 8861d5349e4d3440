"""Predictors, which give each unit its log median or its log shape."""
