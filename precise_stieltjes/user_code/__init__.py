"""How is a user's own code run, so that whatever it does ends in an answer or a sentence?

Start with `solver`, which says what goes in and what may come back. `loading` finds the object that a command line
names, and `processes` runs a method, or a program, where it can be stopped.
"""
