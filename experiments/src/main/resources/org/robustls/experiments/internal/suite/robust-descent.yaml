# Merad and Gaïffas, "Robust supervised learning with coordinate gradient descent" (2023): the risk against the iteration.
# They publish only curves, of half our excess risk. Cells that differ in t alone share their samples.
name: robust-descent
replications: 30
quick: {replications: 3, vary: {t: [1, 10, 100]}}
vary:
  setting, W, eta, X, Y:
    - [Normal, gaussian, 0, row, response]
    - [Student, &t "student-t(df=2.1,scaled=false)", 0, row, response]
    - [Fixed outliers, *t, 0.01, 5, 2*max(abs(y))]
    - [Random signs, *t, 0.01, 5, 2*sign*max(abs(y))]
    - [One direction, *t, 0.01, 50*direction+normal, uniform<0.5]
    - [On a sphere, *t, 0.01, 50*normal/norm(normal), max(abs(y))*(sign+0.4*uniform-0.2)]
  t: [1, 2, 3, 5, 10, 20, 50, 100]
scenarios:
  - design: "regression:features=correlated(d=5,variance=j),sigma=20,theta=random(values=10*uniform-5,redraw=true)"
    noise: "{W}"
    n: 1000
    contamination: "outliers:share={eta},x={X},y={Y}"
    estimators:
      - &step {name: descent, label: GD, iterations: "{t}", start: 0, step: 0.05, delta: 0.01,
               trim: log(4/0.01)/n+2*share, blocks: "ceil(max(18*log(1/0.01),4*share*n))"}
      - {<<: *step, label: Catoni GD, mean: catoni}
      - {<<: *step, label: Geometric GD, mean: geometric}
      - {<<: *step, label: MOM CGD, mean: median-of-means, update: coordinate}
      - {<<: *step, label: Catoni CGD, mean: catoni, update: coordinate}
      - {<<: *step, label: Trimmed CGD, mean: trimmed, update: coordinate}
      - {<<: *step, label: Oracle GD, true-gradient: true}
tables:
  - {title: Excess risk after 100 iterations, where: {t: 100}, rows: setting, bold: true, width: 170}
figures:
  - {title: Excess risk against the iteration, x: t, log: xy, width: 170, rows: setting,
     estimators: [GD, Catoni GD, Geometric GD, MOM CGD, Catoni CGD, Trimmed CGD], labels: {t: iteration}}
