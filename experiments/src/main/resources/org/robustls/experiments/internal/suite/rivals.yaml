# The claims that close section 3.4.5, at a low (sigma=10) and a high (sigma=0.1) signal-to-noise ratio.
# An inconsistent estimator's risk stops falling as n grows.
name: rivals
seed: 1
replications: 200
baseline: ols
estimators: [ols, minmax, huber, tukey, l1, lts, s, mm]
scenarios:
  - label: low-signal
    design: ["inc:d=2", "ts:d=2"]
    noise: [gaussian, "mixture:p=0.005,rho=0.1", "heavy-tailed:base=uniform", "asymmetric:base=uniform"]
    n: [200, 2000]
  - label: high-signal
    design: "ts:d=2,sigma=0.1"
    noise: [gaussian, "heavy-tailed:base=uniform"]
    n: [200, 2000]
