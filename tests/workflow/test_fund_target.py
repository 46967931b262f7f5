import pandas as pd
import pytest
import yaml
from support.examples import blocks

from agecurve.api import load_pension_model, value_fund
from agecurve.common.paths import ROOT
from agecurve.config.schemes import Schemes

SECRETS = ("Jansen", "1975x", "48271.5", "48,271")
MEMBERS = "name,born,sex,pension\nJansen,1975,F,48271.5\nDe Vries,1950,M,9000\n"


def test_the_stylised_fund_equals_the_apis_and_the_stresses_baseline(built):
    project = built("fund", "stresses")
    model, values = project.results / "today/model.nc", project.load("fund/values.json")
    direct = value_fund(load_pension_model(model), scenarios=60, horizon=5)
    assert values == pytest.approx({name: float(direct[name]) for name in values}, rel=1e-9)
    flows = pd.read_csv(project.results / "fund/cash_flows.csv")
    assert list(flows) == ["year", "payment"] and flows["year"][0] == 2024
    assert flows["payment"].to_numpy() == pytest.approx(direct["payment"].values)
    assert "stylised" in project.load("fund/captions/figure_cash_flows.json")["caption"]

    stressed = project.load("stresses/values.json")
    assert stressed["funding_ratio_last_baseline"] == pytest.approx(values["funding_ratio_p50"])
    assert stressed["funding_ratio_last_stock_crash"] < values["funding_ratio_p50"] - 5


def test_no_members_row_leaves_its_table(built, tmp_path):
    project = built().clone(tmp_path / "copy")
    keys = ("--config", "inputs.members=members.csv", "fund.assets=900000")
    (project.folder / "members.csv").write_text(MEMBERS.replace("1975", "1975x"))
    printed = project.run("fund", *keys, succeeds=False)
    (project.folder / "members.csv").write_text(MEMBERS)
    printed += project.run(*keys)
    assert project.load("fund/values.json")["members"] == 2
    assert "your fund" in (project.results / "report.html").read_text("utf-8")
    files = ["report.html", "provenance.json", "data/members.notes.json"]
    texts = [project.results / name for name in files] + [*project.results.glob("logs/**/*.log")]
    for text in [printed, *(file.read_text("utf-8") for file in texts)]:
        assert not any(secret in text for secret in SECRETS)


def test_a_contract_of_ones_own_runs_alone_and_again_when_it_is_edited(built, tmp_path):
    project = built("schemes", "stresses").clone(tmp_path / "copy")
    page = ROOT / "docs/how-to/new-contract.md"
    (project.folder / "net_wage.py").write_text(blocks(page, "python")[0], "utf-8")
    plans = yaml.safe_load(blocks(page, "text")[0])["schemes"]["plans"]
    config = yaml.safe_load((file := project.folder / "reduced.yaml").read_text())
    config["schemes"]["plans"] = plans | dict.fromkeys(Schemes().plans, False)
    file.write_text(yaml.safe_dump(config))
    arguments = ("schemes", "stresses")
    project.run(*arguments)
    assert set(pd.read_csv(project.results / "schemes/summary.csv")["plan"]) == {"shared_burden"}
    assert project.load("schemes/values.json")["contribution_rate_shared_burden_after_50"] > 20
    project.edit("net_wage.py", "(1 - rate)", "(1 - rate) * 0.9")
    assert {"schemes/risks", "stresses/compare"} <= project.pending(*arguments)
