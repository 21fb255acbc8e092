\name{run}
\alias{run}
\alias{compare}
\alias{plan}
\alias{bound}
\title{Simulations, Sample Sizes and Risk Bounds}
\description{
  \code{run} runs a suite of simulations. \code{compare} ranks estimators by their risk on samples from your
  table. \code{plan} finds the sample size that reaches a risk or a width. \code{bound} evaluates results on
  the excess risk.
}
\usage{
run(suite, ..., out = tempfile("robustls-"), quiet = FALSE)
compare(formula, data, ..., weights, out = tempfile("robustls-"), quiet = FALSE)
plan(formula, data, ..., weights, quiet = FALSE)
bound(..., name = NULL)
}
\arguments{
  \item{suite}{A YAML file, or the name of a bundled suite, such as \code{"quickstart"}.}
  \item{formula, data, weights}{As for \code{\link{robustls}}. \code{data} may also name a file, which the command
    then reads with its own formulas. \code{plan} takes \code{design} and \code{noise}
    in their place.}
  \item{name}{One result, such as \code{"gaussian-exact"}; it may also come first, without its name. By default, all.}
  \item{...}{The flags of the command of that name: \code{time_limit = 60} is \code{--time-limit 60},
    \code{quick = TRUE} is \code{--quick}, and a vector repeats its flag.}
  \item{out}{The result folder. The same call resumes from it.}
  \item{quiet}{Whether to hide the progress and the verdicts.}
}
\details{
  All but \code{bound} need the full distribution of robustls, of this version. It is looked for in
  \env{ROBUSTLS_HOME}, by a command \command{robustls} on the path, and in the checkout that this package was
  installed from.
}
\value{
  A data frame. That of \code{run} and \code{compare} has a row for each cell and estimator, the verdicts in its
  attribute \code{text}, and the result folder in its attribute \code{folder}.
}
\seealso{\code{\link{report}}}
\examples{
bound("gaussian-exact", design = "inc:d=10", noise = "gaussian", n = c(100, 1000))
shutdown()
\dontrun{
compare(dist ~ speed, cars, estimator = c("ols", "auto", "huber"), replications = 200)
plan(dist ~ speed, cars, width = 1)
report(run("quickstart", replications = 200))
}
}
