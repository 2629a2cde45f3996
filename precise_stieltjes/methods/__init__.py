"""From samples to kernels. Nothing here knows of porous media or of files."""
