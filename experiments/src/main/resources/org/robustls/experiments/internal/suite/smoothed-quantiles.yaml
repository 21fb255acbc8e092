# He, Pan, Tan and Zhou, "Smoothed quantile regression with large-scale inference" (Journal of Econometrics 2023).
# The published values are those of the authors' notebook, with the defaults of their package conquer.
name: smoothed-quantiles
replications: 500
quick: {replications: 3, vary: {d: 20}}
estimators: "smoothed-quantile:level={tau},kernel=laplacian,bandwidth=sqrt({tau}*(1-{tau}))*((d-1+log(n))/n)^0.4,label=conquer"
scenarios:
  - label: A
    vary:
      tau: 0.75
      interval: &intervals
        Sandwich: hc0
        Percentile: bootstrap(weights=exponential,interval=percentile)
        Pivotal: bootstrap(weights=exponential,interval=pivotal)
        Normal: bootstrap(weights=exponential)
    design: "regression:features=correlated(d=20,variance=2.25),intercept=true,theta=4-(j>1)*(4+(-1)^j),quantile={tau}"
    noise: "scaled:noise=student-t(df=2),centre={tau}"
    n: 500
    metrics: ["coverage:slopes=true,errors={interval},label=coverage", "interval-width:slopes=true,errors={interval},label=width"]
  - label: B
    vary: {tau: 0.8, interval: *intervals}
    design: "regression:features=elliptical(d=10,rho=0.5),x1=scaled(noise=uniform,by=1/sqrt(3),plus=1),theta=j>1,scale=x1,quantile={tau}"
    noise: gaussian
    n: 2000
    metrics: ["coverage:coefficient=1,errors={interval},label=coverage", "interval-width:coefficient=1,errors={interval},label=width"]
  - label: error
    vary:
      tau: 0.9
      scale: {even: "1", linear: 0.5*xd+1, quadratic: "0.5*(1+(xd-1)^2)"}
      d: [20, 50, 100]
    design: "regression:features=correlated(d={d},marginal=uniform,rho=0.7,copula=true),intercept=true,scale={scale},quantile={tau}"
    noise: "scaled:noise=student-t(df=2),centre={tau}"
    n: 20*d
    metrics: l2-error
    estimators: ["quantile:level={tau},label=Exact", "smoothed-quantile:level={tau},bandwidth=((d-1+log(n))/n)^0.4,label=conquer"]
tables:
  - {title: Coverage and width of 95% intervals, scenario: [A, B], value: [coverage, width], rows: [scenario, metric], columns: interval,
     digits: 3, width: 140, labels: {scenario: model, metric: ""}, published: smoothed-quantiles.csv}
figures:
  - {title: Error at the 0.9 quantile, kind: heat, scenario: error, y: l2-error, x: d, rows: [scale, estimator], width: 85}
