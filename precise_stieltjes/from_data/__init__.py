"""What do samples say of a function that is not known?

Start with `reading`: one object holds the samples, their accuracy and every solve. `fitting` asks it for a kernel,
`consistency` whether any function is allowed, and `bounding` where they all lie, which `allowed` proves from the
`ranges`. `reconstruction` chooses the samples. What the user is told is in `wording`.
"""
