# ROBUSTLS_CHECKOUT names a built checkout, for the tests that need the command or its examples.
checkout <- function(...) {
  root <- Sys.getenv("ROBUSTLS_CHECKOUT")
  testthat::skip_if(!nzchar(root), "ROBUSTLS_CHECKOUT is not set")
  file.path(root, ...)
}

# What the built command prints.
printed <- function(...) {
  name <- paste0("robustls-", utils::packageVersion("robustls"))
  launcher <- checkout("cli", "target", name, name, "bin", "robustls")
  text <- system2(launcher, shQuote(c(...)), stdout = TRUE, stderr = FALSE)
  if ("--json" %in% c(...)) jsonlite::parse_json(paste(text, collapse = "")) else text
}

numbers <- function(values) unname(vapply(values, function(value) if (is.null(value)) NA_real_ else value, 0))

# read.csv can miss the last digit.
exact_column <- function(lines, name) {
  cells <- utils::read.csv(text = lines, colClasses = "character")[[name]]
  numbers(jsonlite::parse_json(paste0("[", paste(ifelse(nzchar(cells), cells, "null"), collapse = ","), "]")))
}

quietly <- function(value) suppressWarnings(value, classes = "robustls_warning")

with_variable <- function(name, value, code) {
  before <- Sys.getenv(name, NA)
  set <- function(to) do.call(Sys.setenv, stats::setNames(list(to), name))
  on.exit({
    if (is.na(before)) Sys.unsetenv(name) else set(before)
    robustls::shutdown()
  })
  robustls::shutdown()
  set(value)
  code
}

set.seed(1)
panel <- data.frame(
  firm = sample(30, 300, TRUE), year = sample(2001:2008, 300, TRUE),
  arm = sample(c("control", "treated"), 300, TRUE), region = sample(c("east", "north", "west"), 300, TRUE),
  x = rnorm(300), z = runif(300), w = rexp(300), f = sample(4, 300, TRUE)
)
panel$y <- with(panel, 20 + x + (arm == "treated") * z + sin(firm) + rt(300, 3))

panel_file <- tempfile(fileext = ".csv")
utils::write.csv(
  lapply(panel, function(column) if (is.double(column)) sprintf("%.17g", column) else column),
  panel_file,
  row.names = FALSE, quote = FALSE
)
