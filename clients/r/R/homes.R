# Finds the jars: a full distribution of this version if there is one, or else the package's own.

find_home <- function(full) {
  version <- as.character(getNamespaceVersion("robustls"))
  name <- paste0("robustls-", version)
  how <- sprintf(
    "Run './robustls --version' in a checkout of robustls %s, or unpack %s.zip, and set %s to that folder.",
    version, name, "ROBUSTLS_HOME"
  )
  named <- Sys.getenv("ROBUSTLS_HOME")
  for (place in if (nzchar(named)) named else likely_places()) {
    for (home in c(place, file.path(place, "cli", "target", name, name))) {
      if (file.exists(file.path(home, "lib", paste0("robustls-cli-", version, ".jar")))) {
        return(normalizePath(home))
      }
    }
  }
  if (nzchar(named)) {
    fail("robustls_java_error", "ROBUSTLS_HOME is ", named, ", which holds no built ", name, ". ", how)
  }
  if (full) {
    fail("robustls_java_error", "This needs the full distribution, which the package does not carry. ", how)
  }
  system.file("java", package = "robustls")
}

likely_places <- function() {
  commands <- file.path(strsplit(Sys.getenv("PATH"), ":", fixed = TRUE)[[1]], "robustls")
  command <- utils::head(commands[utils::file_test("-f", commands)], 1)
  folder <- dirname(normalizePath(command))
  checkout <- system.file("checkout", package = "robustls")
  c(folder, dirname(folder), if (nzchar(checkout)) readLines(checkout))
}
