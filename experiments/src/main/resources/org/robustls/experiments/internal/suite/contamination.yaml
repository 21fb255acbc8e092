# Breakdown curves: the error against the share of spoilt rows, under three kinds of spoiling.
name: contamination
replications: 100
metrics: [l2-error]
estimators: [ols, auto, adaptive-huber, minmax, huber, tukey, l1, lts, s, mm, block-median,
  {name: robust-gradient, mean: trimmed, trim: 0.1, label: robust-gradient},
  {name: filtered, share: 0.15, label: filtered}, {name: sever, share: 0.15, label: sever}]
scenarios:
  - design: "elliptical:d=5,rho=0.5,sigma=1,theta=sphere"
    noise: gaussian
    n: 200
    contamination:
      - {name: gross, size: 100, share: &shares [0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.45]}
      - {name: leverage, share: *shares}
      - {name: adversary, share: *shares}
figures:
  - {y: l2-error, x: share, log: y}
  - {y: risk, x: share}
