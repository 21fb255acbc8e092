name: released
replications: 8
estimators: [ols, old-estimator, "m:loss=old-loss", "minmax:psi=old-truncation", auto]
scenarios:
  - {label: plugins, design: old-design, noise: old-noise, n: 40, bounds: [old-bound, ridge-asymptotic]}
  - {label: table, design: "population:file=table.csv,target=y", n: 50}
