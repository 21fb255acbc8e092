# Writes real regressions from R's packages as numeric tables with the target in y, and a suite for each set.
# The tables stay under their packages' licences, so they are made here and not shipped.
# Usage: Rscript tables.R FOLDER

# auto's constants were chosen on these, among others.
tuning <- list(
  AER.CPS1985 = wage ~ education + experience + gender + union,
  AER.CreditCard = expenditure ~ age + income + owner + selfemp + dependents,
  AER.EquationCitations = cites ~ pages + equations + journal,
  AER.GSOEP9402 = income ~ kids + size + meducation + year,
  AER.Medicaid1986 = visits ~ children + age + income + health1 + access + school,
  AER.PSID1976 = hours ~ youngkids + oldkids + age + education + hwage + experience,
  AER.TravelMode = vcost ~ wait + travel + income + size,
  AER.USSeatBelts = fatalities ~ miles + income + age + speed65,
  carData.Blackmore = exercise ~ age + group,
  carData.Wells = arsenic ~ distance + education + association,
  datasets.ChickWeight = weight ~ Time + Diet,
  ggplot2.txhousing = sales ~ listings + inventory + median + year,
  MASS.Boston = medv ~ crim + nox + rm + dis + ptratio + lstat,
  mlbench.PimaIndiansDiabetes = insulin ~ glucose + pressure + triceps + mass + age,
  modeldata.biomass = HHV ~ carbon + hydrogen + oxygen + nitrogen + sulfur,
  modeldata.check_times = check_time ~ authors + imports + r_count + r_size + src_count + doc_count,
  modeldata.credit_data = Assets ~ Seniority + Age + Expenses + Income + Amount,
  modeldata.Sacramento = price ~ beds + baths + sqft,
  nlme.MathAchieve = MathAch ~ Minority + Sex + SES + MEANSES,
  nlme.Remifentanil = conc ~ Time + Rate + Age + Wt,
  plm.EmplUK = emp ~ wage + capital + output,
  plm.LaborSupply = lnhr ~ lnwg + kids + age + disab,
  robustbase.radarImage = Band.1 ~ Band.2 + Band.3,
  survival.solder = skips ~ Opening + Solder + Panel
)

# These had no part in any choice.
held_out <- list(
  AER.CollegeDistance = distance ~ score + urban + unemp + wage + tuition,
  AER.CPSSW8 = earnings ~ gender + age + education + region,
  AER.GSS7402 = kids ~ age + education + siblings + ethnicity + immigrant,
  AER.HMDA = pirat ~ hirat + lvrat + unemp + selfemp,
  AER.NMES1988 = visits ~ hospital + health + chronic + gender + school + insurance,
  AER.PSID7682 = wage ~ experience + weeks + education + gender + union + south,
  AER.RecreationDemand = trips ~ quality + ski + income + costC + costS,
  carData.Cowles = neuroticism ~ extraversion + sex + volunteer,
  carData.GSSvocab = vocab ~ age + educ + gender + nativeBorn,
  lme4.Arabidopsis = total.fruits ~ nutrient + amd + rack + reg,
  MASS.nlschools = lang ~ IQ + GS + SES + COMB,
  mlbench.Vehicle = Max.L.Ra ~ Comp + Circ + D.Circ + Rad.Ra,
  mlmRev.Chem97 = score ~ gender + age + gcsescore,
  modeldata.ames = Sale_Price ~ Gr_Liv_Area + Lot_Area + Year_Built + Total_Bsmt_SF + Garage_Cars + Fireplaces,
  modeldata.attrition = MonthlyIncome ~ Age + TotalWorkingYears + YearsAtCompany + Gender,
  modeldata.car_prices = Price ~ Mileage + Cylinder + Doors + Cruise + Sound + Leather,
  modeldata.concrete = compressive_strength ~ cement + blast_furnace_slag + fly_ash + water + superplasticizer + age,
  modeldata.hpc_data = compounds ~ input_fields + iterations + num_pending + hour,
  modeldata.lending_club = annual_inc ~ funded_amnt + int_rate + revol_util + delinq_2yrs + total_bal_il,
  modeldata.stackoverflow = Salary ~ YearsCodedJob + OpenSource + Hobby + CompanySizeNumber + CareerSatisfaction,
  nlme.Milk = protein ~ Time + Diet,
  plm.Cigar = sales ~ price + pop + ndi + pimin,
  plm.Crime = crmrte ~ prbarr + prbconv + avgsen + polpc + density,
  plm.RiceFarms = goutput ~ size + seed + urea + phosphate + totlabor,
  survival.flchain = kappa ~ lambda + age + sex + creatinine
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
  writeLines(c(paste("name:", name), "estimators: [ols, auto, 'auto:version=1', adaptive-huber]", "scenarios:", cells),
             file.path(folder, paste0(name, ".yaml")))
}

folder <- commandArgs(trailingOnly = TRUE)[1]
for (name in c("tuning", "held-out")) {
  dir.create(file.path(folder, name), recursive = TRUE, showWarnings = FALSE)
  write_set(if (name == "tuning") tuning else held_out, name, file.path(folder, name))
}
