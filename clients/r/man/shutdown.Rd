\name{shutdown}
\alias{shutdown}
\title{End the Java Process}
\description{
  Frees its memory. The next call starts another, which heeds any change of \env{JAVA_HOME}, \env{JAVA_OPTS}
  or \env{ROBUSTLS_HOME}. Fits stay usable.
}
\usage{
shutdown()
}
\value{Nothing.}
\examples{
shutdown()
}
