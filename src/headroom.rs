//! The limits that a bank must meet, and how far it is from each.

use crate::figure::Figure;
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::run::Run;

#[derive(Default)]
pub struct Tests(Vec<Test>);

struct Test {
    held: Figure,
    needed: Figure,
    headroom: Figure,
    must_exceed: bool,
}

impl Tests {
    /// Publishes `headroom.NAME`, which is negative if the limit is missed.
    pub fn add(&mut self, run: &mut Run, name: &str, label: &str, held: &Figure, needed: &Figure) -> Figure {
        let must_exceed = run.rules.has("must_exceed");
        let mut headroom = run.unless_errors(held - needed).named(label);
        if must_exceed {
            headroom = headroom.cited(run.rules.rule("must_exceed"));
        }
        run.publish(format!("headroom.{name}"), &headroom);
        self.0.push(Test { held: held.clone(), needed: needed.clone(), headroom: headroom.clone(), must_exceed });
        headroom
    }

    /// A surplus of total capital must not hide a miss elsewhere.
    pub fn summarise_missed(&self, run: &mut Run) {
        self.0
            .iter()
            .filter(|test| test.verdict().starts_with("Missed"))
            .for_each(|test| run.summarise(&test.headroom));
    }

    pub fn show(self, run: &mut Run, section: &'static str) {
        if self.0.is_empty() {
            return;
        }
        run.exhibit(Exhibit::new(section, "Tests", "Headroom is what is held less what is needed.", move || {
            let rows = self.0.iter().map(|t| row![t.headroom.label(), &t.held, &t.needed, &t.headroom, t.verdict()]);
            Body::Listing(Listing::new(&["Test", "Held", "Needed", "Headroom", "Result"], rows.collect()))
        }));
    }
}

impl Test {
    fn verdict(&self) -> &'static str {
        match self
            .headroom
            .value()
            .and_then(|_| Ok((self.needed.at_most(&self.held)?, self.held.at_most(&self.needed)?)))
        {
            Err(_) => "",
            Ok((false, _)) => "Missed",
            Ok((true, true)) if self.must_exceed && self.needed.value().is_ok_and(|needed| !needed.is_zero()) => {
                "Missed: it must be exceeded"
            }
            Ok((true, _)) => "Met",
        }
    }
}
