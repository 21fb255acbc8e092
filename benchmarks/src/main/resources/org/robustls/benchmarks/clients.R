# Times whole calls of the R package, transfer included, on normal features with t(3) noise.
set.seed(1)
sample_of <- function(rows, width) {
  x <- matrix(rnorm(rows * width), rows)
  data.frame(x, y = rowSums(x) + rt(rows, 3))
}
millis <- function(job, calls) {
  replicate(calls, {
    start <- Sys.time()
    job()
    1000 * as.double(Sys.time() - start, units = "secs")
  })
}
huber <- function() robustls::robustls(y ~ ., rows, "huber")
mm <- function() robustls::robustls(y ~ ., rows, "mm")
rlm <- function() MASS::rlm(y ~ ., rows)
# lmrob always computes its covariance.
mm_with_errors <- function() vcov(mm())
lmrob <- function() robustbase::lmrob(y ~ ., rows)

rows <- sample_of(1000, 10)
times <- millis(huber, 2001)
cat(sprintf("R, 1000 x 10: %.0f ms at first, %.2f in calls 2 to 20, and %.2f in the last half of 2000\n",
            times[1], median(times[2:20]), median(times[-(1:1000)])))

rounds <- sapply(1:15, function(round) {
  rows <<- sample_of(10000, 20)
  stopifnot(max(abs(coef(huber()) - coef(rlm())), abs(coef(mm()) - coef(lmrob()))) < 1e-3)
  mapply(function(job, calls) median(millis(job, calls)), c(huber, rlm, mm_with_errors, lmrob), c(40, 10, 10, 1))
})
for (k in c(1, 3)) {
  cat(sprintf("R %s, 10000 x 20: %.2f ms against %.1f of %s, %.1f times as fast\n", c("huber", "", "mm")[k],
              median(rounds[k, ]), median(rounds[k + 1, ]), c("rlm", "", "lmrob")[k], median(rounds[k + 1, ] / rounds[k, ])))
}
