//! Each row's, trade's and desk's share of the charge.
//!
//! Doubling every amount doubles the charge. So by Euler's theorem, the amounts times the charge's slopes add up to it.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::ledger::{Entry, Ledger};
use super::pictures::net_title;
use crate::figure::{Figure, Gap, Trace, Unit, to_decimal};
use crate::order::Order as _;
use crate::report::exhibit::{Body, Exhibit, Listing, Waterfall, row};
use crate::run::Run;
use crate::table::Name;

const SECTION: &str = "Contributions";

/// Beyond this many desks or trades, a table reads better than bars.
const MOST_BARS: usize = 24;

#[derive(Clone, Copy)]
struct Share {
    net: usize,
    entry: Entry,
    value: f64,
}

struct Contributions {
    ledger: Arc<Ledger>,
    marginals: Vec<f64>,
    /// Largest first.
    shares: Vec<Share>,
    capital: Figure,
}

impl Contributions {
    fn new(ledger: Arc<Ledger>, marginals: Vec<f64>, capital: Figure) -> Arc<Self> {
        let mut shares = Vec::new();
        for (net, marginal) in marginals.iter().enumerate() {
            let value = |entry: Entry| marginal * ledger.amount(net, entry, Trace::Bare).float().unwrap_or_default();
            shares.extend(ledger.nets[net].entries.iter().map(|entry| Share {
                net,
                entry: *entry,
                value: value(*entry),
            }));
        }
        shares.order_by(|a, b| b.value.total_cmp(&a.value));
        Arc::new(Self { ledger, marginals, shares, capital })
    }

    fn check(&self) -> Result<(), Gap> {
        self.capital.value().map(drop)
    }

    fn title(&self, share: Share) -> String {
        format!("{}: {}", self.ledger.row(share.entry).0.title(), net_title(&self.ledger, share.net))
    }

    /// The amount, the slope and their product.
    fn figures(&self, share: Share) -> [Figure; 3] {
        let slope = to_decimal(self.marginals[share.net])
            .map_or_else(Figure::withheld, Figure::constant)
            .provided(self.check());
        let slope =
            slope.frozen("It is a derivative of the whole charge.").in_unit(Unit::Percent).named("Slope of the charge");
        let slope = slope.remarked(
            "How much the capital figure changes with this amount, while the binding scenario stays the same.",
        );
        let amount = self.ledger.amount(share.net, share.entry, Trace::Full);
        let contribution = (&amount * &slope).named(format_args!("Contribution, {}", self.title(share)));
        [amount, slope, contribution]
    }

    /// By the name in one column of a row of sensitivities, and in another of a position or option. Largest first.
    fn groups(&self, columns: [&str; 2]) -> Vec<(String, Arc<[Share]>)> {
        let mut groups: HashMap<Option<Name>, Vec<Share>> = HashMap::new();
        for share in &self.shares {
            let (row, is_derived) = self.ledger.row(share.entry);
            groups.entry(Name::optional(&row, columns[usize::from(is_derived)])).or_default().push(*share);
        }
        let mut groups: Vec<_> = groups
            .into_iter()
            .map(|(name, shares)| (shares.iter().map(|share| share.value).sum::<f64>(), name, shares))
            .collect();
        groups.order_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        groups
            .into_iter()
            .map(|(_, name, shares)| {
                (name.map_or_else(|| "Not named".to_owned(), |name| name.to_string()), shares.into())
            })
            .collect()
    }

    fn sum(self: &Arc<Self>, (name, shares): &(String, Arc<[Share]>)) -> Figure {
        let (this, terms, value) = (self.clone(), shares.clone(), shares.iter().map(|share| share.value).sum());
        let term = move |index: usize| {
            let [.., contribution] = this.figures(terms[index]);
            contribution
        };
        Figure::grouped(self.check().map(|()| value), shares.len(), term).named(name)
    }

    fn by_group(self: &Arc<Self>, what: &str, columns: [&str; 2]) -> Body {
        let (this, groups) = (self.clone(), self.groups(columns));
        if groups.len() <= MOST_BARS {
            let steps = groups.iter().map(|group| self.sum(group)).collect();
            return Body::Waterfall(Waterfall { steps, total: self.capital.clone() });
        }
        Body::Listing(Listing::lazy(&[what, "Contribution"], groups.len() + 1, move |index| match groups.get(index) {
            Some(group) => row![group.0.as_str(), this.sum(group)],
            None => row!["Total", &this.capital].total(),
        }))
    }

    fn by_row(self: &Arc<Self>) -> Body {
        let this = self.clone();
        Body::Listing(Listing::lazy(&["Row", "Amount", "Slope", "Contribution"], self.shares.len() + 1, move |index| {
            match this.shares.get(index) {
                Some(share) => row![this.title(*share)].and(this.figures(*share)),
                None => row!["Total", "", "", &this.capital].total(),
            }
        }))
    }
}

/// `marginals` gives how the capital figure changes with each net.
pub fn exhibits(
    run: &mut Run,
    ledger: &Arc<Ledger>,
    capital: &Figure,
    marginals: impl FnOnce() -> Vec<f64> + Send + 'static,
) {
    let (ledger, capital) = (ledger.clone(), capital.clone());
    let shared = Arc::new(LazyLock::new(move || Contributions::new(ledger, marginals(), capital)));
    let note =
        "The contributions add up to the capital figure. A negative one is a hedge: more of it would lower the charge.";
    for (what, columns) in [("Desk", ["Portfolio ID", "desk"]), ("Trade", ["Trade ID", "id"])] {
        if run.case.tables.values().any(|table| columns.iter().any(|column| !table.is_blank_column(column))) {
            let (shared, title) = (shared.clone(), format!("Contributions: by {}", what.to_lowercase()));
            run.exhibit(Exhibit::new(SECTION, title, note, move || shared.by_group(what, columns)));
        }
    }
    let note = format!("Each amount times the slope of the charge. {note}");
    run.exhibit(Exhibit::new(SECTION, "Contributions: by row", note, move || shared.by_row()));
}
