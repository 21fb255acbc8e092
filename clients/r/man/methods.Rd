\name{predict.robustls}
\alias{predict.robustls}
\alias{summary.robustls}
\alias{vcov.robustls}
\alias{confint.robustls}
\alias{residuals.robustls}
\alias{weights.robustls}
\alias{tidy.robustls}
\alias{glance.robustls}
\alias{augment.robustls}
\title{Methods of a Fit}
\description{
  Besides these, \code{print}, \code{coef}, \code{fitted}, \code{nobs}, \code{formula}, \code{model.matrix}
  and \code{update} work as for \code{lm}. \code{tidy}, \code{glance} and \code{augment} are those of broom.
}
\usage{
\method{predict}{robustls}(object, newdata = NULL, interval = c("none", "confidence", "prediction"),
        level = 0.95, weights = NULL, type = "response", ...)
\method{summary}{robustls}(object, ...)
\method{vcov}{robustls}(object, complete = TRUE, ...)
\method{confint}{robustls}(object, parm, level = 0.95, ...)
\method{residuals}{robustls}(object, type = "response", ...)
\method{weights}{robustls}(object, type = c("prior", "robustness"), ...)
\method{tidy}{robustls}(x, conf.int = FALSE, conf.level = 0.95, ...)
\method{glance}{robustls}(x, ...)
\method{augment}{robustls}(x, data = NULL, newdata = NULL,
        interval = c("none", "confidence", "prediction"), conf.level = 0.95, ...)
}
\arguments{
  \item{object, x}{What \code{\link{robustls}} gave.}
  \item{newdata}{Rows to predict. One with a missing value, or an unknown fixed effect, gets \code{NA}.}
  \item{data}{The data that were fitted, to have all their columns and rows in the answer.}
  \item{interval}{A confidence interval is for what the fit estimates. A prediction interval is for a new
    response, and holds on average over rows like the fitted ones.}
  \item{level, conf.level}{The confidence of the intervals.}
  \item{weights}{For prediction intervals after precision weights, those of the new rows: a vector, or a
    formula such as \code{~ w}.}
  \item{type}{For \code{weights}, those that were given or the estimator's own, where 0 means trimmed.}
  \item{complete}{Whether aliased coefficients have a row and a column of \code{NA}.}
  \item{parm}{The coefficients, by name or position.}
  \item{conf.int}{Whether to add the intervals.}
  \item{...}{Not used.}
}
\details{
  Standard errors are computed when first asked for. If the Java process no longer holds the fit, as after
  \code{readRDS}, it is fitted again from the data in the object.

  For an estimator that aims at the mean, such as \code{"auto"}, the covariance and the tests are those of
  least squares, and the intervals are stretched to hold the estimate. So use \code{confint}, and not
  intervals made from \code{coef} and \code{vcov}.
}
\value{
  As for \code{lm}. The column \code{.weight} of \code{augment} holds the estimator's own weights.
}
\examples{
fit <- robustls(dist ~ poly(speed, 2), cars, estimator = "huber")
confint(fit)
predict(fit, data.frame(speed = c(10, 20)), interval = "prediction", level = 0.8)
shutdown()
}
