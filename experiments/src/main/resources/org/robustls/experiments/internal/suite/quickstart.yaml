# A first look, in seconds: light, heavy and skewed noise.
name: quickstart
seed: 1
replications: 300
baseline: ols
estimators: [ols, minmax, huber, tukey, adaptive-huber, auto]
scenarios:
  - {label: light, design: "independent:d=5", noise: gaussian, n: [200, 1000]}
  - {label: heavy, design: "independent:d=5", noise: heavy-tailed, n: [200, 1000]}
  - {label: skewed, design: "independent:d=5", noise: lognormal, n: [200, 1000]}
