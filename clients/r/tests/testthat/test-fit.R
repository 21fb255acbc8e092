test_that("a fit has the digits of the command", {
  cases <- list(
    list(robustls(y ~ ., panel), NULL),
    list(
      robustls(sqrt(y) ~ arm * x + factor(f) + I(z^2), panel, "ols", cluster = firm, errors = "cr2"),
      c("--cluster=firm", "--errors=cr2")
    ),
    list(
      robustls(y ~ 0 + region + x, panel, "huber", w, weight_kind = "sampling"),
      c("--weights=w", "--weight-kind=sampling")
    ),
    list(
      robustls(y ~ x + offset(z), panel, weights = f, weight_kind = "frequency"),
      c("--weights=f", "--weight-kind=frequency")
    ),
    list(
      quietly(robustls(y ~ x + arm | firm + year^region, panel, "huber", w, cluster = ~ firm + year)),
      c("--weights=w", "--weight-kind=precision", "--cluster=firm,year")
    ),
    list(robustls(y ~ x + z, panel, "mm", seed = 7), "--seed=7")
  )
  for (case in cases) {
    fit <- case[[1]]
    model <- tempfile()
    expected <- printed(
      "fit", panel_file, "--formula", deparse1(fit$formula), "--estimator", fit$estimator, case[[2]],
      "--json", "--level=0.9", "--save", model
    )
    table <- quietly(generics::tidy(fit, conf.int = TRUE, conf.level = 0.9))
    expect_identical(table$estimate, numbers(expected$coefficients))
    expect_identical(table$std.error, numbers(expected$standard_errors))
    expect_identical(table$p.value, numbers(expected$p_values))
    expect_identical(table$conf.high, numbers(lapply(expected$intervals, `[[`, 2)))
    expect_identical(unname(sqrt(diag(quietly(vcov(fit))))), table$std.error)
    expect_identical(quietly(generics::glance(fit))$r.squared, expected$r_squared)
    theirs <- printed("predict", model, panel_file, "--interval=prediction")
    expect_identical(unname(quietly(predict(fit, panel))), exact_column(theirs, "prediction"))
    expect_identical(unname(fitted(fit)), exact_column(theirs, "prediction"))
    ours <- quietly(predict(fit, panel, "prediction", weights = ~w))
    expect_identical(unname(ours[, "upr"]), exact_column(theirs, "upper"))
  }
})

test_that("least squares is lm's, whatever the formula", {
  data <- panel
  data$x[c(3, 17)] <- NA
  data$w[5] <- 0
  data$`my \`age\`` <- data$z^3
  data$grade <- ordered(data$f)
  data$day <- as.Date("2020-01-01") + data$firm
  own <- function(values) cbind(y = sin(values), y = cos(values))
  formulas <- list(
    y ~ 1, y ~ x + z, y ~ 0 + x, y ~ poly(z, 3) + splines::bs(z^2 + f, 4), log(y) ~ region / x + offset(z),
    y ~ grade + C(factor(region), contr.sum) * x, y ~ `my \`age\`` + own(z) + day, I(y > 20) ~ (x > 0) + scale(z),
    y ~ . - day - grade, y ~ factor(firm) + factor(firm > 9) + x
  )
  for (formula in formulas) {
    theirs <- lm(formula, data, year > 2001, sqrt(w), na.exclude)
    ours <- quietly(robustls(
      if ("." %in% all.vars(formula)) formula(theirs) else formula, data, "ols", sqrt(w),
      subset = year > 2001, na.action = na.exclude, errors = "classical"
    ))
    for (method in c(coef, vcov, nobs, residuals, fitted, weights, model.matrix)) {
      expect_equal(method(ours), method(theirs), tolerance = 1e-6, info = deparse1(formula))
    }
    # lm's own confint goes by name, and so errs where two columns share one.
    reach <- qt(0.975, df.residual(theirs)) * sqrt(diag(vcov(theirs)))
    expect_equal(confint(ours)[, "97.5 %"], coef(theirs) + reach, tolerance = 1e-6, ignore_attr = "names")
    expect_equal(
      suppressWarnings(predict(ours, data[1:9, ], "confidence")),
      suppressWarnings(predict(theirs, data[1:9, ], interval = "confidence")),
      tolerance = 1e-6
    )
    expect_equal(suppressWarnings(predict(ours, data[1:9, ])), suppressWarnings(predict(theirs, data[1:9, ])))
  }
})

test_that("the summary is lm's in its numbers, and counts the missing rows", {
  data <- panel
  data$x[1:2] <- NA
  data$y[9] <- 1000
  ours <- summary(robustls(y ~ arm + x, data, "ols", errors = "classical"))
  theirs <- summary(lm(y ~ arm + x, data))
  for (name in c("coefficients", "sigma", "r.squared", "adj.r.squared", "fstatistic")) {
    expect_equal(ours[[name]], theirs[[name]], info = name)
  }
  fit <- robustls(y ~ arm + x, data, "tukey")
  expect_output(print(summary(fit)), "missing: 2.*\n +9 +0 ")
  expect_output(print(fit), "by tukey.*armtreated")
  expect_identical(weights(fit, "robustness")[["9"]], 0)
})

test_that("clusters and weights may be named in every usual way", {
  expected <- vcov(robustls(y ~ x, panel, "ols", w, firm))
  name <- "firm"
  inside <- function(labels) robustls(y ~ x, panel, "ols", w, cluster = labels)
  for (fit in list(
    robustls(y ~ x, panel, "ols", "w", ~firm), robustls(y ~ x, panel, "ols", panel$w, name),
    inside(1e15 + panel$firm), inside(factor(panel$firm)), inside(panel["firm"]),
    robustls(y ~ ., panel[c("y", "x", "w", "firm")], "ols", w, firm),
    with(panel, robustls(y ~ x, estimator = "ols", weights = w, cluster = firm)),
    update(robustls(y ~ z, panel, "ols", w, firm), . ~ x)
  )) {
    expect_equal(vcov(fit), expected, tolerance = 1e-14)
  }
})

test_that("a name may serve twice", {
  fit <- quietly(robustls(y ~ x | firm, panel, "ols", cluster = ~ year + firm))
  expect_output(print(quietly(summary(fit))), "clusters: year.* firm\n")
  expect_equal(suppressWarnings(coef(robustls(y ~ x + y, panel, "ols"))), coef(lm(y ~ x, panel)))
})

test_that("a very wide matrix is fitted", {
  x <- matrix(rnorm(40 * 9000), 40)
  y <- 5 * x[, 9000] + rnorm(40) / 10
  expect_identical(names(which.max(coef(quietly(robustls(y ~ x, estimator = "lasso:penalty=1"))))), "x9000")
})

test_that("augment puts each row's values beside it", {
  data <- panel
  data$x[2] <- NA
  fit <- robustls(y ~ x, data, "huber", cluster = firm)
  expect_named(generics::augment(fit), c("y", "x", ".fitted", ".resid", ".weight"))
  whole <- quietly(generics::augment(fit, data, interval = "confidence"))
  new <- quietly(generics::augment(fit, newdata = data, interval = "confidence"))
  expect_equal(whole[names(new)], new)
  expect_identical(whole$.resid[-2], unname(residuals(fit)))
})

test_that("errors and warnings are R's own", {
  refused <- function(code, message) expect_error(code, message, class = "robustls_invalid_input")
  refused(robustls(y ~ x, panel, "hubr"), "Did you mean 'huber'")
  refused(robustls(y ~ x, panel, c("ols", "mm")), "one value")
  refused(robustls(arm ~ x, panel), "one column of numbers")
  refused(robustls(cbind(y, z) ~ x, panel), "one column of numbers")
  refused(robustls(~x, panel), "needs a response")
  refused(robustls(y ~ x, panel, weights = -w), "cannot be negative")
  refused(robustls(y ~ I(1 / (f - 1)), panel), "Infinity in row")
  refused(robustls(y ~ x, panel[0, ]), "no rows")
  refused(robustls(y ~ x | firm, panel, "lts"), "fixed effects")
  refused(update(robustls(y ~ x | firm, panel), . ~ . + z), "without brackets")
  refused(robustls(y ~ x | firm[z], panel), "cannot group rows by firm")
  refused(robustls(y ~ x | firm * year, panel), "a\\^b for their pairs")
  refused(robustls(y ~ x, panel, cluster = ~ firm^f), "interaction")
  refused(robustls(y ~ x + (1 | firm), panel), "without brackets")
  expect_length(coef(robustls(y ~ x + (x > 0 | z > 0.5), panel)), 3)
  refused(predict(robustls(y ~ x, panel), new_data = panel), "new_data")
  expect_warning(robustls(y ~ x + I(2 * x), panel), "collinear", class = "robustls_warning")
})

test_that("a saved fit works in another process, and leaves the seed alone", {
  file <- tempfile()
  seed <- .Random.seed
  saveRDS(robustls(y ~ arm * x, panel, "mm"), file)
  expected <- confint(robustls(y ~ arm * x, panel, "mm"))
  shutdown()
  expect_identical(confint(readRDS(file)), expected)
  expect_identical(.Random.seed, seed)
  with_variable("JAVA_HOME", "/nonexistent", expect_identical(predict(readRDS(file), panel), fitted(readRDS(file))))
})
