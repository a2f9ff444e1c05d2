"""Writes files with NumPy and SciPy into a folder, and prints what they read in ours."""
import io
import json
import os
import sys
import tarfile

import numpy as np
from scipy.io import loadmat, savemat, wavfile

os.chdir(sys.argv[1])

# Every value is exact in half precision, and in 8 bits with a range of ±1.
t = np.arange(6) * 0.25
q = np.array([0.5, -0.25, 0.125, 0, 0.75, -1]) + 1j * np.array([0, 0.5, -0.5, 0.25, -0.125, 0.5])
table = np.column_stack([t, q.real, q.imag])
pairs = table[:, 1:]

np.save("columns.npy", table)
np.save("rows.npy", table.T.copy())
np.save("fortran.npy", np.asfortranarray(table.astype(">f4")))
np.save("half.npy", table.astype("f2"))
np.save("complex.npy", np.column_stack([t, q]).astype(">c16"))
np.save("records.npy", np.rec.fromarrays([q, t], dtype=[("q", "c8"), ("t", ">f8")]))
with open("version3.npy", "wb") as file:
    np.lib.format.write_array(file, table, version=(3, 0))
np.savez("plain.npz", noise=q.imag, q=q, t=t, other=np.ones(9), note="text", junk=np.array([{}]))
np.savez("nameless.npz", t, q)
np.savez_compressed("packed.npz", re=q.real, im=q.imag, fs=4)
savemat("plain.mat", {"q": q, "dt": 0.25, "cell": np.array([t[:2], "a"], dtype=object)})
savemat("packed.mat", {"run": {"data": {"Q": q.imag, "I": q.real}, "time": t}}, do_compression=True)
savemat("matrix.mat", {"data": table.astype("f4")})
wavfile.write("float.wav", 4, pairs)
wavfile.write("int16.wav", 4, (pairs * 2**15).astype("i2"))
wavfile.write("uint8.wav", 4, (pairs * 128 + 128).astype("u1"))
with tarfile.open("archive.sigmf", "w") as archive:
    meta = {"global": {"core:datatype": "ci16_be", "core:sample_rate": 4}, "captures": []}
    parts = {"meta": json.dumps(meta).encode(), "data": (pairs * 2**15).astype(">i2").tobytes()}
    for part, data in parts.items():
        entry = tarfile.TarInfo(f"{'long' * 30}/one.sigmf-{part}")
        entry.size = len(data)
        archive.addfile(entry, io.BytesIO(data))
np.savetxt("complex.txt", np.column_stack([t, q]))

np.save("other-object.npy", np.array([1, None]))
np.savez("other-spectrum.npz", b=q / 4, xi=t, kappa=-1)
savemat("other-grating.mat", {"wavelength_nm": 1550 + t, "R": t / 2, "z": t, "coupling": q})
np.savez("other-coefficient.npz", V=t * t, radius=t)


def listed(array):
    array = np.asarray(array)
    if array.dtype.kind == "c":
        array = np.stack([array.real, array.imag], axis=-1)
    return array.tolist()


npz = np.load("ours/spectrum.npz")
mat = loadmat("ours/spectrum.mat", simplify_cells=True)
paths = ["format", "grid.dt", "warnings.message", "boundStates.lambda", "continuous.b"]
seen = {"npz": {}, "mat": {}}
for path in paths:
    value = mat
    for name in path.split("."):
        value = value[name]
    seen["npz"][path], seen["mat"][path] = listed(npz[path]), listed(value)
print(json.dumps(seen))
