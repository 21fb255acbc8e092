# Writes a made-up panel, R's fits of it with weights and clusters, and R's reading of generated formulas.
# Run from the project's root: Rscript models/src/test/R/reference.R
suppressMessages({library(MASS); library(estimatr); library(sandwich); library(survey); library(quantreg)
                  library(splines); library(jsonlite)})
folder <- "models/src/test/resources/r"
dir.create(folder, showWarnings = FALSE)
store <- function(rows, name) {
  lines <- sapply(rows, toJSON, digits = I(12), auto_unbox = TRUE)
  writeLines(c("[", paste0(lines, c(rep(",", length(lines) - 1), "")), "]"), file.path(folder, name))
}

set.seed(16)
n <- 240
panel <- data.frame(firm = sample(18, n, TRUE, (1:18)^1.2), year = sample(2001:2012, n, TRUE),
                    arm = sample(c("control", "treated"), n, TRUE), region = sample(c("east", "north", "west"), n, TRUE),
                    size = sample(3, n, TRUE), x = round(rnorm(n), 4), z = round(rlnorm(n), 4),
                    `my age` = round(runif(n, 20, 60), 2), w = round(rlnorm(n, 0, 0.7), 3),
                    f = sample(0:4, n, TRUE), check.names = FALSE)
panel$y <- with(panel, round(30 + x + (arm == "treated") * (1 + x) + rnorm(18)[firm] + rt(n, 3) * exp(x / 3), 5))
write.csv(panel, "examples/panel.csv", row.names = FALSE)
repeated <- panel[rep(1:n, panel$f), ]

model <- y ~ arm * x + region
fits <- list()
keep <- function(oracle, estimator, errors, fit, se = NULL, df = NULL, weights = "", clusters = character(),
                 formula = model) {
  fits[[length(fits) + 1]] <<- Filter(Negate(is.null), list(
    oracle = oracle, formula = deparse1(formula), estimator = estimator, errors = errors, weights = weights,
    clusters = I(clusters), coefficients = unname(coef(fit)), se = if (length(se)) unname(se),
    df = if (length(df)) rep(unname(df), length.out = length(coef(fit)))))
}
root <- function(covariance) sqrt(diag(covariance))

# Frequency weights are checked on the table with its rows repeated.
for (weights in c("", "w precision", "f frequency")) {
  rows <- if (weights == "f frequency") repeated else panel
  rows$given <- if (weights == "w precision") rows$w else 1
  plain <- lm(model, rows, weights = given)
  keep("lm", "ols", "classical", plain, root(vcov(plain)), plain$df.residual, weights)
  for (type in c("HC0", "HC1", "HC2", "HC3")) {
    keep("vcovHC", "ols", tolower(type), plain, root(vcovHC(plain, type)), plain$df.residual, weights)
  }
  for (type in c("CR0", "stata", "CR2")) for (formula in c(model, y ~ x + z + factor(firm))) {
    fit <- if (weights == "w precision") lm_robust(formula, rows, weights = w, clusters = firm, se_type = type)
           else lm_robust(formula, rows, clusters = firm, se_type = type)
    keep("lm_robust", "ols", switch(type, CR0 = "cr0", stata = "cr1", CR2 = ""), fit, fit$std.error, fit$df, weights,
         "firm", formula)
  }
  keep("vcovCL", "ols", "cr1", plain, root(vcovCL(plain, rows[c("firm", "year")], type = "HC1", multi0 = FALSE)), 11,
       weights, c("firm", "year"))
  if (weights != "f frequency") {
    keep("NeweyWest", "ols", "newey-west:lags=5", plain, root(NeweyWest(plain, 5, prewhite = FALSE)),
         plain$df.residual, weights)
  }
  for (psi in c("huber", "tukey")) {
    fit <- rlm(model, rows, weights = given, psi = if (psi == "huber") psi.huber else psi.bisquare, acc = 1e-13, maxit = 5000)
    keep("rlm", psi, "", fit, weights = weights)
    # R's sandwich takes the scale as known, and so does ours once the threshold is given.
    if (psi == "huber" && weights != "w precision") {
      keep("vcovCL of rlm", sprintf("huber:threshold=%.15g", 1.345 * fit$s), "cr0", fit,
           root(vcovCL(fit, rows$firm, type = "HC0", cadjust = FALSE)), 17, weights, "firm")
    }
  }
  # A precision scales a row by its root, and rq by the weight itself.
  for (level in c(0.25, 0.5, 0.9)) {
    fit <- if (weights == "w precision") rq(model, level, rows, weights = sqrt(w)) else rq(model, level, rows)
    keep("rq", paste0("quantile:level=", level), "", fit, summary(fit, se = "ker")$coefficients[, 2], nrow(rows) - 6, weights)
  }
}
for (clusters in list(character(), "firm")) {
  fit <- svyglm(model, svydesign(if (length(clusters)) ~firm else ~1, weights = ~w, data = panel))
  keep("svyglm", "ols", if (length(clusters)) "survey" else "", fit, root(vcov(fit)), fit$df.residual, "w sampling", clusters)
}
# Only the coefficients: rq's errors are not design-based.
keep("rq", "quantile:level=0.9", "", rq(model, 0.9, panel, weights = w), weights = "w sampling")
store(fits, "fits.json")

# Two spaces of one rank that leave the same residuals of a random response are the same.
spline <- function(x, df) bs(x, df = df)
atoms <- c("x", "z", "`my age`", "arm", "region", "factor(size)", "arm", "region", "log(z)", "log1p(z)", "sqrt(z)",
           "I(x^2)", "I(x * z - 1)", "I(x - mean(x))", "scale(z)", "I(x > 0)", "poly(x, 2, raw = TRUE)", "spline(z, 4)",
           'relevel(factor(region), ref = "west")')
part <- function(depth) {
  if (depth == 0 || runif(1) < 0.25) return(sample(atoms, 1))
  operator <- sample(c("+", "-", ":", "*", "/", "^"), 1, prob = c(4, 1, 3, 3, 0.5, 1))
  if (operator == "^") return(sprintf("(%s + %s)^%d", part(depth - 1), part(depth - 1), sample(2:3, 1)))
  sprintf(if (runif(1) < 0.5) "(%s %s %s)" else "%s %s %s", part(depth - 1), operator, part(depth - 1))
}
formulas <- list()
while (length(formulas) < 400) {
  text <- paste0(sample(c("y", "log(y)", "I(y / z)"), 1, prob = c(4, 1, 1)), " ~ ",
                 sample(c("", "0 + ", ". - firm - f + "), 1, prob = c(6, 2, 1)), part(3),
                 sample(c("", " - 1", " + offset(log(z))"), 1, prob = c(8, 1, 1)))
  x <- model.matrix(as.formula(text), panel)
  if (ncol(x) == 0 || ncol(x) > 60) next
  singular <- svd(sweep(x, 2, pmax(sqrt(colSums(x^2)), 1e-300), "/"))$d
  # Where the rank is a matter of tolerance, there is no truth to compare with.
  if (any(singular > 1e-12 & singular < 1e-5)) next
  fit <- lm(as.formula(text), panel)
  formulas[[length(formulas) + 1]] <- list(formula = text,  rank = fit$rank, squares = deviance(fit))
}
store(formulas, "formulas.json")

plain <- lm(model, panel)
joint <- anova(lm(y ~ arm * x, panel), plain)
contrast <- lm_robust(y ~ arm * I(x - 1) + region, panel, clusters = firm)
band <- predict(plain, panel[1:3, ], interval = "confidence", level = 0.9)
write_json(list(term = list(f = joint$F[2], p = joint$`Pr(>F)`[2]),
                contrast = as.list(unlist(tidy(contrast)[2, c("estimate", "std.error", "df", "p.value")])),
                lower = unname(band[, 2]), upper = unname(band[, 3])),
           file.path(folder, "tests.json"), digits = I(12), auto_unbox = TRUE, pretty = TRUE)
