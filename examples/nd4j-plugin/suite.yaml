name: pulled-in
replications: 200
estimators: [ols, minmax, {name: pulled-in, cut: [2, 4]}]
scenarios:
  - {design: "inc:d=3", noise: [gaussian, heavy-tailed], n: 300}
