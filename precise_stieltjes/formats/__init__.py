"""What do we write, and read back?

`kernel_json` is the kernel's stored form: start there. `export` writes it for solvers, `material` reads a medium from
TOML, and `files` does all the reading and the atomic writing.
"""
