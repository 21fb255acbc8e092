# Writes real regressions from R's packages as numeric tables with the target in y, and a suite for each set.
# The tables stay under their packages' licences, so they are made here and not shipped.
# Usage: Rscript tables.R FOLDER

# auto's constants were chosen on these, among others.
tuning <- list(
  AER.CollegeDistance = distance ~ score + urban + unemp + wage + tuition,
  AER.CPS1985 = wage ~ education + experience + gender + union,
  AER.CPSSW8 = earnings ~ gender + age + education + region,
  AER.CreditCard = expenditure ~ age + income + owner + selfemp + dependents,
  AER.EquationCitations = cites ~ pages + equations + journal,
  AER.GSOEP9402 = income ~ kids + size + meducation + year,
  AER.GSS7402 = kids ~ age + education + siblings + ethnicity + immigrant,
  AER.HMDA = pirat ~ hirat + lvrat + unemp + selfemp,
  AER.Medicaid1986 = visits ~ children + age + income + health1 + access + school,
  AER.NMES1988 = visits ~ hospital + health + chronic + gender + school + insurance,
  AER.PSID1976 = hours ~ youngkids + oldkids + age + education + hwage + experience,
  AER.PSID7682 = wage ~ experience + weeks + education + gender + union + south,
  AER.RecreationDemand = trips ~ quality + ski + income + costC + costS,
  AER.TravelMode = vcost ~ wait + travel + income + size,
  AER.USSeatBelts = fatalities ~ miles + income + age + speed65,
  carData.Blackmore = exercise ~ age + group,
  carData.Cowles = neuroticism ~ extraversion + sex + volunteer,
  carData.GSSvocab = vocab ~ age + educ + gender + nativeBorn,
  carData.Wells = arsenic ~ distance + education + association,
  datasets.ChickWeight = weight ~ Time + Diet,
  ggplot2.txhousing = sales ~ listings + inventory + median + year,
  lme4.Arabidopsis = total.fruits ~ nutrient + amd + rack + reg,
  MASS.Boston = medv ~ crim + nox + rm + dis + ptratio + lstat,
  MASS.nlschools = lang ~ IQ + GS + SES + COMB,
  mlbench.PimaIndiansDiabetes = insulin ~ glucose + pressure + triceps + mass + age,
  mlbench.Vehicle = Max.L.Ra ~ Comp + Circ + D.Circ + Rad.Ra,
  mlmRev.Chem97 = score ~ gender + age + gcsescore,
  modeldata.ames = Sale_Price ~ Gr_Liv_Area + Lot_Area + Year_Built + Total_Bsmt_SF + Garage_Cars + Fireplaces,
  modeldata.attrition = MonthlyIncome ~ Age + TotalWorkingYears + YearsAtCompany + Gender,
  modeldata.biomass = HHV ~ carbon + hydrogen + oxygen + nitrogen + sulfur,
  modeldata.car_prices = Price ~ Mileage + Cylinder + Doors + Cruise + Sound + Leather,
  modeldata.check_times = check_time ~ authors + imports + r_count + r_size + src_count + doc_count,
  modeldata.concrete = compressive_strength ~ cement + blast_furnace_slag + fly_ash + water + superplasticizer + age,
  modeldata.credit_data = Assets ~ Seniority + Age + Expenses + Income + Amount,
  modeldata.hpc_data = compounds ~ input_fields + iterations + num_pending + hour,
  modeldata.lending_club = annual_inc ~ funded_amnt + int_rate + revol_util + delinq_2yrs + total_bal_il,
  modeldata.Sacramento = price ~ beds + baths + sqft,
  modeldata.stackoverflow = Salary ~ YearsCodedJob + OpenSource + Hobby + CompanySizeNumber + CareerSatisfaction,
  nlme.MathAchieve = MathAch ~ Minority + Sex + SES + MEANSES,
  nlme.Milk = protein ~ Time + Diet,
  nlme.Remifentanil = conc ~ Time + Rate + Age + Wt,
  plm.Cigar = sales ~ price + pop + ndi + pimin,
  plm.Crime = crmrte ~ prbarr + prbconv + avgsen + polpc + density,
  plm.EmplUK = emp ~ wage + capital + output,
  plm.LaborSupply = lnhr ~ lnwg + kids + age + disab,
  plm.RiceFarms = goutput ~ size + seed + urea + phosphate + totlabor,
  robustbase.radarImage = Band.1 ~ Band.2 + Band.3,
  survival.flchain = kappa ~ lambda + age + sex + creatinine,
  survival.solder = skips ~ Opening + Solder + Panel
)

# These had no part in the choices of minmax-saddle and of auto's version 2. Two of them changed version 3.
held_out <- list(
  AER.CPSSW9298 = earnings ~ year + degree + gender + age,
  AER.Fertility2 = work ~ morekids + age + afam + hispanic,
  AER.HealthInsurance = family ~ age + gender + married + insurance,
  AER.ResumeNames = experience ~ jobs + gender + city + volunteer,
  AER.STAR = mathk ~ gender + stark + lunchk + experiencek,
  AER.SwissLabor = income ~ age + education + youngkids + foreign,
  boot.amis = speed ~ period + warning,
  carData.Arrests = checks ~ colour + age + sex + employed,
  carData.CES11 = weight ~ gender + urban + population,
  carData.KosteckiDillon = airq ~ time + age + dos,
  ggplot2.economics = unemploy ~ pce + psavert + uempmed,
  MASS.biopsy = V9 ~ V1 + V2 + V3 + V4,
  mlbench.Shuttle = V4 ~ V1 + V3 + V7,
  mlmRev.Exam = normexam ~ standLRT + sex + schavg,
  modeldata.cells = avg_inten_ch_1 ~ area_ch_1 + avg_inten_ch_2 + avg_inten_ch_3,
  modeldata.Chicago = ridership ~ Austin + Clark_Lake + temp,
  modeldata.mlc_churn = number_customer_service_calls ~ account_length + total_day_minutes + international_plan,
  modeldata.wa_churn = total_charges ~ tenure + monthly_charges + senior_citizen,
  plm.Males = wage ~ school + exper + union + married,
  plm.Produc = gsp ~ pcap + pc + emp + unemp,
  plm.SumHes = gdp ~ pop + sr + year + opec,
  pscl.presidentialElections = demVote ~ year + south,
  survey.election = Nader ~ Bush + Kerry + TotPrecincts,
  survival.nwtco = age ~ histol + stage + study,
  survival.transplant = futime ~ age + sex + year
)

# These had no part in any choice.
unseen <- list(
  AER.CASchools = read ~ income + english + lunch + expenditure,
  AER.CPS1988 = wage ~ education + experience + ethnicity + parttime,
  AER.Fatalities = fatal ~ beertax + unemp + income + pop,
  AER.SmokeBan = age ~ smoker + ban + gender + afam,
  AER.TeachingRatings = eval ~ beauty + gender + age + students,
  boot.channing = time ~ entry + sex + cens,
  carData.Mroz = inc ~ k5 + age + wc + hc,
  carData.Salaries = salary ~ yrs.since.phd + yrs.service + sex + discipline,
  carData.Wong = piq ~ duration + sex + age + viq,
  ggplot2.midwest = percbelowpoverty ~ percollege + percwhite + inmetro,
  MASS.Pima.te = glu ~ bp + bmi + ped + age,
  mlbench.Ozone = V4 ~ V5 + V6 + V7 + V10,
  mlbench.Satellite = x.17 ~ x.1 + x.5 + x.36,
  mlmRev.egsingle = math ~ year + female + lowinc + mobility,
  modeldata.penguins = body_mass_g ~ flipper_length_mm + bill_length_mm + sex,
  nlme.Soybean = weight ~ Time + Variety + Year,
  plm.Gasoline = lgaspcar ~ lincomep + lrpmg + lcarpcap,
  plm.Snmesp = y ~ n + k + i,
  survival.pbc = bili ~ age + albumin + protime + sex,
  survival.retinopathy = futime ~ age + trt + risk
)

most_rows <- 12000

write_set <- function(formulas, name, folder) {
  cells <- character()
  for (source in names(formulas)) {
    package <- sub("\\..*", "", source)
    table <- sub("^[^.]*\\.", "", source)
    found <- new.env()
    data(list = table, package = package, envir = found)
    frame <- model.frame(formulas[[source]], as.data.frame(found[[table]]))
    rows <- data.frame(y = model.response(frame), model.matrix(formulas[[source]], frame)[, -1])
    set.seed(1)
    rows <- rows[sort(sample(nrow(rows), min(nrow(rows), most_rows))), ]
    write.csv(rows, file.path(folder, paste0(table, ".csv")), row.names = FALSE, quote = FALSE)
    cells <- c(cells, sprintf(
      '  - {label: %s, design: "population:file=%s.csv,target=y", n: [100, 400, 2000]}', table, table))
  }
  writeLines(c(paste("name:", name), "estimators: [ols, auto, 'auto:version=2', adaptive-huber]", "scenarios:", cells),
             file.path(folder, paste0(name, ".yaml")))
}

folder <- commandArgs(trailingOnly = TRUE)[1]
sets <- list(tuning = tuning, "held-out" = held_out, unseen = unseen)
for (name in names(sets)) {
  dir.create(file.path(folder, name), recursive = TRUE, showWarnings = FALSE)
  write_set(sets[[name]], name, file.path(folder, name))
}
