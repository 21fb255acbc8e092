# Tan, Wang and Zhou, "High-dimensional quantile regression: convolution smoothing and concave regularization" (JRSS B 2022),
# Tables 1 to 4 at d = 400.
name: quantile-lasso
replications: 100
quick: {replications: 2, vary: {W: {Normal: gaussian}}}
metrics: [squared-error, true-positive-rate, false-positive-rate]
vary:
  W: {Normal: gaussian, t(1.5): student-t(df=1.5), Cauchy: cauchy, Mixture: "mixed(second=scaled(by=5),p=0.3)"}
scenarios:
  - design: "elliptical:d=400,rho=0.7,sigma=1,theta=1.8/0/1.6/0/1.4/0/1.2/0/1/0/-1/0/-1.2/0/-1.4/0/-1.6/0/-1.8/..."
    noise: "{W}"
    n: 500
    estimators:
      - {name: lasso, label: Lasso, folds: 5, steps: 50, end: 0.01}
      - &exact {name: penalised, label: Quantile lasso, quantile: 0.5, folds: 5, steps: 20, end: 0.08}
      - &smooth {<<: *exact, label: Smoothed lasso, bandwidth: "max(0.05,0.5*(log(d)/n)^0.25)"}
      - {<<: *smooth, label: Smoothed SCAD, penalty: scad, reweightings: 2}
      - "on-support:estimator=l1,label=Oracle"
tables:
  - {title: Squared error of the coefficients, value: squared-error, rows: estimator, columns: W, digits: 3, bold: true, width: 150,
     published: quantile-lasso.csv}
  - {title: Selection by the lasso, value: [true-positive-rate, false-positive-rate], estimators: Lasso, rows: metric, columns: W, digits: 3, width: 150,
     labels: {true-positive-rate: true positives, false-positive-rate: false positives, metric: rate}, published: quantile-lasso.csv}
