report <- function(x, file = tempfile("robustls-", fileext = ".html")) {
  if (inherits(x, "robustls")) {
    ask(x, "report", list(file = path.expand(file)))
    if (length(x$na.action) > 0) {
      mended <- tempfile("robustls-", dirname(file))
      writeLines(counting_missing(x, readLines(file, encoding = "UTF-8", warn = FALSE)), mended, useBytes = TRUE)
      file.rename(mended, file)
    }
  } else {
    if (!missing(file)) refuse("a study's report is in its result folder; choose that with out =")
    file <- file.path(if (is.data.frame(x)) attr(x, "folder") else x, "report.html")
    if (!isTRUE(file.exists(file))) {
      refuse("this is no fit, no answer of run or compare, and no result folder with a report")
    }
  }
  structure(list(path = normalizePath(file)), class = "robustls_report")
}

print.robustls_report <- function(x, ...) {
  cat(repr_text.robustls_report(x), "\n", sep = "")
  if (interactive()) getOption("viewer", utils::browseURL)(x$path)
  invisible(x)
}

# The frame keeps the page's styles and scripts apart from the notebook's.
framed <- function(report) {
  page <- paste(readLines(report$path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
  # Without a base of its own, a link within the page would open the notebook.
  page <- sub("<head>", "<head><base href='about:srcdoc'>", page, fixed = TRUE)
  escapes <- c("&" = "&amp;", "\"" = "&quot;", "<" = "&lt;", ">" = "&gt;", "\n" = "&#10;")
  for (special in names(escapes)) page <- gsub(special, escapes[[special]], page, fixed = TRUE)
  paste0(
    "<iframe sandbox=\"allow-scripts allow-downloads\" style=\"width:100%;height:720px;border:0\" ",
    "srcdoc=\"", page, "\"></iframe>"
  )
}

knit_print.robustls_report <- function(x, ...) { # nolint: object_name_linter.
  knitr::asis_output(paste0("\n```{=html}\n", framed(x), "\n```\n"))
}

repr_html.robustls_report <- function(obj, ...) framed(obj) # nolint: object_name_linter.

repr_text.robustls_report <- function(obj, ...) paste("The report is", obj$path) # nolint: object_name_linter.
