"""With data, a band is in the samples' own unit, and the report says so."""

from math import pi

from precise_stieltjes import Samples, audit


def test_the_band_is_named_in_the_unit_that_it_was_cut_in():
    hertz = [1, 10, 100, 1000]
    data = Samples.of(hertz, [1 / (1 - 2j * pi * f) for f in hertz], "Hz")
    assert "The band 5 to 500 Hz keeps 2 of 4 rows" in audit([-1], [1], band=(5, 500), data=data).summary()
