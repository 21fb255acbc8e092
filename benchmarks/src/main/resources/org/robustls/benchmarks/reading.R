# Times whole processes, by turns and with two threads each: a CSV of 1,000,000 x 20 against fread and feols,
# whose answers it compares, and then our own fits with few and many levels.
robustls <- commandArgs(TRUE)[1]
ours <- tempfile(fileext = ".csv"); theirs <- tempfile(fileext = ".rds")
written <- function(rows) {
  file <- tempfile(fileext = ".csv")
  data.table::fwrite(rows, file)
  file
}
seconds <- function(command, arguments, settings) {
  system.time(stopifnot(system2(command, shQuote(arguments), env = settings, stdout = FALSE, stderr = FALSE) == 0))[["elapsed"]]
}
fit <- function(...) seconds(robustls, c("fit", ...), "JAVA_OPTS=-XX:ActiveProcessorCount=2")
medians <- function(race) {
  race()
  apply(replicate(5, race()), 1, median)
}

set.seed(1)
x <- matrix(round(rnorm(2e7), 6), 1e6)
table <- written(data.frame(x, y = round(rowSums(x) + rt(1e6, 3), 6)))
peer <- "f <- commandArgs(TRUE); rows <- data.table::fread(f[1], nThread = 2)
  fit <- fixest::feols(reformulate(setdiff(names(rows), 'y'), 'y'), rows, vcov = 'hetero', nthreads = 2)
  saveRDS(cbind(coef(fit), fixest::se(fit)), f[2])"
times <- medians(function() c(fit(table, "--target", "y", "--estimator", "ols", "--errors", "hc1", "--export", ours),
                              seconds("Rscript", c("-e", peer, table, theirs), "OMP_NUM_THREADS=2")))
cat(sprintf("ours %.2f s, fread and feols %.2f s, ours / peer %.2f\n", times[1], times[2], times[1] / times[2]))
stopifnot(all.equal(unname(as.matrix(read.csv(ours)[c("estimate", "std.error")])), unname(readRDS(theirs)), tolerance = 1e-8))

grouped <- function(n, levels) {
  g <- sample(rep_len(seq_len(levels), n))
  x <- round(rnorm(n), 6)
  written(data.frame(y = round(x + sin(g) + rt(n, 3), 6), x, g))
}
for (case in list(list("y ~ x + factor(g)", 8000, 1600), list("y ~ x + factor(g)", 32000, 1600), list("y ~ x | g", 200000, 50000))) {
  tables <- c(grouped(case[[2]], 20), grouped(case[[2]], case[[3]]))
  for (estimator in c("ols", "huber", "auto")) {
    times <- medians(function() sapply(tables, fit, "--formula", case[[1]], "--estimator", estimator))
    cat(sprintf("%s, %s, %d rows: %.2f s with 20 levels, %.2f s with %d, ratio %.1f\n",
                estimator, case[[1]], case[[2]], times[1], times[2], case[[3]], times[2] / times[1]))
  }
}
