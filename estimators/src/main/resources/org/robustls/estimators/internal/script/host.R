# Loads a user's script and answers robustls's requests; Child.java gives the protocol.
local({
  reply <- function(...) {
    while (sink.number() > 0) sink()
    cat("\n@@robustls ", gsub("[\r\n]+", " ", paste(...)), "\n", sep = "")
    flush(stdout())
  }

  # Those named anywhere in the code, since a function's body is not run until its first fit.
  packages_in <- function(code) {
    if (!is.call(code) && !is.expression(code)) return(character())
    named <- is.call(code) && length(code) > 1 && is.name(code[[1]]) &&
      as.character(code[[1]]) %in% c("::", ":::", "library", "require") && is.null(code$character.only)
    c(if (named) as.character(code[[2]]), unlist(lapply(as.list(code), function(part) if (!missing(part)) packages_in(part))))
  }

  load_script <- function(file) {
    code <- parse(file, keep.source = FALSE, encoding = "UTF-8")
    for (name in unique(packages_in(code))) {
      if (!requireNamespace(name, quietly = TRUE)) stop("the R package '", name, "' is not installed")
    }
    set.seed(1)
    eval(code, globalenv())
    if (!exists("fit", globalenv(), mode = "function", inherits = FALSE)) stop("it does not define a function fit(X, y)")
    loaded <- sort(loadedNamespaces())
    paste(R.version.string, paste(loaded, vapply(loaded, getNamespaceVersion, ""), collapse = " "))
  }

  failed <- function(what) function(error) paste("error", what, conditionMessage(error))
  reply(tryCatch(paste("ready", load_script(commandArgs(trailingOnly = TRUE)[1])), error = failed("the script cannot be loaded:")))

  requests <- file("stdin", "rb")
  while (length(sizes <- readBin(requests, "integer", 3, endian = "little")) == 3) {
    X <- matrix(readBin(requests, "double", as.numeric(sizes[1]) * sizes[2], endian = "little"), sizes[1], sizes[2])
    y <- readBin(requests, "double", sizes[1], endian = "little")
    set.seed(sizes[3])
    reply(tryCatch({
      coefficients <- get("fit", globalenv())(X, y)
      if (is.list(coefficients) || is.character(coefficients)) stop("fit must return a numeric vector")
      paste("ok", paste(sprintf("%.17g", as.numeric(coefficients)), collapse = " "))
    }, error = failed("the script failed:")))
  }
}, new.env(parent = baseenv()))
