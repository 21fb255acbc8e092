# From a formula to the columns that Java fits. R makes the model matrix, so every formula works.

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
  list(formula = formula, effects = lapply(operands(right[[3]], "+"), operands, "^"))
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
    operands(value[[length(value)]], "+")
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

# The columns of terms with a factor in them. Java drops those that are aliased, as lm does.
coded_columns <- function(terms, assign) {
  factors <- attr(terms, "factors")
  categorical <- attr(terms, "dataClasses")[seq_len(NROW(factors))] %in%
    c("factor", "ordered", "character", "logical")
  if (!any(categorical)) {
    return(logical(length(assign)))
  }
  assign %in% which(colSums(factors[categorical, , drop = FALSE]) > 0)
}

group_fields <- function(values) {
  levels <- unique(values[!is.na(values)])
  codes <- match(values, levels, nomatch = 0L) - 1L
  # as.character keeps 15 digits, which would merge long identifiers.
  spelt <- if (is.double(levels) && !is.object(levels)) sprintf("%.17g", levels + 0) else as.character(levels)
  list(categories = codes, levels = spelt)
}

# The model matrix: its column names, their terms, and its values as a list of fields.
columns_of <- function(frame, contrasts) {
  terms <- attr(frame, "terms")
  labels <- attr(terms, "term.labels")
  intercept <- attr(terms, "intercept") == 1
  variables <- match(labels, rownames(attr(terms, "factors")))
  if (is.null(contrasts) && !anyNA(variables) && all(attr(terms, "dataClasses")[variables] == "numeric")) {
    # Plain numbers are their own columns, and copying them takes longer than many a fit.
    values <- c(if (intercept) list(rep(1, nrow(frame))), lapply(unclass(frame)[variables], as.double))
    return(list(
      names = c(if (intercept) "(Intercept)", labels), assign = c(if (intercept) 0L, seq_along(labels)),
      values = values
    ))
  }
  x <- stats::model.matrix(terms, frame, contrasts)
  list(
    names = colnames(x), assign = attr(x, "assign"), contrasts = attr(x, "contrasts"),
    values = list(arrays(as.vector(x), ncol(x)))
  )
}

# The fields of a table. `numbers` and `groups` are named lists of its other columns.
table_fields <- function(design, columns, numbers, groups, lines) {
  numbers <- lapply(numbers[!vapply(numbers, is.null, NA)], as.double)
  # Java ignores the column of ones. Cutting it out would copy a matrix.
  names <- c(if (design$intercept) "(ones)", design$features, names(numbers), names(groups))
  values <- c(columns$values, numbers)
  c(
    list(names = names, coded = design$coded, lines = lines),
    stats::setNames(values, rep("numbers", length(values))),
    do.call(c, unname(lapply(groups, group_fields)))
  )
}

# Java needs distinct names, and a response may share its name with a feature.
design_of <- function(terms, columns, assign, effects, clusters) {
  intercept <- attr(terms, "intercept") == 1
  own <- assign > 0
  labels <- vapply(c(unlist(effects), clusters), function(node) {
    if (is.language(node)) deparse1(node, backtick = !is.name(node)) else "(cluster)"
  }, "")
  names <- make.unique(c(columns[own], deparse1(terms[[2]], backtick = !is.name(terms[[2]])), labels))
  features <- names[seq_len(sum(own))]
  groups <- names[-seq_len(sum(own) + 1)]
  absorbed <- seq_along(groups) <= sum(lengths(effects))
  list(
    intercept = intercept, features = features, coded = features[coded_columns(terms, assign)[own]],
    response = names[sum(own) + 1], absorbed = groups[absorbed], clusters = groups[!absorbed],
    effect_sizes = lengths(effects)
  )
}

quoted <- function(names) sprintf("`%s`", gsub("([`\\\\])", "\\\\\\1", names))

java_formula <- function(design, has_offset) {
  features <- quoted(design$features)
  # Java's formulas end at 100,000 characters.
  if (sum(nchar(features, "bytes") + 3) > 90000) {
    features <- paste(c(".", if (design$intercept) "`(ones)`", if (has_offset) "`(offset)`"), collapse = " - ")
  }
  right <- paste(c(as.integer(design$intercept), features, if (has_offset) "offset(`(offset)`)"), collapse = " + ")
  effects <- split(quoted(design$absorbed), rep(seq_along(design$effect_sizes), design$effect_sizes))
  absorbed <- paste(vapply(effects, paste, "", collapse = "^"), collapse = " + ")
  paste(quoted(design$response), "~", right, if (nzchar(absorbed)) paste("|", absorbed))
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
    contrasts = columns$contrasts, columns = columns$names,
    formula = java_formula(design, !is.null(numbers[["(offset)"]])),
    weights = if (!is.null(numbers[["(weights)"]])) "(weights)",
    table = table_fields(design, columns, numbers, labels, positions(frame))
  )
}
