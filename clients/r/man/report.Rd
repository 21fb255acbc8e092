\name{report}
\alias{report}
\title{The Report of a Fit or a Study}
\description{
  A page of HTML with tables and plots. It shows in the viewer or the browser, in R Markdown, and in Jupyter.
}
\usage{
report(x, file = tempfile("robustls-", fileext = ".html"))
}
\arguments{
  \item{x}{A fit, what \code{\link{run}} or \code{\link{compare}} gave, or a result folder.}
  \item{file}{Where a fit's report is written. Only an earlier report is replaced.}
}
\value{An object whose component \code{path} names the page.}
\examples{
report(robustls(stack.loss ~ ., stackloss, estimator = "mm"))$path
shutdown()
}
