"""Prints the least cost of a matrix of little-endian doubles, and the median time to find it."""

import statistics
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment

path, size, runs = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
costs = numpy.fromfile(path, dtype="<f8").reshape(size, size)
seconds = []
for _ in range(runs):
    began = time.perf_counter()
    rows, columns = linear_sum_assignment(costs)
    seconds.append(time.perf_counter() - began)
print(float(costs[rows, columns].sum()), statistics.median(seconds))
