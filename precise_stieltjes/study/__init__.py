"""Conditioning against precision."""
