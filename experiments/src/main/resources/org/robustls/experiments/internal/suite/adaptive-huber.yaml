# Sun, Zhou and Fan, "Adaptive Huber regression" (JASA 2020), Table 1 and Figure 2.
name: adaptive-huber
replications: 100
quick: {replications: 10, vary: {df: [1.1, 2, 3]}}
metrics: l2-error
scenarios:
  - label: table
    vary:
      W: {"N(0, 4)": scaled(by=2), "t(1.5)": student-t(df=1.5), "exp N(0, 4)": "scaled(noise=lognormal(s=2),by=sqrt(exp(8)-exp(4)))"}
    design: "inc:d=5,sigma=1,theta=5/-2/0/0/3"
    noise: "{W}"
    n: 100
    estimators:
      - "ols:label=OLS"
      - &huber {name: tuned, label: Adaptive Huber, estimator: "huber(threshold=c*sd(y)*sqrt(n/log(n)))",
                parameter: c, values: [0.5, 1, 1.5], folds: 3}
  - label: transition
    vary: {df: 1.1..3 by 0.1, delta: "{df}-1.05"}
    design: "inc:d=5,sigma=1,theta=5/-2/0/0/3"
    noise: "student-t:df={df},scaled=false"
    n: 500
    estimators: ["ols:label=OLS", *huber]
tables:
  - {title: Mean error of the coefficients, scenario: table, value: l2-error, rows: estimator, columns: W, show: sd, digits: 3,
     width: 120, published: adaptive-huber.csv}
figures:
  - {title: The phase transition, scenario: transition, y: l2-error, x: delta, log: y, width: 85, labels: {delta: δ, l2-error: mean error}}
  - {title: The errors of Table 1, kind: box, scenario: table, y: l2-error, x: W, log: y, width: 85, labels: {W: noise, l2-error: error}}
