"""Where do all the Stieltjes functions lie that come close enough to some samples? Each answer is proved in balls.

The answers are `boxes`. Exact samples give the `lens`, and any others the `rounded_lens`, which is quick. `duality`
narrows that: it states the data as a `constraint`, takes a certificate in float64 from an `ascent` or a `shortcut`,
and checks it in balls. `band` turns boxes into a bound on a kernel's error over a whole band.
"""
