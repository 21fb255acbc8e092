# The commands run, compare, plan and bound. An argument is the command's flag: time_limit is --time-limit.

run <- function(suite, ..., out = tempfile("robustls-"), quiet = FALSE) {
  command(c("run", flags(..., out = path.expand(out)), "--", path.expand(suite)), quiet = quiet)
}

compare <- function(formula, data, ..., weights, out = tempfile("robustls-"), quiet = FALSE) {
  model <- studied(match.call(), formula, data)
  arguments <- c("compare", model_flags(model, ...), flags(out = path.expand(out)), model$file)
  command(arguments, model$table, quiet = quiet)
}

plan <- function(formula, data, ..., weights, quiet = FALSE) {
  if (missing(formula)) {
    return(command(c("plan", flags(..., json = TRUE)), quiet = quiet))
  }
  model <- studied(match.call(), formula, data)
  command(c("plan", model_flags(model, ...), "--json", model$file), model$table, quiet = quiet)
}

# After the dots, `name` cannot take `n` for its abbreviation.
bound <- function(..., name = NULL) {
  given <- list(...)
  if (is.null(name) && length(given) > 0 && !isTRUE(nzchar(names(given)[1]))) {
    name <- given[[1]]
    given <- given[-1]
  }
  command(c("bound", do.call(flags, given), "--csv", if (!is.null(name)) c("--", name)), full = FALSE, quiet = TRUE)
}

# A file is the command's to read, by its own formulas.
studied <- function(call, formula, data) {
  if (!is.character(data)) {
    return(model_of(call, formula, data, NULL, NULL, stats::na.omit))
  }
  list(
    formula = if (is.character(formula)) formula else deparse1(formula),
    weights = if (!is.null(call$weights)) as.character(call$weights), file = c("--", path.expand(data))
  )
}

model_flags <- function(model, ..., weight_kind = "precision", coefficient = NULL) {
  flags(
    ...,
    formula = model$formula, weights = model$weights, weight_kind = if (!is.null(model$weights)) weight_kind,
    coefficient = if (identical(coefficient, "(Intercept)")) "(intercept)" else coefficient
  )
}

flags <- function(...) {
  given <- list(...)
  if (length(given) > 0 && (is.null(names(given)) || !all(nzchar(names(given))))) {
    refuse("further arguments need names, such as n = 500")
  }
  as.character(unlist(Map(flag, paste0("--", chartr("_.", "--", names(given))), given), use.names = FALSE))
}

flag <- function(name, values) {
  if (is.logical(values)) {
    return(if (isTRUE(values)) name)
  }
  sprintf("%s=%s", name, if (is.numeric(values)) exact(as.double(values)) else as.character(values))
}

exact <- function(values) {
  short <- sprintf("%.15g", values)
  ifelse(as.double(short) == values, short, sprintf("%.17g", values))
}

command <- function(arguments, table = list(), full = TRUE, quiet) {
  reply <- call_java("command", c(list(arguments = arguments), table), full, quiet)
  columns <- lapply(reply[startsWith(names(reply), "column:")], function(cells) {
    if (is.character(cells) && all(cells %in% c("true", "false"))) cells == "true" else cells
  })
  answer <- list2DF(stats::setNames(columns, sub("column:", "", names(columns), fixed = TRUE)))
  if (!is.null(reply$folder)) {
    attr(answer, "folder") <- reply$folder
    attr(answer, "text") <- reply$text
    if (!quiet) message(reply$text)
  }
  answer
}
