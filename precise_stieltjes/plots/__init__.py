"""Figures. This package loads matplotlib, so it is imported only when something is drawn."""
