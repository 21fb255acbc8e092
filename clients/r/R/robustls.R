robustls <- function(formula, data, estimator = "auto", weights, cluster, subset, offset,
                     weight_kind = c("precision", "frequency", "sampling"), errors = NULL,
                     independent_noise = FALSE, seed = 1, na.action = getOption("na.action"),
                     contrasts = NULL, plugins = character()) {
  call <- match.call()
  if (is.character(formula)) formula <- stats::as.formula(formula, parent.frame())
  if (missing(data)) data <- environment(formula)
  clusters <- cluster_expressions(call$cluster, data, parent.frame())
  model <- model_of(call, formula, data, clusters, contrasts, na.action)
  request <- c(
    list(
      formula = model$formula, estimator = one_string(estimator), errors = one_string(errors),
      weights = model$weights, weight_kind = match.arg(weight_kind), cluster = model$clusters,
      independent_noise = as.double(isTRUE(independent_noise)), seed = one_string(sprintf("%.17g", seed)),
      plugins = normalizePath(plugins, mustWork = FALSE)
    ),
    model$table
  )
  reply <- call_java("fit", request)
  java <- new.env(parent = emptyenv())
  java$key <- reply$key
  terms <- if (length(model$effects) > 0) model$columns[-1] else model$columns
  structure(
    list(
      coefficients = stats::setNames(reply$estimates, terms), estimator = estimator,
      converged = reply$convergence != "not-converged", iterations = reply$iterations, nobs = reply$n,
      rows = reply[c("lines", "fitted", "residuals", "robustness_weights")],
      call = call, formula = formula, terms = model$terms, model = model$frame,
      na.action = attr(model$frame, "na.action"), contrasts = model$contrasts,
      design = model$design, effects = model$effects, request = request, java = java, format = 1L
    ),
    class = "robustls"
  )
}

one_string <- function(value) {
  if (!is.null(value) && !(is.character(value) && length(value) == 1 && !is.na(value))) {
    refuse("estimator, errors and seed each take one value, such as \"huber\", \"hc1\" and 1")
  }
  value
}

# Java holds the rest of a fit, and is sent it again whenever it has lost it.
ask <- function(object, operation, fields = list()) {
  repeat {
    reply <- call_java(operation, c(list(key = object$java$key), fields))
    if (reply$status != "forgotten") {
      return(reply)
    }
    again <- c(object$request, list(expected = unname(object$coefficients)))
    assign("key", call_java("fit", again, warns = FALSE)$key, envir = object$java)
  }
}

# The standard errors are computed when first asked for, as those of lm are.
inference <- function(object, level = 0.95) {
  if (!is.numeric(level) || length(level) != 1 || is.na(level)) refuse("level must be one number")
  if (level != 0.95) {
    return(ask(object, "infer", list(level = as.double(level))))
  }
  if (is.null(object$java$inference)) assign("inference", ask(object, "infer"), envir = object$java)
  object$java$inference
}
