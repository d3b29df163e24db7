//! Figures that others have published, each through its example in the gallery.

use super::*;

/// The files hold Basel II's Annex 5 and table 1 of CRE99, in percent. A heading is a class with its LGD.
#[test]
fn every_cell_of_both_irb_tables_is_met_within_a_hundredth() {
    let tables = [
        ("credit-irb-basel-ii", include_str!("irb-weights-2006.csv")),
        ("credit-irb-basel-iii", include_str!("irb-weights-2017.csv")),
    ];
    let classes =
        [("corp", "Company"), ("sme", "SME"), ("mortgage", "Mortgage"), ("other", "Retail"), ("qrre", "Card")];
    let mut cells = 0;
    for (example, published) in tables {
        let outcome = Bank::example(example).run();
        let lines: Vec<Vec<_>> = published.lines().map(|line| line.split(',').collect()).collect();
        for line in &lines[1..] {
            for (heading, cell) in lines[0].iter().zip(line).skip(1) {
                let (class, lgd) = heading.split_at(heading.len() - 2);
                let class = classes.iter().find(|(short, _)| *short == class).unwrap().1;
                let key = format!("exposure.{class} {lgd} at {}.weight", line[0]);
                outcome.near(&key, cell.parse::<f64>().unwrap() / 100.0, 0.0001);
                cells += 1;
            }
        }
    }
    assert_eq!(cells, 296);
}

/// Directive 2006/48/EC, Annex VIII, Part 3, point 36.
#[test]
fn the_eighteen_scaled_haircuts_are_met_to_three_decimals() {
    let outcome = Bank::example("credit-scaled-haircuts").run();
    let twenty_days = [0.707, 1.414, 2.828, 4.243, 5.657, 8.485, 11.314, 16.971, 21.213];
    let five_days = [0.354, 0.707, 1.414, 2.121, 2.828, 4.243, 5.657, 8.485, 10.607];
    for (index, ten_days) in ["0.5", "1", "2", "3", "4", "6", "8", "12", "15"].iter().enumerate() {
        outcome.near(&format!("exposure.Loan {ten_days}%.rwa"), twenty_days[index], 0.0005);
        outcome.near(&format!("exposure.Repo {ten_days}%.rwa"), five_days[index], 0.0005);
    }
}

/// CRE20.83 gives the first total, and first slices of 45,000, 48,125 and 30,000 for the others.
#[test]
fn loan_splitting_meets_the_frameworks_examples() {
    let outcome = Bank::example("credit-loan-splitting").run();
    outcome.is("exposure.First lien.rwa", "22250");
    outcome.near("exposure.Behind a senior lien.rwa", 0.2 * 45_000.0 + 0.75 * 25_000.0, 1e-9);
    outcome.near("exposure.Beside an equal lien.rwa", 0.2 * 48_125.0 + 0.75 * 21_875.0, 1e-9);
    outcome.is("exposure.With both liens.rwa", "6000");
}

/// The answers give the weights and factors. The products are worked by hand.
#[test]
fn the_faq_cases_come_out_as_finma_answers_them() {
    let outcome = Bank::example("credit-swiss-faq").run();
    let cases = [
        ("FAQ 3", "60000"),
        ("FAQ 8", "75000"),
        ("FAQ 14", "12500"),
        ("FAQ 17", "245000"),
        ("FAQ 32 at 20%", "80000"),
        ("FAQ 32 below", "121500"),
        ("FAQ 40", "25000"),
        ("FAQ 46", "40000"),
    ];
    for (id, assets) in cases {
        outcome.is(&format!("exposure.{id}.rwa"), assets);
    }
    let house = outcome.float("exposure.FAQ 9 mortgage.rwa") + outcome.float("exposure.FAQ 9 second loan.rwa");
    assert!((house - (0.35 * 2e6 / 3.0 + 0.75 * 1e6 / 3.0)).abs() < 1e-6);
}

#[test]
fn the_path_leads_from_the_amount_to_the_capital() {
    let path = Bank::example("credit-one-loan").run().listing("One exposure");
    // 500,000 × (1 − 2% × √2) of bonds, and 800,000 at 30%, on 40% of 5,000,000.
    for line in [
        "Credit equivalent | 40% | 2,000,000",
        "State bonds | 0% | 485,857.86",
        "Bank guarantee | 30% | 800,000",
        "Capital |  | 76,331.371",
    ] {
        assert!(path.iter().any(|shown| shown == line), "{line} is not in {path:#?}");
    }
}

#[test]
fn the_comparison_shows_what_each_rulebook_gives_on_its_own() {
    let bank = Bank::example("credit-each-approach");
    let bars = bank.run().listing("The book under each approach");
    assert_eq!(bars.len(), 11);
    let alone = bank.under(BIS).set("approach", "irb-foundation").run().float("capital");
    let bar = bars.iter().find(|bar| bar.starts_with("SA-BIS, foundation IRB")).unwrap();
    let shown: f64 = bar.rsplit(" | ").next().unwrap().replace(',', "").parse().unwrap();
    assert!((shown - alone).abs() < 0.01);
}
