# Times one method on the samples in a file of doubles, each n x (d + 1) with the response last.
# Prints the milliseconds a fit, then the coefficients of each sample. Where R offers several
# algorithms, the fastest counts. Covariances and outlier diagnostics are switched off.
suppressMessages({library(MASS); library(robustbase); library(quantreg)})
arguments <- commandArgs(TRUE)
n <- as.integer(arguments[3]); d <- as.integer(arguments[4]); count <- as.integer(arguments[5])
values <- array(readBin(arguments[2], "double", n * (d + 1) * count, endian = "big"), c(n, d + 1, count))
samples <- lapply(seq_len(count), function(k) list(x = values[, 1:d, k], y = values[, d + 1, k]))
control <- lmrob.control(cov = "none", compute.outlier.stats = NULL)
l1 <- function(method) function(x, y) rq.fit(x, y, method = method)$coefficients
methods <- switch(arguments[1],
  ols = list(function(x, y) .lm.fit(x, y)$coefficients),
  huber = list(function(x, y) rlm(x, y, psi = psi.huber)$coefficients),
  tukey = list(function(x, y) rlm(x, y, psi = psi.bisquare)$coefficients),
  l1 = lapply(if (n > 5000) c("fn", "pfn") else c("br", "fn"), l1),
  lts = list(function(x, y) ltsReg(x, y, intercept = FALSE, mcd = FALSE)$raw.coefficients),
  s = list(function(x, y) lmrob.S(x, y, control)$coefficients),
  mm = list(function(x, y) lmrob.fit(x, y, control)$coefficients))

set.seed(1)
results <- lapply(methods, function(method) {
  times <- c()
  while (length(times) < 1 || sum(times) < 1.5) {
    start <- Sys.time()
    fits <- suppressWarnings(lapply(samples, function(sample) method(sample$x, sample$y)))
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(millis = 1000 * median(times) / count, fits = fits)
})
fastest <- results[[which.min(sapply(results, function(result) result$millis))]]
cat(fastest$millis, "\n")
for (fit in fastest$fits) cat(sprintf("%.17g", fit), "\n")
