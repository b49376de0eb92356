"""A plate-fin heat sink in forced air, standing in for a slow simulator.

Each line of input is fin height, thickness and gap in millimetres. Each line of output is mass in grams,
conductance in W/K and pressure drop in pascals. An optional argument is a delay per evaluation, in seconds.
"""
import math
import sys
import time

WIDTH, LENGTH, BASE = 0.08, 0.10, 0.004  # m
CONDUCTIVITY, DENSITY = 200.0, 2700.0  # aluminium
AIR_CONDUCTIVITY, AIR_VISCOSITY, APPROACH_SPEED = 0.026, 1.85e-5, 2.0


def simulate(height: float, thickness: float, gap: float) -> tuple[float, float, float]:
    fins = (WIDTH + gap) / (thickness + gap)
    # Fully developed laminar flow between parallel plates has a Nusselt number of 7.54.
    film = 7.54 * AIR_CONDUCTIVITY / (2 * gap)
    decay = height * math.sqrt(2 * film / (CONDUCTIVITY * thickness))
    conductance = film * LENGTH * fins * 2 * height * math.tanh(decay) / decay
    speed = APPROACH_SPEED * (thickness + gap) / gap
    pressure_drop = 12 * AIR_VISCOSITY * speed * LENGTH / gap**2
    mass = 1000 * DENSITY * LENGTH * (WIDTH * BASE + fins * height * thickness)
    return mass, conductance, pressure_drop


delay = float(sys.argv[1]) if len(sys.argv) > 1 else 0.0
for line in sys.stdin:
    time.sleep(delay)
    # Without the flush the answer would wait in a buffer, and ParetoGate would wait for it.
    print(*simulate(*(float(word) / 1000 for word in line.split())), flush=True)
