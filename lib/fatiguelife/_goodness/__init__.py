"""Tests of fit, and the wider families that a poor fit may call for."""
