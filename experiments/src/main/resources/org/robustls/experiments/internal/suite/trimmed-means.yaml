# Oliveira and Resende, "Trimmed sample means for robust uniform mean estimation and regression" (2023).
# The published values are those of the authors' stored results, which average the two kinds of noise.
name: trimmed-means
replications: 96
quick: {replications: 2, vary: {kind: {even: "1"}}}
metrics: l2-error
vary:
  kind: {even: "1", uneven: "exp(sum(x^2)/(2*d))"}
scenarios:
  - &clean
    vary:
      T: {Normal: gaussian, t(2): student-t(df=2)}
      skew: 0
      eps: 0
    design: "regression:features=inc(d=20),theta=(1/sqrt(d)),scale={kind}"
    noise: "scaled:noise=two-piece(noise={T},skew={skew}),centre=mean"
    contamination: "point:y=1000,share={eps}"
    n: 300
    estimators: ["ols:label=OLS", "l1:label=LAD", "huber:label=Huber", "trimmed-minmax:trim=5/n,label=Trimmed", "mom:blocks=5,label=MOM"]
  - <<: *clean
    vary:
      T, skew, eps: [[{Normal: gaussian}, 0, 0.1], [{Normal: gaussian}, 0, 0.4], [{t(2): student-t(df=2)}, 0.9, 0.1]]
    estimators:
      - "ols:label=OLS"
      - "l1:label=LAD"
      - "huber:label=Huber"
      - {name: tuned, label: Trimmed, estimator: "trimmed-minmax(trim=e+1/30)", trim: e+1/30,
         parameter: e, values: 0..0.1 by 0.02/0.15/0.2/0.3/0.4, summary: median, rule: largest-fall}
      # Their rule would take the fewest blocks that barely hold on a fold, and those break down on the whole sample.
      - {name: tuned, label: MOM, estimator: "mom(blocks=round(2*e*n)+21)", blocks: 2*e*n+21,
         parameter: e, values: 0..0.1 by 0.02/0.15/0.2/0.3/0.4, summary: median}
tables:
  - {title: Mean error of the coefficients, value: l2-error, rows: [T, eps, skew], pool: kind, bold: true, width: 160,
     labels: {T: noise, eps: ε, skew: λ, kind: even and uneven noise}, published: trimmed-means.csv}
