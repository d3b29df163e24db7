//! The buffers above the minima, and the common equity that is left to meet them.

use crate::capital::settings::BUCKETS;
use crate::figure::Figure;
use crate::run::Run;

pub struct Buffers {
    pub parts: [(&'static str, Figure); 3],
    pub combined: Figure,
    /// The common equity that the three minima take.
    pub used: Figure,
    pub available: Figure,
    /// The rate of a global systemic bank.
    pub global: Option<Figure>,
}

impl Buffers {
    pub fn new(run: &mut Run, rwa: &Figure, minima: &[Figure; 3], [cet1, additional, tier_2]: &[Figure; 3]) -> Self {
        let rules = run.rules.clone();
        let countercyclical = run.figure("countercyclical_buffer");
        let global = match run.choice("gsib_bucket") {
            Ok(bucket) => BUCKETS[1..].iter().position(|b| b.value == bucket).map(|at| rules.nth("buffer.global", at)),
            Err(gap) => Some(Figure::withheld(gap)),
        };
        let systemic = global.iter().fold(run.figure("dsib_buffer"), |domestic, global| global.max(&domestic));
        let systemic = systemic.named("Systemic buffer rate").cited(rules.rule("buffer.systemic"));
        let conservation = rules.get("buffer.conservation");
        let rate =
            Figure::sum([&conservation, &countercyclical, &systemic].map(Figure::clone)).named("Combined buffer rate");
        let combined = (&rate * rwa).named("Combined buffer");
        let part = |label, rate: Figure| (label, (rate * rwa).named(label));
        let mut parts = [
            part("Conservation buffer", conservation),
            part("Countercyclical buffer", countercyclical),
            part("Systemic buffer", systemic),
        ];
        parts[1].1 = parts[1].1.clone().cited(rules.rule("buffer.countercyclical"));

        let for_tier_1 = (&minima[1] - additional).named("Common equity needed for the tier 1 minimum");
        let for_total = (&minima[2] - additional - tier_2).named("Common equity needed for the total minimum");
        let used = minima[0].max(&for_tier_1).max(&for_total).named("Common equity used for the minima");
        let available = (cet1 - &used).cited(rules.rule("buffer.available"));
        run.publish("buffer", &combined);
        run.publish("buffer.rate", &rate);
        run.publish("buffer.available", &available);
        Self { parts, combined, used, available, global }
    }
}
