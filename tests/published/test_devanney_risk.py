from fishlab.published import devanney_risk


def test_26_of_the_30_means_are_within_two_standard_errors_and_the_rest_barely_miss():
    rows = devanney_risk.rows()
    missed = [row for row in rows if row.status == "differs"]
    assert len(rows) == 30
    assert [row.item.split(", ")[1] for row in missed] == [
        "3,000 days: mean social surplus",
        "4,500 days: mean fisher surplus",
        "4,500 days: mean consumer surplus",
        "4,500 days: mean social surplus",
    ]
    assert all(abs(row.printed - row.computed) < 1.1 * row.tolerance for row in missed)
