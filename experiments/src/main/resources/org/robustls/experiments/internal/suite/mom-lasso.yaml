# Lecué and Lerasle, "Robust machine learning by median-of-means: theory and practice" (Annals of Statistics 2020), Figure 1.
# The published values are those of one sample in the authors' notebook, at a fixed number of blocks and a fixed penalty.
# The tuned scenario fits 700 times a replication, so run the whole suite in shards.
name: mom-lasso
replications: 70
quick: {replications: 2, vary: {percent: [0, 2, 8], tuning: 4, grid: {small: "grid(K=21/41,L=10/50)"}}}
metrics: l2-error
scenarios:
  - &fixed
    label: fixed
    vary: {percent: 0..14 by 2}
    design: "regression:features=inc(d=500),theta=random(values=10/10/-10/-10/-10/(sign*50*exp(-j/10))/(sign*50*exp(-j/10))/(sign*50*exp(-j/10))/(sign*50*exp(-j/10))/(sign*50*exp(-j/10)))"
    noise: gaussian
    n: 200
    contamination: "outliers:append=true,share={percent}/100,x=1,y=10000"
    estimators:
      - "lasso:penalty=0.353/n,standardise=false,label=Lasso"
      - "mom:blocks=20,strength=0.353*20/n,iterations=600,rho=5,redraw=false,label=MOM lasso"
      - "mom:blocks=20,strength=0.353*20/n,iterations=600,label=Our default solver"
  - <<: *fixed
    label: tuned
    vary: {tuning: [0, 4, 8, 12], percent: "{tuning}", grid: {full: "grid(K=1..53 by 4,L=0..90 by 10)"}}
    estimators:
      - {name: tuned, label: MOM lasso, estimator: "mom(blocks=K,strength=L/sqrt(200)*K/n,rho=5)", values: "{grid}",
         blocks: K/5, summary: median}
tables:
  - {title: Error with a fixed penalty, scenario: fixed, value: l2-error, rows: percent, width: 120, labels: {percent: "outliers, %"}, published: mom-lasso.csv}
  - {title: Error after cross-validation, scenario: tuned, value: l2-error, rows: percent, labels: {percent: "outliers, %"}}
figures:
  - {title: Error against the share of outliers, scenario: fixed, y: l2-error, x: percent, width: 85, labels: {percent: "outliers, %", l2-error: mean error}}
