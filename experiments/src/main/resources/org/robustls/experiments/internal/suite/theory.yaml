# The theorems beside simulation. A bound brings in the estimator that it is about.
name: theory
seed: 1
replications: 1000
baseline: ols
estimators: [ols]
epsilon: 0.05
scenarios:
  # The paper's point. With only a variance, the quantile of least squares grows as a power of 1/ε, and the
  # min-max bound as its logarithm. Below what the replications reach, gaussian-tail stands for the truth.
  - label: tail
    design: "inc:d=2"
    noise: [gaussian, "student-t:df=2.5"]
    n: [1000, 3000, 10000]
    epsilon: [0.05, 0.01, 1.0e-3, 1.0e-5, 1.0e-7]
    bounds: [minmax-unbounded, ols-moments, gaussian-variance, gaussian-kurtosis, gaussian-tail, quantile-lower, efficiency-limit]
  # Every result for one design, from the lower bounds to the paper's Theorem 2.1.
  - label: ladder
    design: "inc:d=10"
    noise: [gaussian, "student-t:df=3"]
    n: [250, 1000, 4000, 16000]
    bounds:
      [minimax-lower, gaussian-exact, normal-limit, gaussian-kurtosis, ols-homoscedastic, ols-kurtosis, gaussian-variance,
       markov, ols-moments, minmax-unbounded, ridge-asymptotic]
  # Theorem 3.1 and its sharper form need a bounded set.
  - label: theorem
    design: "inc:d=10,theta=0"
    noise: gaussian
    constraint: "ball:radius=20"
    n: [1000, 10000]
    bounds: [minmax, minmax-tuned]
  # The worst noise for gaussian-variance: all of it is one spike, which about one sample in seven holds.
  - {label: tight-variance, design: "inc:d=2", noise: "mixture:p=0.00145,rho=0.00145", n: 100, bounds: gaussian-variance}
  # The others are tightest with light tails, many rows, many features and a large ε.
  - label: tight
    design: "inc:d=40"
    noise: uniform
    n: 8000
    epsilon: 0.5
    bounds: [gaussian-kurtosis, ols-homoscedastic, ols-kurtosis, minmax-unbounded]
  - {label: blocks, design: "inc:d=2", noise: "student-t:df=2.5", n: [1000, 16000], epsilon: 0.001, bounds: [ols-moments, block-median]}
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
    bounds: birge-massart
