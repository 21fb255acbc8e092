# A model frame as the table and the formula that Java fits.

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
  plain <- !anyNA(variables) && !attr(terms, "response") %in% variables &&
    all(attr(terms, "dataClasses")[variables] == "numeric")
  if (plain && is.null(contrasts)) {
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
