\name{robustls}
\alias{robustls}
\title{Fit a Linear Model under Heavy-Tailed Noise}
\description{
  Fits any formula that \code{\link{lm}} takes, with one of the estimators of robustls. The default
  aims at the conditional mean. Huber, Tukey and their kin aim at something else once the noise is skewed.
}
\usage{
robustls(formula, data, estimator = "auto", weights, cluster, subset, offset,
         weight_kind = c("precision", "frequency", "sampling"), errors = NULL,
         independent_noise = FALSE, seed = 1, na.action = getOption("na.action"),
         contrasts = NULL, plugins = character())
}
\arguments{
  \item{formula}{As for \code{lm}. Fixed effects to absorb follow a bar, as in \code{y ~ x | firm + year}.
    A dot leaves out the weights, clusters and fixed effects.}
  \item{data, subset, offset, na.action, contrasts}{As for \code{lm}.}
  \item{estimator}{A spec, such as \code{"auto"}, \code{"ols"}, \code{"huber"}, \code{"mm"}, \code{"lts"},
    \code{"minmax"}, \code{"lasso"} or \code{"quantile:level=0.9"}.}
  \item{weights}{A column or a vector.}
  \item{weight_kind}{What a weight means: one over the variance, as in \code{lm}; a count of rows; or one
    over the chance of being drawn.}
  \item{cluster}{A column, its name, a vector, or a formula of one or two columns, such as \code{~ firm + year}.}
  \item{errors}{The standard errors, such as \code{"hc1"}, \code{"cr2"}, \code{"classical"},
    \code{"bootstrap:resamples=500"} or \code{"none"}. The default suits the estimator and the clusters.}
  \item{independent_noise}{Whether to assume that the noise is independent of the features.}
  \item{seed}{The seed of random starts and of the bootstrap. R's own seed is neither used nor changed.}
  \item{plugins}{Paths of jars with estimators of your own.}
}
\details{
  A Java process does the computing. It starts at the first call, and ends with R or with
  \code{\link{shutdown}}. Errors have the class \code{robustls_error}, and also
  \code{robustls_invalid_input} or \code{robustls_java_error} where that applies. Warnings have the class
  \code{robustls_warning}.

  An aliased level of a factor gets \code{NA}, as in \code{lm}. Collinear numbers all stay, share their effect
  by least norm, and get a warning and no standard errors.
}
\value{
  An object of class \code{robustls}, for the \link[=predict.robustls]{usual methods}. It has the components
  \code{coefficients}, \code{converged}, \code{iterations}, \code{call}, \code{terms} and \code{model};
  the others are internal.
}
\references{
  Audibert, J.-Y. and Catoni, O. (2011). Robust linear least squares regression.
  \emph{Annals of Statistics} 39, 2766--2794.
}
\examples{
fit <- robustls(stack.loss ~ ., stackloss, estimator = "mm")
summary(fit)
summary(robustls(weight ~ Time | Chick, ChickWeight, cluster = Chick))
shutdown()
}
