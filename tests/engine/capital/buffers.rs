use super::*;

/// The other tiers meet their parts of the minima, as the published tables assume.
fn with_common_equity(amount: f64) -> Bank {
    bank(BASEL, &[&format!("paid-in-capital,{amount:.3}"), "additional-tier-1,15", "hybrid,20"])
}

#[track_caller]
fn bands_end_at(tops: [f64; 4], bank: impl Fn(f64) -> Bank) {
    let shares = ["0", "0.2", "0.4", "0.6", "1"];
    for (band, top) in tops.into_iter().enumerate() {
        for (step, share) in [(-0.001, shares[band]), (0.0, shares[band]), (0.001, shares[band + 1])] {
            bank(top + step).run().is("payout_limit", share);
        }
    }
}

/// The tables of RBC30.4, RBC30.18 and LEV40.5.
#[test]
fn the_quartiles_are_those_published() {
    bands_end_at([51.25, 57.5, 63.75, 70.0], with_common_equity);
    bands_end_at([57.5, 70.0, 82.5, 95.0], |cet1| with_common_equity(cet1).set("countercyclical_buffer", "2.5"));
    bands_end_at([53.75, 62.5, 71.25, 80.0], |cet1| with_common_equity(cet1).set("gsib_bucket", "1"));
    bands_end_at([312.5, 325.0, 337.5, 350.0], |tier_1| {
        with_common_equity(tier_1 - 15.0).set("gsib_bucket", "1").table("leverage", "exposure,amount", &["whole,10000"])
    });
}

/// RBC30.4 and its FAQ.
#[test]
fn common_equity_first_fills_the_other_minima() {
    steps(BASEL, &[], "paid-in-capital,#", "payout_limit", &[("80", "0"), ("104.5", "0.6"), ("105.1", "1")]);
    steps(BASEL, &["hybrid,90"], "paid-in-capital,#", "headroom.buffer", &[("80", "-5")]);
}

#[test]
fn the_higher_systemic_buffer_applies() {
    for (bucket, rate) in
        [("none", "0.037"), ("1", "0.037"), ("2", "0.04"), ("3", "0.045"), ("4", "0.05"), ("5", "0.06")]
    {
        with_common_equity(90.0).set("gsib_bucket", bucket).set("dsib_buffer", "1.2%").run().is("buffer.rate", rate);
    }
    with_common_equity(90.0).set("gsib_bucket", "2").run().says(Warning, "leaves out the leverage buffer");
}

#[test]
fn the_limit_is_an_amount_only_inside_the_buffer() {
    // 900 less the 630 that the total minimum takes leaves 270 of 400.
    Bank::example("capital-buffer")
        .run()
        .is("buffer", "400m")
        .is("buffer.available", "270m")
        .is("payout_limit.amount", "48m");
    with_common_equity(60.0).set("earnings", "-5").run().is("payout_limit.amount", "0");
    with_common_equity(90.0)
        .set("earnings", "5")
        .run()
        .lacks("payout_limit.amount")
        .says(Info, "earnings: This has no effect");
}
