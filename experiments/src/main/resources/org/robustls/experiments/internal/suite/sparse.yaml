# Five of 2,000 correlated features count, and there are 200 rows. The noise is a symmetric Lomax variable,
# whose moments end at its shape: below 2 it has no variance.
name: sparse
replications: 100
metrics: [support-recovery]
estimators:
  - lasso
  - huber-lasso
  - {name: lasso, rule: sparse, label: "lasso, sparse"}
  - {name: huber-lasso, rule: sparse, label: "huber-lasso, sparse"}
scenarios:
  - design: "elliptical:d=2000,rho=0.5,sigma=1,theta=sparse(k=5)"
    noise: {name: lomax, shape: [1.1, 1.5, 2, 3]}
    n: 200
figures:
  - {y: median, x: shape, log: y}
  - {y: support-recovery/sensitivity, x: shape}
  - {y: support-recovery, x: shape}
