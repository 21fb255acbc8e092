# The adversarial experiment of Pensia, Jog and Loh, "Robust regression with covariate filtering".
# Their mean errors are 43.10 for OLS, 3.353 for Huber and 1.083 after filtering. Our Huber's is higher
# because it is solved exactly, where they stop after 100 gradient steps. They draw theta* anew each
# time; here it is fixed in each cell, so there are four.
name: filtering
replications: 250
metrics: [l2-error]
estimators:
  - {name: ols, label: OLS}
  - {name: huber, threshold: 0.5, label: Huber}
  - {name: filtered, rows: 30, estimator: "huber(threshold=0.5)", label: filtered Huber}
scenarios:
  - design: {name: independent, d: 40, sigma: 1, marginal: "lomax(shape=4)", scaled: false, intercept: false,
      theta: {name: sphere, seed: [1, 2, 3, 4]}}
    noise: "lomax:shape=2"
    n: 200
    contamination: [["point:share=0.05,x=10,y=200", "point:share=0.05,y=200"]]
