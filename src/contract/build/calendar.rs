//! Reads the calendar and the periods before any formula, so that the order of lines cannot matter.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Job};
use crate::base::words;
use crate::blocks::line::Statement;
use crate::contract::{Attribute, ObjectId, Target, Type, dates};
use crate::values::calendar::{Calendar, Date, Region};
use crate::values::parse::literal::{self, Literal};

impl Builder {
    pub(super) fn read_calendar(&mut self, jobs: &[Job]) {
        for period in self.objects_of(Type::Period) {
            self.read_texts(period, Attribute::Value, dates::read_period);
        }
        let signing = self.contract.spa.and_then(|spa| self.signing_date(spa, jobs));
        if signing.is_none() && self.contract.document.is_partial() {
            self.contract.calendar = Some(Arc::new(calendar_without_signing(jobs)));
            return;
        }
        let Some(spa) = self.contract.spa else { return };
        let regions = self.read_texts(spa, Attribute::Calendar, region);
        let holidays = self.read_texts(spa, Attribute::Holiday, holiday);
        let rolls =
            self.read_texts(spa, Attribute::Roll, |text| match text.to_lowercase().as_str() {
                "none" => Ok(false),
                "following" if signing.is_some() => Ok(true),
                "following" => Err(needs_signing_date("Moving a day off a weekend")),
                _ => Err("`Roll` is `following` or `none`.".into()),
            });
        self.contract.calendar = signing.map(|signing| {
            Arc::new(Calendar {
                signing,
                is_dated: true,
                region: regions.first().copied(),
                holidays: holidays.into_iter().collect(),
                rolls: rolls.contains(&true),
                horizon: Default::default(),
            })
        });
    }

    /// What the texts of an attribute mean. A line whose text means nothing is left out.
    fn read_texts<T: PartialEq>(
        &mut self,
        object: ObjectId,
        attribute: Attribute,
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Vec<T> {
        let (mut meanings, mut kept): (Vec<T>, Vec<(String, _)>) = Default::default();
        for (text, line) in self.contract.texts.remove(&(object, attribute)).unwrap_or_default() {
            match read(&text) {
                Ok(meaning) => {
                    // Two spellings of one value are no rivals.
                    let same = meanings.iter().position(|known| *known == meaning);
                    kept.push((same.map_or(text, |same| kept[same].0.clone()), line));
                    meanings.push(meaning);
                }
                Err(message) => self.reject_line(line, message),
            }
        }
        self.contract.texts.extend((!kept.is_empty()).then_some(((object, attribute), kept)));
        meanings
    }

    /// The date that signing is equal to, directly or through names. Several contradict each other later.
    fn signing_date(&mut self, spa: ObjectId, jobs: &[Job]) -> Option<Date> {
        let mut dates: Vec<(Target, Date)> = Vec::new();
        let mut equals: FxHashMap<Target, Vec<Target>> = FxHashMap::default();
        for job in jobs {
            let Statement::Equation { left, right } = &job.statement else { continue };
            let Ok((targets, _)) = self.left_targets(job, left) else { continue };
            if let Some(Ok(Literal::Date(date))) = literal::whole(&job.text[right.clone()]) {
                dates.extend(targets.into_iter().map(|target| (target, date)));
            } else if let Some(Ok(other)) =
                self.right_path(job, right).map(|path| self.resolve(job.block, &path))
            {
                let other = self.as_value(other);
                targets.iter().for_each(|target| equals.entry(*target).or_default().push(other));
                equals.entry(other).or_default().extend(targets);
            }
        }
        let mut same = FxHashSet::default();
        let mut open = vec![Target::Attribute(spa, Attribute::Signing)];
        while let Some(target) = open.pop() {
            same.insert(target);
            open.extend(equals.remove(&target).unwrap_or_default());
        }
        dates.into_iter().filter(|(target, _)| same.contains(target)).map(|(_, date)| date).min()
    }
}

/// A reading may lack the day of signing. Days then count from its first date, or from any day.
fn calendar_without_signing(jobs: &[Job]) -> Calendar {
    let date = |job: &Job| {
        let Statement::Equation { right, .. } = &job.statement else { return None };
        let Literal::Date(date) = literal::whole(&job.text[right.clone()])?.ok()? else {
            return None;
        };
        Some(date)
    };
    let first = jobs.iter().find_map(date);
    Calendar {
        signing: first.unwrap_or(Date::constant(2000, 1, 3)),
        is_dated: first.is_some(),
        region: None,
        holidays: Default::default(),
        rolls: false,
        horizon: Default::default(),
    }
}

pub(super) fn needs_signing_date(what: &str) -> String {
    format!("{what} needs the calendar date of signing. Give one, as in `spa.Signing=2026-03-02`.")
}

fn region(text: &str) -> Result<Region, String> {
    Region::named(text).ok_or_else(|| {
        format!(
            "There is no calendar `{}`. Choose {}; `Holiday` adds other days.",
            words::shortened(text, 40),
            Region::choices()
        )
    })
}

fn holiday(text: &str) -> Result<Date, String> {
    match literal::whole(text).transpose()? {
        Some(Literal::Date(date)) => Ok(date),
        _ => {
            Err("A `Holiday` is one date, such as `2026-12-24`; give each a line of its own."
                .into())
        }
    }
}
