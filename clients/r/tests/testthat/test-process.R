# These signal only processes that they started.

slope <- function() coef(robustls(y ~ x, data.frame(x = 1:4, y = c(3, 5, 7, 9)), "ols"))[["x"]]

java_pid <- function() {
  slope()
  asNamespace("robustls")$session$child$pid
}

eventually <- function(holds) {
  for (attempt in 1:600) if (holds()) return(TRUE) else Sys.sleep(0.1)
  FALSE
}

ends <- function(pid) {
  eventually(function() {
    all(grepl("Z", suppressWarnings(system2("ps", c("-o", "stat=", "-p", pid), stdout = TRUE))))
  })
}

endless <- function() {
  robustls::robustls(y ~ x, list(x = rnorm(5000), y = rnorm(5000)), "lts", errors = "bootstrap:resamples=1000000")
}

soon <- function(signal, pid) system(sprintf("(sleep 2; kill -%s %d)", signal, pid), wait = FALSE)

test_that("one process serves every call, and is restarted if it died", {
  first <- java_pid()
  expect_error(robustls(y ~ x, panel, "none"))
  expect_identical(java_pid(), first)
  tools::pskill(first, tools::SIGKILL)
  expect_true(ends(first))
  expect_silent(robustls(y ~ ., panel[rep(1:300, 100), ]))
  expect_false(java_pid() == first)
  tools::pskill(java_pid(), tools::SIGKILL)
  expect_equal(slope(), 2)
})

test_that("one that dies at work is an error", {
  fit <- endless()
  soon("KILL", java_pid())
  expect_error(summary(fit), "ended while it worked", class = "robustls_java_error")
  expect_equal(slope(), 2)
})

test_that("an interrupt stops the work", {
  fit <- endless()
  working <- java_pid()
  soon("INT", Sys.getpid())
  expect_identical(tryCatch(summary(fit), interrupt = function(cause) "stopped"), "stopped")
  expect_true(ends(working))
  expect_equal(slope(), 2)
})

test_that("it does not outlive R, even when a fork holds its input", {
  for (then in c("quit()", "summary(fit)", "parallel::mcparallel(Sys.sleep(70), detached = TRUE); Sys.sleep(70)")) {
    pids <- tempfile()
    script <- c(
      paste("fit <- (", deparse1(endless, "\n"), ")()"),
      sprintf("writeLines(format(c(Sys.getpid(), robustls:::session$child$pid)), '%s')", pids), then
    )
    script <- sub("Sys.sleep(70), ", sprintf("while (file.exists('%s')) Sys.sleep(0.1), ", pids), script, fixed = TRUE)
    writeLines(script, paste0(pids, ".R"))
    system2(file.path(R.home("bin"), "Rscript"), paste0(pids, ".R"), wait = FALSE, stdout = FALSE, env = "R_TESTS=")
    expect_true(eventually(function() isTRUE(file.size(pids) > 0)))
    Sys.sleep(1)
    started <- as.integer(readLines(pids))
    if (then != "quit()") tools::pskill(started[1], tools::SIGKILL)
    expect_true(ends(started[2]))
    unlink(pids)
  }
})

test_that("a fork gets a process of its own", {
  first <- java_pid()
  forked <- unlist(parallel::mclapply(1:2, function(k) java_pid(), mc.cores = 2))
  expect_length(unique(c(first, forked)), 3)
  expect_identical(java_pid(), first)
  expect_true(ends(forked[1]) && ends(forked[2]))
})

test_that("a file that took over its connection's number is not written to", {
  slope()
  child <- asNamespace("robustls")$session$child
  close(child$requests)
  path <- tempfile()
  mine <- file(path, "wb")
  expect_identical(as.integer(mine), as.integer(child$requests))
  expect_equal(slope(), 2)
  close(mine)
  expect_identical(file.size(path), 0)
})

test_that("a missing Java gets one message", {
  with_variable("JAVA_HOME", "/nonexistent", {
    expect_silent(expect_error(slope(), "needs Java 17 or later", class = "robustls_java_error"))
  })
})

test_that("too little memory says how to get more", {
  with_variable("JAVA_OPTS", "-Xmx64m", {
    expect_error(robustls(y ~ x, list(x = runif(6e6), y = runif(6e6))), "JAVA_OPTS=-Xmx")
    expect_equal(slope(), 2)
  })
})
