import pytest
from snakemake.cli import parse_config

from agecurve.cli.run import snakemake_arguments
from agecurve.config.validate import validate
from agecurve.errors import InputError


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"sede": 1}, "sede: unknown key. The nearest valid one is seed"),
        ({"data": "archives"}, "data: should be 'packaged' or 'archive'"),
        ({"seed": -1}, "seed: should be greater"),
        ({"inputs": {"us_yield": __file__}}, "nearest is us_yields"),
        ({"inputs": {"us_yields": "absent.csv"}}, "absent.csv"),
        ({"results": "results/reference/x"}, "committed references"),
    ],
)
def test_a_bad_key_is_named(config, message):
    with pytest.raises(InputError, match=message):
        validate(config)


def test_values_from_the_command_line_arrive_as_strings():
    settings = validate({"mirror": "null", "seed": "3", "results": 2024})
    assert (settings.mirror, settings.seed, settings.results) == (None, 3, "2024")


def as_snakemake_reads(*settings):
    return parse_config(snakemake_arguments(["--config", *settings])[-len(settings) :])


def test_a_file_and_its_details_can_be_given_apart():
    given = as_snakemake_reads("inputs.x=a.csv", "inputs.x.unit=fraction", "inputs.y=b.csv")
    assert given == {"inputs": {"x": {"file": "a.csv", "unit": "fraction"}, "y": "b.csv"}}


def test_dotted_keys_become_nested_ones():
    given = as_snakemake_reads("top.b.c=[1, 2]", "plain=x.y")
    assert given == {"top": {"b": {"c": ["1", "2"]}}, "plain": "x.y"}
