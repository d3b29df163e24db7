//! Which assets count as cover, with the exceptions that FINMA may grant.

use std::collections::BTreeMap;

use crate::deposits::tables::{ASSETS, COVER_ASSETS};
use crate::figure::{Figure, Gap};
use crate::report::exhibit::{Body, Exhibit, Listing, row};
use crate::rulebook::Rules;
use crate::run::Run;
use crate::table::Row;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Liquid,
    Ordinary,
    Parent,
    Leasing,
    ForeignBank,
    TooLong,
    Ineligible,
}

pub struct Assets {
    /// Claims that need a wider margin are scaled down, so that all can be set against one requirement.
    pub eligible: Figure,
    /// The part that may cover deposits without a margin.
    pub liquid: Option<Figure>,
    pub exhibit: Exhibit,
}

impl Assets {
    pub fn read(run: &mut Run, deposits: &Figure) -> Option<Self> {
        let (sheet, rules) = (run.sheet(&COVER_ASSETS), run.rules.clone());
        if sheet.is_blank() {
            return None;
        }
        let has_exception = run.choice("liquid_exception").map(|granted| granted == "yes");
        let (mut groups, mut check) = (BTreeMap::<_, Vec<_>>::new(), has_exception.map(drop));
        sheet.read_wholly(&mut run.problems, |row| {
            unpledged(row);
            match classify(&rules, row, has_exception == Ok(true)) {
                Ok(group) => groups.entry(group).or_default().push(row.index),
                Err(gap) => check = Err(gap),
            }
        });

        let (mut lines, mut counted, mut liquid) = (Vec::new(), Vec::new(), Vec::new());
        for ((class, asset), rows) in groups {
            let label = ASSETS[asset].label;
            let amount = sheet.total(&rows, unpledged).named(label);
            let (counts, verdict) = recognised(run, class, &amount, deposits);
            lines.push(row![label, &amount, counts.as_ref(), verdict]);
            counted.extend(counts);
            liquid.extend((class == Class::Liquid).then_some(amount));
        }
        let eligible = Figure::sum(counted).provided(check).cited(rules.rule("cover.assets"));
        lines.push(row!["Total", "", &eligible].total());
        let listing = Listing::new(&["Asset", "Not pledged", "Counts as", "Verdict"], lines);
        let exhibit =
            Exhibit::new("Assets", "Assets for cover", rules.rule("cover.assets").why, || Body::Listing(listing));
        let liquid = (has_exception != Ok(false)).then(|| Figure::sum(liquid).provided(check).named("Liquid assets"));
        Some(Self { eligible, liquid, exhibit })
    }
}

fn unpledged(row: &Row) -> Figure {
    let amount = row.figure("amount");
    let Some(pledged) = row.optional("encumbered", Row::figure) else { return amount };
    let check = match pledged.at_most(&amount) {
        Ok(false) => Err(row.refuse("encumbered", "This exceeds the book value. Give at most that.")),
        _ => Ok(()),
    };
    (amount - pledged).provided(check).named(format_args!("Not pledged, {}", row.title()))
}

/// The class, and the asset's place in `ASSETS`.
fn classify(rules: &Rules, row: &Row, has_liquid_exception: bool) -> Result<(Class, usize), Gap> {
    let asset = row.choice("asset")?;
    let is_short = || row.figure("maturity").at_most(&rules.get("cover.short_term"));
    let class = match asset {
        "cash" if has_liquid_exception => Class::Liquid,
        "money-market" | "bank" if has_liquid_exception && is_short()? => Class::Liquid,
        "parent" => Class::Parent,
        "leasing" => Class::Leasing,
        "foreign-bank" if is_short()? => Class::ForeignBank,
        "foreign-bank" => Class::TooLong,
        "unsecured" | "abroad" | "group" | "other" => Class::Ineligible,
        _ => Class::Ordinary,
    };
    Ok((class, ASSETS.iter().position(|choice| choice.value == asset).unwrap_or_default()))
}

fn recognised(run: &mut Run, class: Class, amount: &Figure, deposits: &Figure) -> (Option<Figure>, &'static str) {
    const SCALED: &str = "Counts in part, by exception";
    let counts = match class {
        Class::Liquid => return (Some(amount.clone()), "Counts, and needs no margin"),
        Class::Ordinary => return (Some(amount.clone()), "Counts"),
        Class::TooLong => return (None, "Left out: falls due too late"),
        Class::Ineligible => return (None, "Left out: not eligible"),
        Class::Parent => match run.choice("parent_confirmation") {
            Ok("no") => None,
            granted => Some((amount.clone().provided(granted.map(drop)), "Counts, by exception")),
        },
        Class::Leasing => {
            scaled(run, "leasing_cover", amount).map(|part| (part.named("Leasing claims, scaled"), SCALED))
        }
        Class::ForeignBank => scaled(run, "foreign_bank_cover", amount).map(|part| {
            let domestic = run.setting("domestic_share", |row, name| row.share(name));
            let most = run.rules.get("cover.rate") * deposits * (Figure::constant(1) - domestic);
            (part.min(&most.named("Most cover from abroad")).named("Claims on foreign banks, scaled"), SCALED)
        }),
    };
    counts.map_or((None, "Left out: needs an exception"), |(counts, verdict)| (Some(counts), verdict))
}

/// The ordinary assets that would cover as many deposits as these claims do.
fn scaled(run: &mut Run, setting: &'static str, amount: &Figure) -> Option<Figure> {
    if !run.is_set(setting) {
        return None;
    }
    let (cover, least) = (run.figure(setting), run.rules.get("cover.least_special"));
    let check = match least.at_most(&cover) {
        Ok(false) => {
            let least = least.shown(crate::figure::Precision::Working);
            Err(run.refuse_setting(setting, format!("FINMA asks for at least {least}. Give that or more.")))
        }
        other => other.map(drop),
    };
    Some((amount * run.rules.get("cover.rate") / cover).provided(check))
}
