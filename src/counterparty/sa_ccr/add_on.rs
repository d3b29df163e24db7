//! From effective notionals to the aggregate add-on: by bucket or name, by hedging set and by asset class.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::notional;
use super::place::{AssetClass, HedgingSet, Member, place};
use crate::counterparty::book::{Book, Rows, Set, total};
use crate::counterparty::pictures;
use crate::figure::{Figure, Gap, Trace, Unit};
use crate::pricing::root;
use crate::report::exhibit::{Branch, Parts};
use crate::table::Name;

type Members = Arc<[(Member, Rows)]>;
type HedgingSets = Arc<[(HedgingSet, Members)]>;

/// A netting set's trades in their hedging sets, as margined or as unmargined.
#[derive(Clone)]
pub struct AddOns {
    book: Arc<Book>,
    name: Name,
    classes: Arc<[(AssetClass, HedgingSets)]>,
    /// The maturity factor of a margined set.
    margined: Option<Figure>,
}

impl AddOns {
    pub fn unmargined(book: &Arc<Book>, set: &Set) -> Result<Self, Gap> {
        let mut sorted: BTreeMap<_, BTreeMap<_, BTreeMap<_, Vec<_>>>> = BTreeMap::new();
        for row in set.trades.iter() {
            let (hedging_set, member) = book.trade(*row, Trace::Bare, place)?;
            sorted
                .entry(hedging_set.class)
                .or_default()
                .entry(hedging_set)
                .or_default()
                .entry(member)
                .or_default()
                .push(*row);
        }
        let classes = frozen(sorted, |sets| frozen(sets, |members| frozen(members, Rows::from)));
        Ok(Self { book: book.clone(), name: set.name.clone(), classes, margined: None })
    }

    pub fn margined(&self, maturity_factor: Figure) -> Self {
        Self { margined: Some(maturity_factor), ..self.clone() }
    }

    /// The aggregate add-on, and that of each asset class with the last word of its key.
    pub fn aggregate(&self, trace: Trace) -> (Figure, Vec<(&'static str, Figure)>) {
        let of_class = |(class, sets): &(AssetClass, _)| (class.words().1, self.of_class(*class, sets, trace));
        let classes: Vec<_> = self.classes.iter().map(of_class).collect();
        let sum = Figure::sum(classes.iter().map(|(_, add_on)| add_on.clone()));
        (self.book.step(sum, "sa_ccr.add_on", &self.name), classes)
    }

    fn of_class(&self, class: AssetClass, sets: &HedgingSets, trace: Trace) -> Figure {
        let this = self.clone();
        total(trace, sets, move |(set, members), trace| this.of_hedging_set(set, members, trace)).named(format_args!(
            "Add-on for {}, {}",
            class.words().0.to_lowercase(),
            self.name
        ))
    }

    fn of_hedging_set(&self, set: &HedgingSet, members: &Members, trace: Trace) -> Figure {
        let add_on = match (set.class, &**members) {
            (AssetClass::InterestRate, [(first, _), ..]) => {
                self.factor(set, first) * self.across_buckets(set, members, trace)
            }
            (AssetClass::Fx, [(pair, rows)]) => self.factor(set, pair) * self.net(set, pair, rows, trace).abs(),
            _ => self.across_names(set, members, trace),
        };
        self.book.step(add_on, set.class.words().2, &set.name)
    }

    fn factor(&self, set: &HedgingSet, member: &Member) -> Figure {
        let rules = &self.book.rules;
        let grade = if set.class == AssetClass::Credit { member.grade } else { 0 };
        let factor = rules.nth(&format!("sa_ccr.factor.{}", member.subclass), grade);
        match set.driver {
            "basis" => factor * rules.get("sa_ccr.scale.basis"),
            "volatility" => factor * rules.get("sa_ccr.scale.volatility"),
            _ => factor,
        }
    }

    fn net(&self, set: &HedgingSet, member: &Member, rows: &Rows, trace: Trace) -> Figure {
        let margined = self.margined.clone();
        let net = self.book.over_trades(trace, rows, move |trade| notional::effective(trade, margined.as_ref()));
        if set.class == AssetClass::InterestRate {
            return net.named(format_args!(
                "Effective notional, {}, {}",
                set.name,
                member.name.to_string().to_lowercase()
            ));
        }
        net.named(format_args!("Effective notional, {}", member.name))
    }

    fn across_buckets(&self, set: &HedgingSet, members: &Members, trace: Trace) -> Figure {
        let nets: Vec<_> =
            members.iter().map(|(member, rows)| (member.grade, self.net(set, member, rows, trace))).collect();
        let offsets = self.book.choices.buckets_offset;
        let across = if offsets == Ok(true) && nets.len() > 1 {
            let mut terms: Vec<_> = nets.iter().map(|(_, net)| net * net).collect();
            for (index, (bucket, net)) in nets.iter().enumerate() {
                let weight = |other: usize| self.book.rules.nth("sa_ccr.buckets.cross", other - bucket - 1);
                terms.extend(nets[index + 1..].iter().map(|(other, theirs)| weight(*other) * net * theirs));
            }
            root(&Figure::sum(terms))
        } else {
            Figure::sum(nets.iter().map(|(_, net)| net.abs()))
        };
        self.book.step(across.provided(offsets.map(drop)), "sa_ccr.across_buckets", &set.name).in_unit(Unit::Amount)
    }

    /// It keeps its sign.
    fn of_member(&self, set: &HedgingSet, (member, rows): &(Member, Rows), trace: Trace) -> Figure {
        (self.factor(set, member) * self.net(set, member, rows, trace)).named(format_args!("Add-on, {}", member.name))
    }

    /// The model of one factor: what the names have in common offsets, and the rest does not.
    fn across_names(&self, set: &HedgingSet, members: &Members, trace: Trace) -> Figure {
        let part = |label: &'static str, term: fn(&Figure, &Figure) -> Figure| {
            let (this, owned) = (self.clone(), set.clone());
            let sum = total(trace, members, move |member, trace| {
                let correlation = this.book.rules.get(match member.0.subclass {
                    "credit" | "equity" => "sa_ccr.correlation.single",
                    "credit_index" | "equity_index" => "sa_ccr.correlation.index",
                    _ => "sa_ccr.correlation.commodity",
                });
                term(&correlation, &this.of_member(&owned, member, trace))
                    .named(format_args!("{label}, {}", member.0.name))
            });
            sum.named(format_args!("{label}, {}", set.name))
        };
        let common = part("Systematic part", |correlation, add_on| correlation * add_on);
        let own = part("Idiosyncratic part, squared", |correlation, add_on| {
            ((Figure::constant(1) - correlation * correlation) * add_on * add_on).in_unit(Unit::Number)
        });
        root(&(&common * &common + own.in_unit(Unit::Number))).in_unit(Unit::Amount)
    }

    pub fn tree(self) -> Branch {
        let branch = Branch::new(self.name.to_string(), self.aggregate(Trace::Full).0);
        pictures::split(&self.book.clone(), branch, move || {
            let of_class = |(class, sets): &(AssetClass, HedgingSets)| {
                let branch = Branch::new(class.words().0, self.of_class(*class, sets, Trace::Full));
                let (this, sets) = (self.clone(), sets.to_vec());
                pictures::split(&self.book, branch, move || {
                    let name = |(set, _): &(HedgingSet, _)| set.name.to_string();
                    let branch = move |(set, members): &(HedgingSet, Members), _| this.hedging_set_branch(set, members);
                    Parts::lazy(["Hedging set", "Add-on"], "Hedging sets do not offset each other.", sets, name, branch)
                })
            };
            let note = "Asset classes do not offset each other.";
            Parts::new(["Asset class", "Add-on"], note, self.classes.iter().map(of_class).collect())
        })
    }

    fn hedging_set_branch(&self, set: &HedgingSet, members: &Members) -> Branch {
        let whole = self.of_hedging_set(set, members, Trace::Full);
        let (this, set, members) = (self.clone(), set.clone(), members.clone());
        pictures::split(&self.book, Branch::new(set.name.to_string(), whole.clone()), move || {
            let (summed, owned) = (this.clone(), set.clone());
            let sum = total(Trace::Full, &members, move |member, trace| summed.of_member(&owned, member, trace));
            let rest = whole - sum.named(format_args!("Add-ons with their signs, {}", set.name));
            let cause = if members.len() == 1 { "Sign dropped" } else { "Effect of aggregation" };
            let rest = rest.named(format_args!("{cause}, {}", set.name));
            let kind = if set.class == AssetClass::InterestRate { "Maturity bucket" } else { "Underlying" };
            let note = "Long and short offset in part between these, and the result has no sign.";
            let branch = move |member: &(Member, Rows), name| this.member_branch(&set, member, name);
            Parts::lazy([kind, "Add-on"], note, members.to_vec(), |(member, _)| member.name.to_string(), branch)
                .with_rest(cause, rest)
        })
    }

    fn member_branch(&self, set: &HedgingSet, member: &(Member, Rows), name: String) -> Branch {
        let (this, factor, rows) = (self.clone(), self.factor(set, &member.0), member.1.clone());
        Branch::new(name, self.of_member(set, member, Trace::Full)).split_widely(move || {
            let note = "These trades offset in full. Each is its effective notional times the supervisory factor.";
            pictures::trades(&this.book, &rows, note, move |trade| {
                (&factor * notional::effective(trade, this.margined.as_ref()))
                    .named(format_args!("Add-on, {}", trade.row.title()))
            })
        })
    }
}

fn frozen<K, V, W>(map: BTreeMap<K, V>, freeze: impl Fn(V) -> W) -> Arc<[(K, W)]> {
    map.into_iter().map(|(key, value)| (key, freeze(value))).collect()
}
