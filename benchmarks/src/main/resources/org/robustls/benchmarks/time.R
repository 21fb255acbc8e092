# Times one method on the samples in a file of doubles, each n x (d + 1) with the response last.
# Prints the milliseconds a fit, then the coefficients of each sample. Where R offers several
# algorithms, the fastest counts. Covariances and outlier diagnostics are switched off.
arguments <- commandArgs(TRUE)
if (arguments[1] != "feols") suppressMessages({library(MASS); library(robustbase); library(quantreg)})
n <- as.integer(arguments[3]); d <- as.integer(arguments[4]); count <- as.integer(arguments[5])
values <- array(readBin(arguments[2], "double", n * (d + 1) * count, endian = "big"), c(n, d + 1, count))
samples <- lapply(seq_len(count), function(k) list(x = values[, 1:d, k], y = values[, d + 1, k]))
if (arguments[1] %in% c("s", "mm")) control <- lmrob.control(cov = "none", compute.outlier.stats = NULL)
# The first two columns are the factors.
if (arguments[1] == "feols") samples <- lapply(samples, function(s) list(x = data.frame(y = s$y, s$x), y = NULL))
l1 <- function(method) function(x, y) rq.fit(x, y, method = method)$coefficients
# The first column is the intercept, which glmnet and conquer add by themselves.
if (grepl("glmnet|conquer", arguments[1])) samples <- lapply(samples, function(s) list(x = s$x[, -1], y = s$y))
last_of_path <- function(fit) c(tail(fit$lambda, 1), tail(fit$a0, 1), fit$beta[, length(fit$lambda)])
methods <- switch(arguments[1],
  cholesky = list(function(x, y) {
    root <- chol(crossprod(x))
    backsolve(root, backsolve(root, crossprod(x, y), transpose = TRUE))
  }),
  feols = list(function(x, y) {
    fit <- fixest::feols(y ~ X3 + X4 + X5 + X6 + X7 | X1 + X2, x, cluster = ~X1, notes = FALSE,
                         nthreads = as.integer(Sys.getenv("OMP_NUM_THREADS")))
    c(coef(fit), fixest::se(fit))
  }),
  svd = list(function(x, y) with(svd(x), v %*% (crossprod(u, y) / d))),
  conquer = list(function(x, y) conquer::conquer(x, y)$coeff),
  glmnet = list(function(x, y) last_of_path(glmnet::glmnet(x, y))),
  cv.glmnet = list(function(x, y) last_of_path(glmnet::cv.glmnet(x, y)$glmnet.fit)),
  lmrob = list(function(x, y) lmrob.fit(x, y, lmrob.control(cov = "none", compute.outlier.stats = NULL, fast.s.large.n = Inf))$coefficients),
  ols = list(function(x, y) .lm.fit(x, y)$coefficients),
  huber = list(function(x, y) rlm(x, y, psi = psi.huber)$coefficients),
  tukey = list(function(x, y) rlm(x, y, psi = psi.bisquare)$coefficients),
  l1 = lapply(if (n > 5000) c("fn", "pfn", "pfnb") else c("br", "fn", "pfnb"), l1),
  lts = list(function(x, y) ltsReg(x, y, intercept = FALSE, mcd = FALSE)$raw.coefficients),
  s = list(function(x, y) lmrob.S(x, y, control)$coefficients),
  mm = list(function(x, y) lmrob.fit(x, y, control)$coefficients))

set.seed(1)
for (name in c("conquer", "glmnet", "fixest")) if (grepl(name, sub("feols", "fixest", arguments[1]))) invisible(loadNamespace(name))
# pfnb can fail, and even crash R. So rivals run in forks, and one that fails is out of the race.
failed <- function(error) list(millis = Inf)
timed <- function(method) tryCatch(error = failed, {
  times <- c()
  while (sum(times) < 1.5 || (length(times) < 3 && sum(times) < 10)) {
    start <- Sys.time()
    fits <- suppressWarnings(lapply(samples, function(sample) method(sample$x, sample$y)))
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(millis = 1000 * median(times) / count, fits = fits)
})
forked <- function(method) suppressWarnings(parallel::mccollect(parallel::mcparallel(timed(method))))[[1]]
results <- Filter(is.list, lapply(methods, if (length(methods) > 1) forked else timed))
fastest <- results[[which.min(sapply(results, function(result) result$millis))]]
cat(fastest$millis, "\n")
for (fit in fastest$fits) cat(sprintf("%.17g", fit), "\n")
