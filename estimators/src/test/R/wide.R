# Writes wide-reference.json: glmnet's paths and conquer's fits on the tables of reference.R, and on a wide one.
# Run from the project's root: Rscript estimators/src/test/R/wide.R
suppressMessages({library(glmnet); library(conquer); library(jsonlite)})
folder <- "estimators/src/test/resources/made-up"
set.seed(1)
x <- matrix(rnorm(30 * 60), 30) %*% chol(0.6^abs(outer(1:60, 1:60, "-"))) %*% diag(1:60 / 10) + 3
write.csv(round(data.frame(x, y = x[, 10] - x[, 20] + x[, 30] + rt(30, 2)), 3), file.path(folder, "wide.csv"), row.names = FALSE, quote = FALSE)
read <- function(name) with(list(t = read.csv(file.path(folder, paste0(name, ".csv")))), list(x = as.matrix(t[names(t) != "y"]), y = t$y))

glmnet.control(fdev = 0, devmax = 1)
steps <- c(2, 10, 25, 50, 75, 100)
path <- function(table, mix, intercept) {
  fit <- with(read(table), glmnet(x, y, alpha = mix, intercept = intercept, thresh = 1e-22, maxit = 1e8))
  list(table = table, mix = mix, intercept = intercept, steps = steps - 1, penalties = fit$lambda[steps],
       coefficients = unname(t(as.matrix(coef(fit))[if (intercept) TRUE else -1, steps])))
}
smoothed <- function(table, level, bandwidth) {
  fit <- with(read(table), conquer(x, y, tau = level, h = bandwidth, tol = 1e-10, iteMax = 1e6))
  list(table = table, level = level, bandwidth = bandwidth, coefficients = fit$coeff)
}
each <- function(f, ...) unname(do.call(Map, c(f, expand.grid(..., stringsAsFactors = FALSE))))
write_json(list(glmnet = each(path, table = c("heavy", "wide"), mix = c(1, 0.3), intercept = c(TRUE, FALSE)),
                conquer = each(smoothed, table = c("heavy", "skewed"), level = c(0.5, 0.9), bandwidth = c(0.2, 1))),
           file.path(folder, "wide-reference.json"), digits = I(12), auto_unbox = TRUE)
