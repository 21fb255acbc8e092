# Noise that is independent of the features, where its shape can be learnt; docs/findings.md gives the result.
name: independent-noise
replications: 2000
estimators: [ols, auto, "auto:noise=independent", score-matching, two-step-huber]
scenarios:
  design: "independent:d=6"
  noise: [gaussian, "student-t:df=3", laplace, "lognormal:s=1", uniform]
  n: 600
