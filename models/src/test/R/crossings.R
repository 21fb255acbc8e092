# R's fits of small parts of the panel, where categories meet empty cells, conditions and weights of zero.
# Run from the project's root: Rscript models/src/test/R/crossings.R
suppressMessages({library(sandwich); library(jsonlite)})
panel <- read.csv("examples/panel.csv", check.names = FALSE)
set.seed(21)
models <- c("arm * region + x", "region * factor(size)", "x + arm:region", "0 + arm:region + z", "region / arm",
            "x * region * arm", "arm + x %in% region", 'x + I(region == "north") + region',
            'x + I(region != "east" & z < 1)', 'I(region %in% c("east", "west")) * x + arm',
            'I(!(x > 0 | arm == "control")) + z', "I(size %in% 2:3) * arm", "I((x > 0) == T) + poly(x, 2, raw = T)",
            'I(x * (region == "west")) + scale(z, scale = F)')
cases <- list()
while (length(cases) < 280) {
  rows <- which(!(panel$arm == sample(panel$arm, 1) & panel$region == sample(panel$region, 1)))
  rows <- sort(sample(rows, sample(24:36, 1)))
  part <- panel[rows, ]
  kind <- sample(c("frequency", "precision"), 1)
  part$v <- sample(1:3, nrow(part), TRUE, c(8, 1, 1))
  if (runif(1) < 0.4) part$v[part$region == sample(part$region, 1)] <- 0
  text <- paste("y ~", models[length(cases) %% length(models) + 1])
  # Under precisions R takes a mean over rows of weight zero too, and so do we.
  if (grepl("scale", text) && any(part$v == 0)) next
  used <- if (kind == "frequency") part[rep(seq_along(rows), part$v), ] else part[part$v > 0, ]
  used$u <- if (kind == "frequency") 1 else used$v
  fit <- tryCatch(lm(as.formula(text), used, weights = u), error = function(one_level) NULL)
  if (is.null(fit) || fit$df.residual < 3 || nrow(used) > 38 || any(grepl("^(x|z|I\\(x \\*.*)$", names(which(is.na(coef(fit))))))) next
  band <- suppressWarnings(predict(fit, used[1, ], interval = "prediction", weights = used$u[1]))
  cases[[length(cases) + 1]] <- list(formula = text, kind = kind, rows = rows, weights = part$v,
    coefficients = I(unname(na.omit(coef(fit)))), classical = I(unname(coef(summary(fit))[, 2])),
    # A row that fits itself leaves R a variance of zero, or just below.
    hc1 = I(if (max(hatvalues(fit)) < 1 - 1e-8) unname(sqrt(diag(vcovHC(fit, "HC1")))) else numeric()), upper = band[3])
}
lines <- sapply(cases, toJSON, digits = I(9), auto_unbox = TRUE)
writeLines(c("[", paste0(lines, c(rep(",", length(lines) - 1), "")), "]"), "models/src/test/resources/r/crossings.json")
