# Cells on which auto was not tuned; docs/findings.md gives the result.
name: held-out
seed: 1
estimators: [ols, minmax, adaptive-huber, huber, tukey, auto]
scenarios:
  - {label: wide, design: "independent:d=20", noise: "student-t:df=4", n: 400}
  - {label: correlated, design: "hcc:d=6", noise: "pareto:shape=2.5", n: 600}
  - {label: heavy-intercept, design: "independent:d=5", noise: heavy-tailed, n: 500}
  - {label: skewed-inputs, design: "independent:d=4,marginal=lognormal(s=0.5)", noise: "lognormal:s=1.3", n: 800}
  - {label: heteroskedastic, design: "independent:d=8,heteroskedasticity=0.8", noise: "student-t:df=3", n: 600}
  - {label: spline, design: "spline:d=8,sigma=1", noise: "mixture:p=0.02,rho=0.3", n: 700}
  - {label: misspecified, design: "haar:d=4,sigma=0.5", noise: laplace, n: 300}
  - {label: disease, design: "population:file=randhie.csv,target=disea", n: 1000}
