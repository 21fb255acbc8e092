name: winsorised
replications: 200
estimators: [ols, minmax, {name: winsorised, cut: [2, 4]}]
scenarios:
  - {design: "inc:d=3", noise: [gaussian, heavy-tailed], n: 300}
