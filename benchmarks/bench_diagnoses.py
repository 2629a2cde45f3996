"""How often does a box miss the truth under much noise, and how often does an audit name a slip that is not there?"""

from concurrent.futures import ProcessPoolExecutor

import numpy as np
from common import show
from trials import media, slips

from precise_stieltjes import bounds
from precise_stieltjes.from_data.preparation import as_samples
from precise_stieltjes.from_data.reading import Reading

COUNT = 200


def under_much_noise(seed):
    """Whether the truth is in three boxes; whether it is within the stated distance; whether the noise was accepted."""
    generator = np.random.default_rng([24, seed])
    truth = media.truth_of(media.KINDS[seed % 4], generator)
    omega = media.frequencies(generator, int(10 ** generator.uniform(2, 3)))
    sigma, values = generator.uniform(0.01, 0.3), truth.permeability(omega).astype(complex)
    data = media.with_noise(values, sigma, generator, within=False)
    at = omega[0] * (omega[-1] / omega[0]) ** generator.uniform(0, 1, 3)
    found = bounds(omega, data, at=at, noise=sigma)
    pairs = zip(found.boxes, truth.permeability(at).astype(complex), strict=True)
    is_inside = all(box.real[0] <= f.real <= box.real[1] and box.imag[0] <= f.imag <= box.imag[1] for box, f in pairs)
    reading = Reading(as_samples(omega, data, None), sigma)
    distance = np.linalg.norm(reading.allowed.norm.weights * (values - data)) / float(reading.floats.value_unit)
    return is_inside, distance <= reading.allowed.radius, found.within_noise


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        counts = np.sum(list(pool.map(under_much_noise, range(COUNT))), axis=0)
        junk, honest, slipped = (
            list(pool.map(trial, range(COUNT), chunksize=20))
            for trial in (slips.on_junk, slips.on_another_band, slips.on_a_true_slip)
        )
    headings = ("truth in all three boxes", "truth within the distance", "noise accepted")
    show(f"{COUNT} files of 100 to 1,000 rows, with 1% to 30% noise", headings, [counts])
    named = [words in " ".join(causes) for causes, words, _ in slipped if causes]
    rows = [
        ("junk", sum(each is not None for each in junk), 0, sum(map(bool, junk))),
        ("for another band", sum(each is not None for each in honest), 0, sum(map(bool, honest))),
        ("with a slip", sum(each[0] is not None for each in slipped), sum(named), len(named) - sum(named)),
    ]
    show(f"{COUNT} tables of each kind", ("tables", "with a great error", "named rightly", "named wrongly"), rows)
    assert counts[0] >= 0.95 * COUNT and not any(row[-1] for row in rows)
