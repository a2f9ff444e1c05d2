"""The peer of the row `propagate`: SciPy's DOP853 in the interaction picture.

Reads one JSON object from standard input, and prints the field at the distance for each tolerance,
with the least mean CPU time of a call in ms.
"""

import json
import sys
import time

import numpy as np
import scipy
from scipy.fft import fft, fftfreq, ifft
from scipy.integrate import DOP853


def propagate(q, dt, distance, tolerance):
    linear = -1j * (2 * np.pi * fftfreq(q.size, dt)) ** 2

    def rate(z, modes):
        turn = np.exp(linear * z)
        field = ifft(turn * modes)
        return 2j * turn.conj() * fft((field.real**2 + field.imag**2) * field)

    start = fft(q)
    solver = DOP853(rate, 0, start, distance, rtol=tolerance, atol=tolerance * abs(start).max())
    while solver.status == "running":
        solver.step()
    return ifft(np.exp(linear * distance) * solver.y)


def measure(task, tolerance):
    q = np.array(task["re"]) + 1j * np.array(task["im"])
    times = []
    for _ in range(task["calls"]):
        begin = time.process_time()
        field = propagate(q, task["dt"], task["distance"], tolerance)
        times.append(1000 * (time.process_time() - begin))
    return {"time": min(times), "re": field.real.tolist(), "im": field.imag.tolist()}


task = json.load(sys.stdin)
runs = [measure(task, tolerance) for tolerance in task["tolerances"]]
json.dump({"version": scipy.__version__, "runs": runs}, sys.stdout)
