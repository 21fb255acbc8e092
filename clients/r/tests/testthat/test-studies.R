test_that("the studies have the digits of the command", {
  with_variable("ROBUSTLS_HOME", checkout(), {
    means <- function(...) {
      out <- tempfile()
      printed(..., "--replications=20", "--out", out)
      exact_column(readLines(file.path(out, "summary.csv")), "mean")
    }
    ran <- quietly(run("quickstart", replications = 20, time_limit = 1e5, quiet = TRUE))
    expect_identical(ran$mean, means("run", "quickstart"))
    page <- as.character(knitr::knit_print(report(ran)))
    expect_match(page, "<iframe [^<>]* srcdoc=\"&lt;[^\"<>]*\"></iframe>")

    model <- c(panel_file, "--formula=y ~ arm * x", "--weights=f", "--weight-kind=frequency", "--estimator=ols")
    compared <- lapply(list(panel_file, panel, panel), function(data) {
      robustls::compare(
        y ~ arm * x, data,
        weights = f, weight_kind = "frequency", estimator = c("ols", "huber"), n = 60, replications = 20,
        quiet = TRUE
      )
    })
    expect_identical(compared[[1]]$mean, means("compare", model, "--estimator=huber", "--n=60"))
    expect_identical(compared[[2]]$mean, compared[[3]]$mean)
    expect_true(all(abs(compared[[2]]$mean - compared[[1]]$mean) < 2 * (compared[[2]]$ci95 + compared[[1]]$ci95)))
    planned <- quietly(plan(
      y ~ arm * x, panel,
      weights = f, weight_kind = "frequency", estimator = "ols", width = 1, coefficient = "x", replications = 50
    ))
    expected <- printed("plan", model, "--width=1", "--coefficient=x", "--replications=50", "--json")
    expect_identical(as.list(planned[c("n", "reached")]), expected[c("n", "reached")])
  })
})

test_that("bounds need no distribution", {
  found <- bound("gaussian-exact", design = "inc:d=3", noise = "gaussian", n = c(100, 1e6), epsilon = 1 / 3)
  expect_identical(found$epsilon, c(1, 1) / 3)
  expect_identical(found$applies, c(TRUE, TRUE))
  expect_error(bound(design = "inc", epsilno = 0.1), "--epsilon", class = "robustls_invalid_input")
  expected <- printed("bound", "--design=inc:d=3", "--noise=gaussian", "--n=100", "--csv")
  expect_identical(bound(design = "inc:d=3", noise = "gaussian", n = 100)$value, exact_column(expected, "value"))
})

test_that("without the distribution a run says how to get it", {
  with_variable("ROBUSTLS_HOME", tempdir(), expect_error(run("quickstart"), "set ROBUSTLS_HOME"))
  skip_if(nzchar(system.file("checkout", package = "robustls")) || nzchar(Sys.which("robustls")))
  with_variable("ROBUSTLS_HOME", "", expect_error(run("quickstart"), "full distribution"))
})

test_that("a fit's report counts the missing rows, and spares other files", {
  fit <- robustls(y ~ x, rbind(panel, NA, NA))
  expect_match(readLines(report(fit, report(fit)$path)$path), "rows used: 300, missing: 2,", all = FALSE)
  expect_error(report(fit, panel_file), class = "robustls_invalid_input")
})

test_that("the manual's examples run", {
  with_variable("ROBUSTLS_HOME", checkout(), {
    folder <- tempfile()
    dir.create(folder)
    file.symlink(checkout("examples"), folder)
    before <- setwd(folder)
    on.exit(setwd(before))
    for (page in c("README.md", "docs/clients.md")) {
      text <- paste(readLines(checkout(page), encoding = "UTF-8"), collapse = "\n")
      blocks <- regmatches(text, gregexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))[[1]]
      expect_gt(length(blocks), 0)
      expect_error(suppressMessages(quietly(eval(parse(text = blocks), new.env()))), NA)
    }
  })
})
