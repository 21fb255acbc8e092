testthat::test_check("robustls")
