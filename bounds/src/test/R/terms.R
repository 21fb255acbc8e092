# Each term of each explicit bound on one small table, from the statements in the paper and in docs/proofs.md.
# Every constant is computed here from the rows, by its definition.
# Run from the project's root: Rscript bounds/src/test/R/terms.R
suppressMessages(library(jsonlite))
set.seed(3)
rows <- data.frame(x = round(rexp(30), 2))
rows$y <- round(1 + 2 * rows$x + (0.3 + rows$x) * rt(30, 5), 2)
write.csv(rows, "bounds/src/test/resources/table.csv", row.names = FALSE, quote = FALSE)
phi <- cbind(1, rows$x)
Q <- crossprod(phi) / 30
n <- 1e9
epsilon <- 0.03
d <- 2
radius <- 6

# In two dimensions a supremum over directions is one over an angle.
largest <- function(f) {
  of <- function(angle) f(c(cos(angle), sin(angle)))
  grid <- seq(0, pi, length.out = 2001)
  best <- grid[which.max(sapply(grid, of))]
  optimize(of, best + c(-1, 1) * pi / 2000, maximum = TRUE, tol = 1e-12)$objective
}
constants <- function(lambda) {
  ridged <- Q + lambda * diag(2)
  e <- drop(rows$y - phi %*% solve(ridged, crossprod(phi, rows$y) / 30))
  length2 <- rowSums((phi %*% solve(ridged)) * phi)
  list(D = mean(length2), B = max(length2), V = mean(length2 * e^2), sigma = sqrt(mean(e^2)), fourth = mean(e^4), e = e,
       kappa = sqrt(mean(length2^2)) / mean(length2), T = 2 * radius * sqrt(eigen(ridged)$values[1]),
       chi = largest(function(u) sqrt(mean((phi %*% u)^4)) / mean((phi %*% u)^2)),
       sup = largest(function(u) mean((phi %*% u)^2 * e^2) / drop(u %*% ridged %*% u)),
       v = largest(function(u) mean((phi %*% u)^2 * length2) / drop(u %*% Q %*% u)))
}
plain <- constants(0)
answers <- list()
for (lambda in c(0, 0.4)) {
  answers[[paste0("ridge-asymptotic:lambda=", lambda)]] <- with(constants(lambda),
    list(dimension = 30 * V / n, deviation = 1000 * sup * log(3 / epsilon) / n))
}
answers$erm <- with(plain, lapply(list(dimension = 3 * B * d / n, deviation = log(2 / epsilon) / n,
                                       second_order = (4 * B * d / n)^2), `*`, 1920 * B * sqrt(fourth)))
answers[["minmax:c=2,c-prime=3,gap=0.5,constraint=ball(radius=6)"]] <- with(plain, {
  prime <- sqrt(fourth) / sigma^2
  width <- (2 * sqrt(prime) * sigma + sqrt(chi) * T)^2
  room <- 1 - 2 * kappa * chi * D / n
  list(optimisation_gap = 2 * 0.5 / (n * room / (2 * chi * width)), dimension = 2 * kappa * prime * D * sigma^2 / n,
       deviation = 8 * chi * log(1 / epsilon) / n * width / room,
       second_order = 8 * chi * 3 * (kappa * D / n)^2 * width / room)
})
answers[["birge-massart:kappa=2,A=3,constraint=ball(radius=6)"]] <- with(plain,
  lapply(list(dimension = d * log(2 + min(B * d / n, n / d)), deviation = log(1 / epsilon)), `*`, 2 * (9 + B * T^2) / n))
answers[["expectation:kappa=7"]] <- list(dimension = 7 * d / n, integrated_tail = 7 / n)
answers[["minimax-lower"]] <- list(minimax = plain$sigma^2 * d / (n - d + 1))
answers[["ols-moments"]] <- with(plain, list(markov = optimize(function(t) {
  left <- epsilon - d * exp(-n * t^2 / (2 * v))
  if (left > 0) V / (n * (1 - t)^2 * left) else 1
}, c(1e-4, 1e-2), tol = 1e-10)$objective))
write_json(answers, "bounds/src/test/resources/terms.json", digits = I(12), auto_unbox = TRUE, pretty = TRUE)
