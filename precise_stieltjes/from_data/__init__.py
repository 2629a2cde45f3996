"""What do samples say of a function that is not known?

Start with `reading`: one object holds the samples, their accuracy and every solve. `fitting` asks it for a kernel,
`consistency` whether any function is allowed, and `bounding` where they all lie. What the user is told is in `wording`.
"""
