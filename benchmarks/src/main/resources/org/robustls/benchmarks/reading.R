# Times whole processes on a CSV of 1,000,000 x 20, by turns and with two threads each, and compares their answers.
robustls <- commandArgs(TRUE)[1]
table <- tempfile(fileext = ".csv"); ours <- tempfile(fileext = ".csv"); theirs <- tempfile(fileext = ".rds")
set.seed(1)
x <- matrix(round(rnorm(2e7), 6), 1e6)
data.table::fwrite(data.frame(x, y = round(rowSums(x) + rt(1e6, 3), 6)), table)
peer <- "f <- commandArgs(TRUE); fit <- estimatr::lm_robust(y ~ ., data.table::fread(f[1], nThread = 2), se_type = 'HC3')
  saveRDS(cbind(coef(fit), fit$std.error), f[2])"
seconds <- function(command, arguments, settings) {
  system.time(stopifnot(system2(command, shQuote(arguments), env = settings, stdout = FALSE, stderr = FALSE) == 0))[["elapsed"]]
}
race <- function() {
  unlink(ours)
  c(seconds(robustls, c("fit", table, "--target", "y", "--estimator", "ols", "--export", ours), "JAVA_OPTS=-XX:ActiveProcessorCount=2"),
    seconds("Rscript", c("-e", peer, table, theirs), "OMP_NUM_THREADS=2"))
}
invisible(race())
times <- apply(replicate(5, race()), 1, median)
cat(sprintf("ours %.2f s, fread and lm_robust %.2f s, ours / peer %.2f\n", times[1], times[2], times[1] / times[2]))
stopifnot(all.equal(unname(as.matrix(read.csv(ours)[c("estimate", "std.error")])), unname(readRDS(theirs)), tolerance = 1e-8))
