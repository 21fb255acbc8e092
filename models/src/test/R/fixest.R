# Writes a made-up panel, and what fixest 0.14 says of it. Usage: Rscript fixest.R ../resources/r
library(fixest)
setFixest_notes(FALSE)
set.seed(1)
n <- 400
firm <- c(sample(30, n - 3, TRUE), 31:33) # The last three are singletons.
year <- sample(8, n, TRUE)
x <- round(rnorm(n) + firm / 10, 3)
panel <- data.frame(
  y = round(x + sin(firm) + year / 4 + rt(n, 3), 3), x, z = round(runif(n), 3), firm = paste0("f", firm), year,
  industry = firm %% 5, state = sample(12, n, TRUE), age = year + firm %% 7, size = firm %% 4 + 0.5,
  plant = 3 * (firm %% 3) + sample(3, n, TRUE), # Three sets of plants that no firm connects.
  w = sample(3, n, TRUE))
folder <- commandArgs(TRUE)[1]
write.csv(panel, file.path(folder, "panel.csv"), row.names = FALSE)

effects <- c("firm", "firm + year", "firm + year + industry", "industry^year + firm", "firm + plant")
errors <- list(classical = "iid", hc1 = "hetero", firm = ~firm, state = ~state, industry = ~industry, "firm year" = ~ firm + year)
lines <- NULL
for (effect in effects) for (weighted in c(FALSE, TRUE)) for (kind in names(errors)) {
  clustered <- inherits(errors[[kind]], "formula")
  # fixest counts redundant levels only without clusters.
  if (clustered && !effect %in% effects[1:2]) next
  fit <- feols(as.formula(paste("y ~ x + size + z |", effect)), panel, weights = if (weighted) ~w, fixef.tol = 1e-11,
               vcov = errors[[kind]], ssc = ssc(K.exact = !clustered, G.df = "conventional"))
  lines <- c(lines, paste(c(effect, weighted, kind, sprintf("%.12g", c(coef(fit), se(fit), pvalue(fit)[2], r2(fit, c("r2", "wr2")), nobs(fit)))), collapse = ","))
}
writeLines(lines, file.path(folder, "fixest.csv"))
