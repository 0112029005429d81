"""scikit-learn on the job of `plumbline surface DATA --at TARGETS -o OUT`, with one Matern kernel."""
import sys

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

mode, data, targets, out = sys.argv[1:]
data, targets = (np.loadtxt(name, delimiter=",", skiprows=1) for name in (data, targets))
kernel = Matern(10 * 3**0.5, nu=1.5)
if mode == "fixed":
    model = GaussianProcessRegressor(kernel, alpha=0.01, optimizer=None)
else:
    model = GaussianProcessRegressor(ConstantKernel() * kernel + WhiteKernel(0.1), normalize_y=True)
model.fit(data[:, :2] / 1000, data[:, 2])
result = np.column_stack(model.predict(targets[:, :2] / 1000, return_std=True))
np.savetxt(out, result, delimiter=",", header="value,sigma")
