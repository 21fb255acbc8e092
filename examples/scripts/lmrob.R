# robustbase's MM-estimator. Use it as r:script=lmrob.R
fit <- function(X, y) {
  robustbase::lmrob.fit(X, y, robustbase::lmrob.control(cov = "none"))$coefficients
}
