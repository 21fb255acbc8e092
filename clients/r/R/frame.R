# From a call to its model frame. R evaluates the formula, so every one works.

is_call_of <- function(node, name) is.call(node) && identical(node[[1]], as.name(name))

operands <- function(node, operator) {
  if (is_call_of(node, operator) && length(node) == 3) {
    c(operands(node[[2]], operator), operands(node[[3]], operator))
  } else {
    list(node)
  }
}

# In fixest's notation: y ~ x | firm + year^region. Each effect is a list of expressions.
split_effects <- function(formula) {
  right <- formula[[3]]
  if (!is_call_of(right, "|")) {
    return(list(formula = formula, effects = list()))
  }
  if (is_call_of(right[[2]], "|")) refuse("a formula takes one '|'; for clusters, see the argument cluster")
  formula[[3]] <- right[[2]]
  effects <- lapply(operands(right[[3]], "+"), operands, "^")
  lapply(effects, refuse_operators, "write fixed effects as a + b, or a^b for their pairs")
  list(formula = formula, effects = effects)
}

# R would take a:b or fixest's firm[x] for arithmetic, and group the rows by the result.
refuse_operators <- function(nodes, advice) {
  for (node in nodes) {
    if (any(vapply(c(":", "*", "/", "-", "+", "^", "[", "(", "~", "%in%"), is_call_of, NA, node = node))) {
      refuse("cannot group rows by ", deparse1(node), "; ", advice)
    }
  }
  nodes
}

# In brackets a bar is R's "or". update() puts it there, and so does one who wants lme4's (1 | g).
refuse_stray_bars <- function(terms, data) {
  for (variable in as.list(attr(terms, "variables"))[-1]) {
    sides <- if (is_call_of(variable, "|")) lapply(as.list(variable)[-1], eval, data, environment(terms))
    if (!all(vapply(sides, is.logical, NA))) {
      refuse("write y ~ x | firm without brackets to absorb fixed effects, or I(a | b) for a condition")
    }
  }
}

# The columns that only tell rows apart, by the names under which model.frame takes them.
grouping <- function(expressions, prefix) {
  stats::setNames(as.list(expressions), sprintf("%s%d", prefix, seq_along(expressions)))
}

# A formula such as ~ firm + year, a column's name, or an expression that gives the clusters.
cluster_expressions <- function(written, data, caller) {
  if (is.null(written) || (is.name(written) && as.character(written) %in% names(data))) {
    return(c(written))
  }
  value <- eval(written, data, caller)
  if (inherits(value, "formula")) {
    refuse_operators(operands(value[[length(value)]], "+"), "write ~ a + b, or ~ interaction(a, b) for their pairs")
  } else if (is.character(value) && length(value) <= 2) {
    lapply(value, as.name)
  } else if (is.list(value)) {
    unname(as.list(value))
  } else if (!is.null(value)) {
    list(value)
  }
}

# na.omit copies the whole frame, even if nothing is missing.
only_if_missing <- function(na.action) {
  function(frame) if (is.null(na.action) || !anyNA(frame)) frame else match.fun(na.action)(frame)
}

# As lm does it, for a call that may have `weights`, `subset` and `offset`.
frame_of <- function(call, formula, data, groups, na.action) {
  arguments <- as.list(call)[intersect(c("weights", "subset", "offset"), names(call))]
  if (is.character(arguments$weights)) arguments$weights <- as.name(arguments$weights)
  # A dot leaves out the weights and the groups, as the command's does.
  reserved <- setdiff(unlist(lapply(c(groups, arguments$weights), all.vars)), all.vars(formula))
  dotted <- is.list(data) && "." %in% all.vars(formula)
  choices <- if (dotted && length(reserved) > 0) data[!names(data) %in% reserved] else data
  terms <- stats::terms(formula, data = if (dotted) choices)
  if ("|" %in% all.names(formula)) refuse_stray_bars(terms, data)
  frame <- as.call(c(
    quote(stats::model.frame), terms,
    data = quote(data), na.action = only_if_missing(na.action), drop.unused.levels = TRUE, arguments, groups
  ))
  eval(frame, list(data = data), baseenv())
}

# The position that each row had before those with a missing value were dropped.
positions <- function(frame) {
  dropped <- attr(frame, "na.action")
  rows <- seq_len(nrow(frame) + length(dropped))
  if (length(dropped) > 0) rows[-dropped] else rows
}

response_of <- function(frame) {
  y <- frame[[1]]
  if (!(is.numeric(y) || is.logical(y)) || NCOL(y) != 1) refuse("the response must be one column of numbers")
  as.double(y)
}

weights_of <- function(frame) {
  weights <- stats::model.weights(frame)
  if (!is.null(weights) && !is.numeric(weights)) refuse("weights must be numbers")
  weights
}

# Everything that a formula, its data and the call's other variables give.
model_of <- function(call, formula, data, clusters, contrasts, na.action) {
  if (!inherits(formula, "formula") || length(formula) != 3) refuse("the formula needs a response, as in y ~ x")
  parts <- split_effects(formula)
  effects <- grouping(unlist(parts$effects), "effect")
  # A cluster that is also a fixed effect is sent once, and so keeps its name.
  as_effect <- vapply(clusters, function(node) Position(function(effect) identical(effect, node), effects), 0L)
  clusters <- clusters[is.na(as_effect)]
  groups <- c(effects, grouping(clusters, "cluster"))
  frame <- frame_of(call, parts$formula, data, groups, na.action)
  # Fixed effects hold the constant, so a factor beside them has a reference level.
  if (length(effects) > 0) attr(attr(frame, "terms"), "intercept") <- 1L
  terms <- attr(frame, "terms")
  columns <- columns_of(frame, contrasts)
  design <- design_of(terms, columns$names, columns$assign, parts$effects, clusters)
  numbers <- list(response_of(frame), weights_of(frame), stats::model.offset(frame))
  names(numbers) <- c(design$response, "(weights)", "(offset)")
  labels <- stats::setNames(as.list(frame)[sprintf("(%s)", names(groups))], c(design$absorbed, design$clusters))
  list(
    frame = frame, terms = terms, design = design, effects = effects,
    clusters = replace(design$absorbed[as_effect], is.na(as_effect), design$clusters),
    contrasts = columns$contrasts, columns = columns$names,
    formula = java_formula(design, !is.null(numbers[["(offset)"]])),
    weights = if (!is.null(numbers[["(weights)"]])) "(weights)",
    table = table_fields(design, columns, numbers, labels, positions(frame))
  )
}
