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
    code <- parse(file, keep.source = TRUE, encoding = "UTF-8")
    set.seed(1)
    eval(code, globalenv())
    # Only now, as the script may have added a library. A function may add one later still.
    elsewhere <- any(grepl(".libPaths", as.character(code), fixed = TRUE) | grepl("lib.loc", as.character(code), fixed = TRUE))
    for (name in unique(packages_in(code))) {
      if (!requireNamespace(name, quietly = TRUE) && !elsewhere) stop(absent(name))
    }
    if (!exists("fit", globalenv(), mode = "function", inherits = FALSE)) stop("it does not define a function fit(X, y)")
    loaded <- sort(loadedNamespaces())
    paste("ready", R.version.string, paste(loaded, vapply(loaded, getNamespaceVersion, ""), collapse = " "))
  }

  absent <- function(package) paste0("the R package '", package, "' is not installed")

  fit_request <- function(X, y) {
    coefficients <- eval(quote(fit(X, y)), list(X = X, y = y), globalenv())
    if (is.list(coefficients) || is.character(coefficients)) stop("fit must return a numeric vector")
    paste("ok", paste(sprintf("%.17g", as.numeric(coefficients)), collapse = " "))
  }

  # The calls below the last one of ours, without the handlers at their end.
  traceback_of <- function(calls, depth) {
    calls <- calls[-seq_len(depth)]
    names <- vapply(calls, function(call) deparse(call[[1]], nlines = 1), "")
    calls <- calls[seq_len(min(which(names == ".handleSimpleError"), length(calls)) - 1)]
    calls <- calls[-seq_len(min(which(names == "eval") + 1, length(calls)))]
    vapply(calls, function(call) {
      line <- attr(call, "srcref")[1]
      paste0(substr(deparse(call, nlines = 1), 1, 200), if (!is.null(line)) paste0(" at line ", line))
    }, "")
  }

  answer <- function(work, failure) {
    warned <- character()
    calls <- character()
    depth <- sys.nframe()
    text <- tryCatch(
      withCallingHandlers(work,
        warning = function(w) if (getOption("warn") < 2) {
          if (getOption("warn") >= 0 && length(warned) < 50) warned <<- union(warned, conditionMessage(w))
          tryInvokeRestart("muffleWarning")
        },
        error = function(e) calls <<- traceback_of(sys.calls(), depth)),
      error = function(e) {
        own <- grep(" at line [0-9]+$", calls, value = TRUE)
        paste0("error ", failure, " ", if (inherits(e, "packageNotFoundError")) absent(e$package) else conditionMessage(e),
               if (length(own) > 0) paste0(" (line ", sub(".* ", "", own[length(own)]), ")"))
      })
    for (warning in warned) reply("warning", warning)
    if (startsWith(text, "error")) {
      for (line in c("Traceback (innermost last):", sprintf("  %s", utils::tail(calls, 100)))) reply("trace", line)
    }
    reply(text)
  }

  answer(load_script(commandArgs(trailingOnly = TRUE)[1]), "the script cannot be loaded:")

  # The connection is open only while the script is not running, since that may close them all.
  read_request <- function() {
    requests <- file("stdin", "rb")
    on.exit(close(requests))
    sizes <- readBin(requests, "integer", 3, endian = "little")
    if (length(sizes) < 3) return(NULL)
    list(seed = sizes[3],
         X = matrix(readBin(requests, "double", as.numeric(sizes[1]) * sizes[2], endian = "little"), sizes[1], sizes[2]),
         y = readBin(requests, "double", sizes[1], endian = "little"))
  }

  while (!is.null(request <- read_request())) {
    set.seed(request$seed)
    answer(fit_request(request$X, request$y), "the script failed:")
  }
}, new.env(parent = baseenv()))
