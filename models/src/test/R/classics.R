# Writes robustbase's classic tables, which stay under its licence, and prints what it says of each:
# the name, lmrob's R² and adjusted R², and the rows that covMcd flags. Usage: Rscript classics.R FOLDER
suppressMessages(library(robustbase))
for (name in c("hbk", "stackloss", "starsCYG", "wood", "coleman", "salinity", "aircraft", "delivery", "phosphor",
               "heart", "pension", "cloud", "bushfire", "telef", "Animals2", "pulpfiber", "toxicity")) {
  table <- get(name)
  names(table)[ncol(table)] <- "y"
  write.csv(table, file.path(commandArgs(TRUE)[1], paste0(name, ".csv")), row.names = FALSE)
  x <- as.matrix(table[-ncol(table)])
  set.seed(1)
  mcd <- covMcd(x, nsamp = 5000)
  fit <- summary(suppressWarnings(lmrob(y ~ ., table)))
  cat(name, fit$r.squared, fit$adj.r.squared, which(mahalanobis(x, mcd$center, mcd$cov) > qchisq(0.975, ncol(x))))
  cat("\n")
}
