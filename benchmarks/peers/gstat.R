# gstat on the job of `plumbline surface DATA --at TARGETS --neighbours 30 -o OUT`, with the covariance given.
suppressMessages(library(gstat))
files <- commandArgs(trailingOnly = TRUE)
data <- read.csv(files[1], colClasses = "numeric")
targets <- read.csv(files[2], colClasses = "numeric")
model <- vgm(1, "Mat", 10000, kappa = 1.5, add.to = vgm(0.01, "Err", 0))
result <- krige(value ~ 1, ~ easting + northing, data, targets, model = model, nmax = 30, debug.level = 0)
write.csv(data.frame(value = result$var1.pred, sigma = sqrt(result$var1.var)), files[3], row.names = FALSE)
