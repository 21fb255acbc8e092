# The one Java process of this R process.

protocol <- 1L
session <- new.env(parent = emptyenv())

# R's pipes go one way, so Java's standard output is a named pipe.
start_child <- function(home) {
  child <- new.env(parent = emptyenv())
  child$home <- home
  child$owner <- Sys.getpid()
  child$folder <- getwd()
  child$complaints <- tempfile("robustls-", tempdir(check = TRUE))
  path <- paste0(child$complaints, ".pipe")
  close(fifo(path, "w+"))
  on.exit(unlink(path))
  # Ctrl-C at an idle prompt must not reach it.
  command <- paste(
    "trap '' INT; exec /bin/sh", shQuote(file.path(home, "bin", "robustls")),
    "serve >", shQuote(path), "2>", shQuote(child$complaints)
  )
  child$requests <- pipe(command, "wb")
  child$replies <- file(path, "rb", raw = TRUE)
  child
}

greet <- function(child) {
  # Whatever else a broken Java prints here is no message, and must not be read as one.
  count <- readBin(child$replies, "integer", endian = "little")
  if (!isTRUE(count %in% 1:255)) {
    fail(
      "robustls_java_error",
      "robustls cannot start Java. It needs Java 17 or later, on the PATH or in JAVA_HOME. ", last_words(child)
    )
  }
  hello <- read_message(child$replies, count)
  child$pid <- hello$pid
  if (hello$protocol != protocol) {
    fail("robustls_java_error", child$home, " speaks protocol ", hello$protocol, ", not ", protocol)
  }
}

last_words <- function(child) {
  said <- if (file.exists(child$complaints)) readLines(child$complaints, warn = FALSE)
  if (length(said) == 0) "" else paste("It said:", paste(utils::tail(said, 10), collapse = "\n"))
}

# After closeAllConnections(), the number may be that of one of the user's files.
is_ours <- function(connection) {
  as.integer(connection) %in% getAllConnections() &&
    identical(attr(getConnection(connection), "conn_id"), attr(connection, "conn_id"))
}

shutdown <- function() {
  child <- session$child
  session$child <- NULL
  if (is.null(child)) {
    return(invisible())
  }
  if (child$owner != Sys.getpid()) {
    # In a fork the process is the parent's. Its connections must not be collected and closed.
    session$inherited <- c(session$inherited, child)
    return(invisible())
  }
  # Until its pipe is closed, the process is not reaped, and its id is no other's.
  if (is_ours(child$requests) && !is.null(child$pid)) tools::pskill(child$pid)
  for (connection in list(child$replies, child$requests)) {
    if (is_ours(connection)) suppressWarnings(try(close(connection), silent = TRUE))
  }
  unlink(child$complaints)
  invisible()
}

# Java cannot change its working folder, and specs may name files in it.
serves <- function(child, full) {
  child$owner == Sys.getpid() && identical(child$folder, getwd()) &&
    is_ours(child$requests) && is_ours(child$replies) && (!full || child$home == find_home(TRUE))
}

# Java says ten times a second that it is still working, which lets R heed an interrupt.
await_reply <- function(child, quiet) {
  warnings <- NULL
  repeat {
    reply <- read_message(child$replies)
    child$answering <- TRUE
    warnings <- c(warnings, reply$warnings)
    if (!quiet && length(reply$notes) > 0) message(reply$notes)
    if (reply$status != "working") {
      reply$warnings <- warnings
      return(reply)
    }
    Sys.sleep(0)
  }
}

exchange <- function(fields, full, quiet) {
  if (!is.null(session$child) && !serves(session$child, full)) shutdown()
  repeat {
    fresh <- is.null(session$child)
    if (fresh) {
      session$child <- start_child(find_home(full))
      greet(session$child)
    }
    child <- session$child
    child$answering <- FALSE
    reply <- tryCatch(
      {
        with_broken_pipe(write_message(fields, child$requests))
        await_reply(child, quiet)
      },
      robustls_stream_ended = function(ended) NULL
    )
    if (!is.null(reply)) {
      return(reply)
    }
    if (fresh || child$answering) {
      fail(
        "robustls_java_error",
        "The Java process ended while it worked; the next call starts another. ", last_words(child)
      )
    }
    shutdown()
  }
}

with_broken_pipe <- function(writing) {
  withCallingHandlers(
    writing,
    error = function(cause) if (grepl("SIGPIPE", conditionMessage(cause))) stream_ended(),
    warning = function(cause) stream_ended()
  )
}

# Sends one request, and raises or warns as its reply says. `full` asks for the full distribution.
call_java <- function(operation, fields, full = FALSE, quiet = FALSE, warns = TRUE) {
  fields <- c(list(op = operation), fields[!vapply(fields, is.null, NA)])
  reply <- NULL
  # After an interrupt, only ending the process is sure to stop the work.
  on.exit(if (is.null(reply)) shutdown())
  reply <- exchange(fields, full, quiet)
  if (warns) warn(reply$warnings)
  if (reply$status == "invalid") refuse(reply$message)
  if (reply$status == "failed") fail("robustls_error", reply$message)
  reply
}

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  reg.finalizer(session, function(session) shutdown(), onexit = TRUE)
}

.onUnload <- function(libpath) shutdown() # nolint: object_name_linter.
