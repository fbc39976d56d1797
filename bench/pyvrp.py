"""Solves a VRPLIB file with PyVRP's default parameters, and writes the routes as a .sol file."""

import os
import sys

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
import pyvrp
from pyvrp.constants import MAX_VALUE
from pyvrp.stop import MaxRuntime

path, rounding, seconds, seed, out = sys.argv[1:]
data = pyvrp.read(path, round_func=rounding)

# Skills are read as arcs that cost MAX_VALUE, on which solve stalls for minutes before its clock starts.
if any(m.max() >= MAX_VALUE for m in data.distance_matrices()):
    data = data.replace(
        distance_matrices=[numpy.minimum(m, 10**9) for m in data.distance_matrices()],
        duration_matrices=[numpy.minimum(m, 10**9) for m in data.duration_matrices()],
    )
best = pyvrp.solve(data, MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False).best

# The name of a vehicle type lists the file's vehicles that are of that type, from 0.
unused = [kind.name.split(",") for kind in data.vehicle_types()]
with open(out, "w") as file:
    for route in best.routes():
        places = [data.client(visit.idx).location for visit in route if visit.type == pyvrp.ActivityType.CLIENT]
        print(f"Route #{int(unused[route.vehicle_type()].pop(0)) + 1}:", *places, file=file)
    print("Cost", best.distance_cost(), file=file)
