"""What is each column called, and what does that say?

`header` gives each column one name, from the lines above a table. `headings` and `heading_units` read such a name,
and `pole_headings` reads one in a table of poles.
"""
