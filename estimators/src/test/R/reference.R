# Writes r-reference.json: R's answers on the tables that ship in examples/, and on tables made up here.
# Run from the project's root: Rscript estimators/src/test/R/reference.R
suppressMessages({library(MASS); library(quantreg); library(robustbase); library(sandwich); library(jsonlite)})

answers <- function(name, target, folder = "examples") {
  table <- read.csv(file.path(folder, paste0(name, ".csv")))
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
  errors <- sqrt(diag(robustbase:::.vcov.avar1(mm, x)))
  c(result, list(s_scale = mm$scale, mm = unname(coef(mm)), mm_errors = unname(errors)))
}

write_json(list(stackloss = answers("stackloss", "stack.loss"), longley = answers("longley", "TOTEMP")),
           "estimators/src/test/resources/org/robustls/estimators/r-reference.json", digits = NA, auto_unbox = TRUE, pretty = TRUE)

made_up <- "estimators/src/test/resources/made-up"
dir.create(made_up, showWarnings = FALSE)
table_of <- function(name, n, d, spoil) {
  set.seed(n)
  x <- matrix(rnorm(n * d), n, dimnames = list(NULL, paste0("x", 1:d)))
  table <- spoil(data.frame(x, y = drop(x %*% (1:d))))
  write.csv(round(table, 3), file.path(made_up, paste0(name, ".csv")), row.names = FALSE, quote = FALSE)
  setNames(list(answers(name, "y", made_up)), name)
}
write_json(c(table_of("heavy", 700, 6, function(t) within(t, y <- y + rt(700, 2))),
             table_of("skewed", 200, 3, function(t) within(t, y <- y + rlnorm(200) * exp(x1 / 2))),
             table_of("leverage", 75, 3, function(t) within(t, { y <- y + rnorm(75); x1[1:12] <- x1[1:12] + 15 })),
             table_of("small", 20, 4, function(t) within(t, y <- y + rnorm(20) + 20 * (1:20 < 4)))),
           file.path(made_up, "r-reference.json"), digits = NA, auto_unbox = TRUE, pretty = TRUE)
