as_tidy <- function(frame) {
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(frame, .name_repair = "minimal") else frame
}

tidy.robustls <- function(x, conf.int = FALSE, conf.level = 0.95, ...) {
  known <- inference(x, if (conf.int) conf.level else 0.95)
  table <- data.frame(
    term = names(coef(x)), estimate = unname(coef(x)), std.error = known$standard_errors,
    statistic = known$statistics, p.value = known$p_values
  )
  if (conf.int) table[c("conf.low", "conf.high")] <- known[c("lower", "upper")]
  as_tidy(table)
}

glance.robustls <- function(x, ...) {
  known <- inference(x)
  as_tidy(data.frame(
    r.squared = known$r_squared, adj.r.squared = known$adjusted_r_squared, sigma = known$scale,
    statistic = known$joint_test[1], p.value = known$joint_test[4], df = known$joint_test[2],
    nobs = nobs(x), converged = x$converged
  ))
}

augment.robustls <- function(x, data = NULL, newdata = NULL, interval = c("none", "confidence", "prediction"),
                             conf.level = 0.95, ...) {
  interval <- match.arg(interval)
  table <- if (is.null(newdata)) with_rows(x, data) else with_new_rows(x, as.data.frame(newdata))
  if (interval != "none") {
    ends <- predict(x, newdata, interval, conf.level)
    rows <- if (is.null(newdata)) match(row.names(table), rownames(ends)) else seq_len(nrow(table))
    table[c(".lower", ".upper")] <- unname(ends[rows, c("lwr", "upr"), drop = FALSE])
  }
  as_tidy(table)
}

# The data may still have the rows that the fit left out.
with_rows <- function(x, data) {
  own <- x$model[!grepl("^\\((effect|cluster)\\d+\\)$", names(x$model))]
  table <- if (is.null(data)) own else as.data.frame(data)
  rows <- if (nrow(table) == nrow(own)) seq_len(nrow(own)) else match(row.names(own), row.names(table))
  if (anyNA(rows)) refuse("data must be the data that were fitted; for others, use newdata")
  row.names(table)[rows] <- row.names(own)
  table[c(".fitted", ".resid", ".weight")] <- NA_real_
  table[rows, c(".fitted", ".resid", ".weight")] <-
    cbind(fitted_rows(x), residual_rows(x), by_row(x, "robustness_weights"))
  table
}

with_new_rows <- function(x, table) {
  response <- x$terms[[2]]
  table$.fitted <- unname(predict(x, table))
  if (all(all.vars(response) %in% names(table))) {
    table$.resid <- as.double(eval(response, table, environment(x$terms))) - table$.fitted
  }
  table
}
