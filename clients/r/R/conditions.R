fail <- function(kind, ...) {
  stop(errorCondition(paste0(...), class = unique(c(kind, "robustls_error"))))
}

refuse <- function(...) fail("robustls_invalid_input", ...)

warn <- function(messages) {
  for (text in messages) warning(warningCondition(text, class = "robustls_warning"))
}

# A misspelt argument must not change a result in silence.
refuse_unused <- function(...) {
  if (...length() > 0) refuse("unused argument: ", paste(...names(), collapse = ", "))
}
