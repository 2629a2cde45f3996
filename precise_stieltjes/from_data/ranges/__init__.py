"""Where do all the Stieltjes functions lie that come close enough to some samples? Each answer is proved in balls.

Exact samples give the `lens`, and very precise ones the `rounded_lens`. For any accuracy there is `duality`: start
there. It states the data as a `constraint`, lets `search` propose a certificate in float64, and checks it in balls.
`band` turns such ranges into a bound on a kernel's error over a whole band.
"""
