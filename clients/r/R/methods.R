print.robustls <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat("\nCall:\n", deparse1(x$call, "\n", 80L), "\n\nCoefficients, by ", x$estimator, ":\n", sep = "")
  print(format(coef(x), digits = digits), print.gap = 2L, quote = FALSE)
  cat(if (!x$converged) "The fit did not converge.\n", "\n", sep = "")
  invisible(x)
}

summary.robustls <- function(object, ...) {
  refuse_unused(...)
  known <- inference(object)
  structure(
    list(
      call = object$call,
      coefficients = cbind(
        Estimate = coef(object), `Std. Error` = known$standard_errors,
        `t value` = known$statistics, `Pr(>|t|)` = known$p_values
      ),
      df = stats::setNames(known$degrees_of_freedom, names(coef(object))),
      sigma = known$scale, r.squared = known$r_squared, adj.r.squared = known$adjusted_r_squared,
      fstatistic = stats::setNames(known$joint_test[1:3], c("value", "numdf", "dendf")),
      errors = known$inference, text = counting_missing(object, known$summary)
    ),
    class = "summary.robustls"
  )
}

# Java never saw the rows that R dropped.
counting_missing <- function(object, text) {
  sub(", missing: 0, trimmed", paste0(", missing: ", length(object$na.action), ", trimmed"), text, fixed = TRUE)
}

print.summary.robustls <- function(x, ...) {
  cat("\nCall:\n", deparse1(x$call, "\n", 80L), "\n\n", x$text, "\n", sep = "")
  invisible(x)
}

vcov.robustls <- function(object, complete = TRUE, ...) {
  refuse_unused(...)
  names <- names(coef(object))
  kept <- complete | !is.na(coef(object))
  whole <- matrix(ask(object, "covariance")$covariance, length(names), dimnames = list(names, names))
  whole[kept, kept, drop = FALSE]
}

confint.robustls <- function(object, parm, level = 0.95, ...) {
  refuse_unused(...)
  known <- inference(object, level)
  ends <- cbind(known$lower, known$upper)
  percents <- format(100 * (1 + c(-level, level)) / 2, trim = TRUE, scientific = FALSE, digits = 3)
  dimnames(ends) <- list(names(coef(object)), paste(percents, "%"))
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

nobs.robustls <- function(object, ...) object$nobs

formula.robustls <- function(x, ...) if (length(x$effects) > 0) x$formula else formula(x$terms)

model.matrix.robustls <- function(object, ...) model.matrix(object$terms, object$model, object$contrasts)

# For each row of the model frame; NA for one that the fit set aside.
by_row <- function(object, name) {
  values <- object$rows[[name]][match(positions(object$model), object$rows$lines)]
  stats::setNames(values, row.names(object$model))
}

# As in lm, a row of weight zero has a fitted value too.
fitted_rows <- function(object) {
  values <- by_row(object, "fitted")
  aside <- is.na(values)
  if (any(aside)) {
    values[aside] <- suppressWarnings(predicted(object, object$model), classes = "robustls_warning")[aside]
  }
  values
}

residual_rows <- function(object) {
  values <- by_row(object, "residuals")
  aside <- is.na(values)
  if (any(aside)) values[aside] <- (response_of(object$model) - fitted_rows(object))[aside]
  values
}

fitted.robustls <- function(object, ...) {
  refuse_unused(...)
  stats::napredict(object$na.action, fitted_rows(object))
}

residuals.robustls <- function(object, type = "response", ...) {
  match.arg(type)
  refuse_unused(...)
  stats::naresid(object$na.action, residual_rows(object))
}

weights.robustls <- function(object, type = c("prior", "robustness"), ...) {
  values <- if (match.arg(type) == "prior") weights_of(object$model) else by_row(object, "robustness_weights")
  if (!is.null(values)) stats::napredict(object$na.action, values)
}
