# Writes r-reference.json: R's answers on the tables that ship in examples/.
# Run from the project's root: Rscript estimators/src/test/R/reference.R
suppressMessages({library(MASS); library(quantreg); library(robustbase); library(sandwich); library(jsonlite)})

answers <- function(name, target) {
  table <- read.csv(file.path("examples", paste0(name, ".csv")))
  y <- table[[target]]
  features <- as.matrix(table[names(table) != target])
  x <- cbind(1, features)
  m <- function(psi) unname(coef(rlm(x, y, psi = psi, acc = 1e-10, maxit = 5000)))
  ols <- lm(y ~ features)
  result <- list(target = target, ols = unname(coef(ols)), ols_hc3 = unname(sqrt(diag(vcovHC(ols, "HC3")))),
                 huber = m(psi.huber), tukey = m(psi.bisquare), hampel = m(psi.hampel),
                 l1_objective = sum(abs(rq.fit(x, y, method = "fn")$residuals)))
  set.seed(1)
  h <- (nrow(x) + ncol(x) + 1) %/% 2
  lts <- ltsReg(features, y, nsamp = 5000, mcd = FALSE)
  result$lts_objective <- sum(sort((y - x %*% lts$raw.coefficients)^2)[1:h])
  mm <- lmrob.fit(x, y, lmrob.control(nResample = 5000, k.max = 5000, max.it = 5000, refine.tol = 1e-10, rel.tol = 1e-10, cov = "none"))
  c(result, list(s_scale = mm$scale, mm = unname(coef(mm))))
}

write_json(list(stackloss = answers("stackloss", "stack.loss"), longley = answers("longley", "TOTEMP")),
           "estimators/src/test/resources/org/robustls/estimators/r-reference.json", digits = NA, auto_unbox = TRUE, pretty = TRUE)
