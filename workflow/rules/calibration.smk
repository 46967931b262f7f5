# On request: forecasts of demography from past years, scored against what came about.

from agecurve.targets.demography import calibration_tables

# Each job's countries. The first are the paper's group, with the UK for Germany.
CALIBRATION_COUNTRIES = {
    "main_1": ["AUT", "BEL", "CHE", "DNK", "FIN", "FRA", "GBR"],
    "main_2": ["IRL", "ISL", "LUX", "NLD", "NOR", "SWE"],
    "unseen": ["AUS", "CAN", "ESP", "ITA", "JPN", "USA"],
}
STORED_SCORES = {
    "scores": project_file("results/reference/calibration/scores.csv"),
    "unseen": project_file("results/reference/calibration/scores_unseen.csv"),
}


use rule job as calibration_forecasts with:
    input:
        unpack(lambda _: or_refuse(calibration_tables, outline)),
        code=step("calibration/forecasts.py"),
    output:
        cases="<results>/calibration/cases/{part}.parquet",
    log:
        "<results>/logs/calibration/forecasts_{part}.log",
    wildcard_constraints:
        part="|".join(CALIBRATION_COUNTRIES),
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        countries=lambda w: CALIBRATION_COUNTRIES[w.part],
        seed=settings.seed,


use rule job as calibration_scores with:
    input:
        main=[f"<results>/calibration/cases/main_{n}.parquet" for n in (1, 2)],
        unseen=["<results>/calibration/cases/unseen.parquet"],
        code=step("calibration/scores.py"),
    output:
        cases="<results>/calibration/cases.csv",
        scores="<results>/calibration/scores.csv",
        scores_unseen="<results>/calibration/scores_unseen.csv",
        overall="<results>/calibration/overall.csv",
        numbers="<results>/calibration/values/scores.json",


# Rewrite results/reference/calibration.
use rule local_job as calibration_store with:
    input:
        scores="<results>/calibration/scores.csv",
        unseen="<results>/calibration/scores_unseen.csv",
        code=code("pensions/store_scores.py"),
    params:
        targets=STORED_SCORES,


use rule job as today_stored_scores with:
    input:
        **STORED_SCORES,
        code=step("today/stored_scores.py"),
    output:
        overall="<results>/today/calibration.csv",
        numbers="<results>/today/values/calibration.json",
