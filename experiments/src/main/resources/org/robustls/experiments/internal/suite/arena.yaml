# Cells in which no single classical estimator wins, and on which auto is judged.
name: arena
seed: 1
replications: 1000
baseline: ols
estimators: [ols, minmax, adaptive-huber, huber, tukey, two-step-huber, score-matching, winsorised, auto,
  "auto:noise=independent"]
scenarios:
  - {label: gaussian, design: "independent:d=5", noise: gaussian, n: 200}
  - {label: student, design: "independent:d=5", noise: "student-t:df=3", n: 200}
  - {label: heavy, design: "inc:d=10", noise: "heavy-tailed:base=uniform", n: 1000}
  - {label: asymmetric, design: "independent:d=10", noise: "asymmetric:base=uniform", n: 1000}
  - {label: spikes, design: "inc:d=10", noise: "mixture:p=0.005,rho=0.1", n: 1000}
  - {label: spikes-intercept, design: "independent:d=2", noise: "mixture:p=0.005,rho=0.1", n: 2000}
  - {label: lognormal, design: "independent:d=5", noise: "lognormal:s=1", n: 500}
  - {label: heteroskedastic, design: "independent:d=5,heteroskedasticity=0.5", noise: "lognormal:s=1", n: 1000}
  - {label: heavy-inputs, design: "independent:d=5,marginal=student-t(df=5)", noise: "student-t:df=3", n: 500}
  - {label: misspecified, design: "ts:d=2,sigma=0.1", noise: gaussian, n: 1000}
  - {label: doctor-visits, design: "population:file=randhie.csv,target=mdvis", n: [500, 2000]}
