"""Is somebody else's table of poles passive, how much does it err, and how much better could it be?

Start with `audit`. It holds the table as an exact `pole_sum`, decides its `signs`, and measures it `against_a_model` or
`against_data`. `forms` lists the ways to write such a table and the slips in reading one, which `mending` tries.
"""
