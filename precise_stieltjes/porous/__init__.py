"""Porous media: their parameters, their models, and what data say about them."""
