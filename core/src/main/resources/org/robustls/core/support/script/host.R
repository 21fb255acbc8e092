# Loads a user's script and answers robustls's requests; ScriptProcess.java and Call.java give the protocol.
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

  load_script <- function(file, signature) {
    code <- parse(file, keep.source = TRUE, encoding = "UTF-8")
    set.seed(1)
    eval(code, globalenv())
    # Only now, as the script may have added a library. A function may add one later still.
    elsewhere <- any(grepl(".libPaths", as.character(code), fixed = TRUE) | grepl("lib.loc", as.character(code), fixed = TRUE))
    for (name in unique(packages_in(code))) {
      if (!requireNamespace(name, quietly = TRUE) && !elsewhere) stop(absent(name))
    }
    if (!defined(sub("[(].*", "", signature))) stop("it does not define a function ", signature)
    loaded <- sort(loadedNamespaces())
    paste("ready", R.version.string, paste(loaded, vapply(loaded, getNamespaceVersion, ""), collapse = " "))
  }

  absent <- function(package) paste0("the R package '", package, "' is not installed")

  defined <- function(name) exists(name, globalenv(), mode = "function", inherits = FALSE)

  # The numbers of a result by name. A list may nest one of diagnostics; whatever is no number is left out.
  send <- function(name, value) {
    if (is.list(value) && !is.data.frame(value)) {
      for (k in which(nzchar(names(value)))) if (name == "." || !is.list(value[[k]])) send(names(value)[k], value[[k]])
    } else if (is.numeric(value <- if (is.data.frame(value)) as.matrix(value) else value) || is.logical(value) || isS4(value)) {
      text <- sprintf("%.17g", as.numeric(value))
      for (from in seq(0, max(0, length(text) - 1), by = 10000)) {
        reply(paste0("value ", gsub("\t", " ", name), "\t", paste(text[from + seq_len(min(10000, length(text) - from))], collapse = " ")))
      }
    }
  }

  # The arguments go by name, so that a traceback shows no data.
  serve <- function(request) {
    if (!defined(request$name)) return("ok")
    values <- request$arguments
    keys <- as.character(names(values))
    names(values) <- replace(keys, keys == "", utils::tail(c("estimate", "truth", "X", "y"), sum(keys == "")))
    if (request$name == "draw") names(values)[1] <- "n"
    names(values) <- make.unique(names(values))
    result <- eval(as.call(c(as.name(request$name), stats::setNames(lapply(names(values), as.name), keys))), values, globalenv())
    send(".", result)
    "ok"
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

  answer(load_script(commandArgs(trailingOnly = TRUE)[1], commandArgs(trailingOnly = TRUE)[2]), "the script cannot be loaded:")

  # The connection is open only while the script is not running, since that may close them all.
  read_request <- function() {
    requests <- file("stdin", "rb")
    on.exit(close(requests))
    whole <- function() readBin(requests, "integer", 1, endian = "little")
    text <- function() `Encoding<-`(rawToChar(readBin(requests, "raw", whole())), "UTF-8")
    if (length(seed <- whole()) == 0) return(NULL)
    name <- text()
    arguments <- list()
    keys <- character()
    for (k in seq_len(whole())) {
      keys[k] <- text()
      rows <- whole()
      columns <- whole()
      arguments[[k]] <- if (columns == -3) {
        switch(word <- text(), true = TRUE, false = FALSE, word)
      } else {
        numbers <- readBin(requests, "double", as.numeric(rows) * if (columns < 0) 1 else columns, endian = "little")
        if (columns < 0) numbers else matrix(numbers, rows, columns)
      }
    }
    list(seed = seed, name = name, arguments = stats::setNames(arguments, gsub("-", "_", keys)))
  }

  while (!is.null(request <- read_request())) {
    set.seed(request$seed)
    answer(serve(request), "the script failed:")
  }
}, new.env(parent = baseenv()))
