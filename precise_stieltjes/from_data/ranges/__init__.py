"""Where do all the Stieltjes functions lie that come close enough to some samples? Each answer is proved in balls.

A Stieltjes function is f(s) = c + ∫dμ(t)/(s + t), with c ≥ 0 and a measure μ ≥ 0 on the rates t ≥ 0. Its value "at ω"
is f(−iω), and an *atom* is the function of one rate. These facts hold for each atom, and so for f:

- Re f and Im f are not negative, and ∫dμ/|t − iω| ≤ Re f + Im f ≤ √2·|f|;
- Re f, |f| and Im f/ω never rise with ω, and ω²·Re f, ω·|f| and ω·Im f never fall.

The modules of this folder certify. Each answer is one of the `boxes`, and holds every function that is allowed.

============== ====================================================================================================
`lens`         the box for exact samples
`rounded_lens` a quick box for samples that lie in discs, at any precision
`constraint`   what noisy or rounded samples ask of a function, for the next two
`neighbours`   a box from the samples beside a frequency, by a `stencil`
`duality`      a nearly sharp box, bounds at s = 0 and at infinity, and the proof that no function is allowed
`band`         from boxes to a bound on a kernel's error over a whole band, with the help of `between`
============== ====================================================================================================

What only searches is in `searching`. A certificate takes nodes, weights or multipliers from there, and holds whatever
they are; so none of that folder needs to be read to check one.
"""
