"""Prints the seconds of one Cholesky factorisation by the system's LAPACK, in place."""
import sys
import time

import numpy as np
from scipy.linalg.lapack import dpotrf
from scipy.spatial.distance import cdist

sites = np.random.default_rng(1).random((int(sys.argv[1]), 2))
matrix = np.asfortranarray(np.exp(-cdist(sites, sites) / 0.2))
start = time.perf_counter()
_, info = dpotrf(matrix, lower=1, clean=0, overwrite_a=1)
print(time.perf_counter() - start)
sys.exit(info)
