predict.robustls <- function(object, newdata = NULL, interval = c("none", "confidence", "prediction"),
                             level = 0.95, weights = NULL, type = "response", ...) {
  refuse_unused(...)
  match.arg(type)
  interval <- match.arg(interval)
  if (is.null(newdata) && interval == "none") {
    return(fitted(object))
  }
  frame <- if (is.null(newdata)) object$model else new_frame(object, newdata)
  if (inherits(weights, "formula")) weights <- eval(weights[[length(weights)]], newdata, environment(weights))
  if (!is.null(weights)) frame[["(weights)"]] <- weights
  values <- predicted(object, frame, interval, level)
  if (is.null(newdata)) stats::napredict(object$na.action, values) else values
}

new_frame <- function(object, newdata) {
  terms <- stats::delete.response(object$terms)
  frame <- eval(
    as.call(c(
      quote(stats::model.frame), terms,
      data = quote(data), na.action = stats::na.pass, xlev = list(stats::.getXlevels(object$terms, object$model)),
      offset = object$call$offset, object$effects
    )),
    list(data = newdata), baseenv()
  )
  classes <- attr(terms, "dataClasses")
  stats::.checkMFClasses(classes[!startsWith(names(classes), "(effect")], frame)
  frame
}

predicted <- function(object, frame, interval = "none", level = 0.95) {
  offset <- stats::model.offset(frame)
  if (interval == "none" && length(object$effects) == 0 && !anyNA(coef(object))) {
    return(linear_predictor(model.matrix(attr(frame, "terms"), frame, object$contrasts), coef(object), offset))
  }
  design <- object$design
  groups <- stats::setNames(as.list(frame)[sprintf("(%s)", names(object$effects))], design$absorbed)
  numbers <- list(`(offset)` = offset, `(weights)` = weights_of(frame))
  reply <- ask(object, "predict", c(
    list(interval = if (interval != "none") interval, level = as.double(level)),
    table_fields(design, columns_of(frame, object$contrasts), numbers, groups, seq_len(nrow(frame)))
  ))
  values <- stats::setNames(reply$predictions, row.names(frame))
  if (interval == "none") values else cbind(fit = values, lwr = reply$lower, upr = reply$upper)
}

# It needs no Java. Column by column as there, since a matrix product would differ in the last digit.
linear_predictor <- function(x, coefficients, offset) {
  names <- rownames(x)
  dimnames(x) <- NULL
  values <- numeric(nrow(x))
  for (j in seq_along(coefficients)) values <- values + coefficients[[j]] * x[, j]
  stats::setNames(if (is.null(offset)) values else values + as.vector(offset), names)
}
