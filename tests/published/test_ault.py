from fishlab.published import ault


def test_four_virgin_populations_match_to_one_fish_and_two_do_not():
    rows = dict(zip(ault.REPAIRS, ault.virgin_populations(), strict=True))
    assert {name for name, row in rows.items() if row.status != "match"} == {"anchovy", "shrimp"}
    assert {row.tolerance for row in rows.values() if row.status == "match"} == {1}
    assert round(rows["anchovy"].computed / rows["anchovy"].printed, 2) == 0.93
    assert round(rows["shrimp"].computed / rows["shrimp"].printed, 2) == 0.85


def test_the_utility_table_matches_but_for_three_misprints():
    rows = list(ault.utility_table())
    assert len(rows) == 50
    assert [round(row.computed, 3) for row in rows if row.status != "match"] == [
        0.128,
        0.775,
        0.001,
    ]


def test_the_exponents_match_and_the_scaling_factor_nearly_does():
    *exponents, K = ault.utility_constants()
    assert {row.status for row in exponents} == {"match"}
    assert (K.status, round(K.computed, 6)) == ("differs", -0.994387)


def test_every_difference_has_a_note():
    assert all(row.note for row in ault.rows() if row.status != "match")
