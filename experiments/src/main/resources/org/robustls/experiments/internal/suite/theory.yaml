# The theorems beside simulation. A bound brings in the estimator that it is about.
name: theory
seed: 1
replications: 1000
baseline: ols
estimators: [ols]
epsilon: 0.05
scenarios:
  # The lower bound, the truth and the proved upper bounds on one plot.
  - label: ladder
    design: "inc:d=10"
    noise: [gaussian, "student-t:df=3"]
    n: [250, 1000, 4000, 16000]
    bounds: [minimax-lower, gaussian-exact, normal-limit, markov, ols-moments, ridge-asymptotic]
  # One bound grows as 1/ε and one as log(1/ε). They cross at a smaller ε than these replications can check.
  - label: tail
    design: "inc:d=2"
    noise: "student-t:df=2.5"
    n: [1000, 4000, 16000]
    bounds: [minimax-lower, ols-moments, block-median]
    epsilon: 0.001
  # n times the risk over d stays level as both grow: the rate is d/n, without a logarithm.
  - {label: rate, design: {name: inc, d: [2, 10, 40]}, noise: gaussian, n: [250, 1000, 4000], bounds: ridge-asymptotic}
  # With 40 features but a decaying spectrum, ridge's risk follows the effective dimension D.
  - label: effective-dimension
    design: "gaussian:d=40,decay=2"
    noise: gaussian
    lambda: [0.001, 0.01, 0.1]
    n: [250, 1000]
    estimators: [ridge]
    bounds: ridge-asymptotic
  # One bin is the intercept-only model, here with mean zero; ols is then the empirical mean.
  - label: mean
    design: "histogram:d=1"
    noise: ["student-t:df=2.5", "mixture:p=0.0005,rho=0.1"]
    n: [100, 1000]
    bounds: truncated-mean
    epsilon: [0.05, 0.001]
  # Theorem 2.2 applies only to large samples, even with one bounded feature.
  - {label: erm, design: "histogram:d=1", noise: "student-t:df=5", n: [1000, 10000, 20000], bounds: erm}
  - label: bounded-set
    design: "histogram:d=2"
    noise: laplace
    constraint: "ball:radius=10"
    n: [100, 400]
    bounds: [birge-massart, minmax]
