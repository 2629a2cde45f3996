"""Write foam.csv: the dynamic permeability of an acoustic foam in air, as a careful measurement might give it.

It is the JKD model with K₀ = 1.5e-9 m², α∞ = 1.3 and Λ = 8e-5 m, with 0.3% noise and one bad row, for e^{+iωt}.
"""

import numpy as np

from precise_stieltjes import JKD, Medium

foam = JKD(
    Medium(phi="0.95", alpha_inf="1.3", k0="1.5e-9", viscous_length="8e-5", viscosity="1.8e-5", fluid_density="1.2")
)
frequencies = np.geomspace(20, 40_000, 45).round(1)
generator = np.random.default_rng(1)
noise = 0.003 * (generator.normal(size=45) + 1j * generator.normal(size=45)) / np.sqrt(2)
noise[30] += 0.04
values = np.array([complex(foam.K(2 * np.pi * f)) for f in frequencies]).conj() * (1 + noise)

with open("foam.csv", "w", encoding="utf-8") as file:
    print("Open-cell foam, simulated\nf (Hz),Re K (m²),Im K (m²)", file=file)
    for frequency, value in zip(frequencies, values, strict=True):
        print(f"{frequency},{value.real:.5e},{value.imag:.5e}", file=file)
