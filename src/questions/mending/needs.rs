//! Which ties bear on a place, and which value it needs if all other places stay as they are.

use std::collections::BTreeSet;

use super::Draft;
use super::asking::{Asking, Found};
use crate::analysis::{Checker, Finding, Report};
use crate::base::rule::Rule;
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{self, Place, Reading, Said};
use crate::values::parse::Value;
use crate::wording;

pub(super) struct Need {
    /// `None` for a name.
    pub value: Option<Value>,
    /// The value or the name, in plain words.
    pub words: String,
    /// How it bounds the values that would do, if there are many.
    pub bound: Option<&'static str>,
    /// Whether the place's other ties hold too, so that no further place must change.
    pub is_enough: bool,
    /// How many places of the clash, or tied to one, say just this.
    pub echoes: usize,
    /// Whether the place has changed since the earlier draft, or since the reading file was written.
    pub is_changed: bool,
}

pub(super) struct Needs<'a> {
    checker: &'a mut Checker,
    agreement: &'a Agreement,
    report: &'a Report,
    reading: &'a Reading,
    /// For each tie that is no term's definition, its index and where its places stand.
    ties: Vec<(usize, Vec<Span>)>,
    /// What stood at each value's place in the earlier draft, if there is one.
    former: Vec<(Span, Value)>,
    pub undecided: Option<String>,
}

impl<'a> Needs<'a> {
    pub fn new(checker: &'a mut Checker, draft: Draft<'a>, report: &'a Report) -> Self {
        let Draft { agreement, earlier, .. } = draft;
        let earlier = earlier.or(agreement.before_changes.as_deref());
        let former = earlier.map(|it| wording::former_values(it, agreement)).unwrap_or_default();
        let reading = deal::read(agreement);
        let scope = Scope::new(reading);
        let ties =
            reading.ties.iter().enumerate().filter(|(index, _)| !scope.is_definition(*index));
        let spans = |holds| scope.places(holds).iter().map(|place| place.span.clone()).collect();
        let ties = ties.map(|(index, tie)| (index, spans(&tie.holds))).collect();
        Self { checker, agreement, report, reading, ties, former, undecided: None }
    }

    /// What one passage of a clash needs, if a change of it can end the clash.
    pub fn of(&mut self, finding: &Finding, span: &Span) -> Option<Need> {
        let cites = |it: &Finding, span: &Span| it.passages.iter().any(|it| it.span == *span);
        let covers = |it: &Finding, spans: &[Span]| spans.iter().all(|span| cites(it, span));
        let clashes =
            || self.report.findings.iter().filter(|it| it.rule == Rule::ContradictoryFacts);
        let own = self.ties_where(|spans| !spans.is_empty() && covers(finding, spans));
        let further =
            self.ties_where(|spans| spans.contains(span) && !clashes().any(|it| covers(it, spans)));
        let (all, is_wider) = (&own | &further, !further.is_subset(&own));
        let ((said, bound), is_enough) = match self.seek(span, &all) {
            None if is_wider => (self.seek(span, &own)?, false),
            found => (found?, true),
        };
        let place = self.place(span).filter(|place| place.said != said)?;
        let near = self.ties.iter().filter(|(_, spans)| spans.iter().any(|it| cites(finding, it)));
        let echoes = near.flat_map(|(_, spans)| spans).filter_map(|span| self.place(span));
        let echoes: Vec<&Place> = echoes.filter(|it| is_same(&it.said, &said)).collect();
        let (value, words) = match said {
            Said::Value(value) => (Some(value.clone()), value.in_english()),
            Said::Name(_) => (None, self.agreement.text(&echoes.first()?.span).to_owned()),
        };
        let starts: BTreeSet<usize> = echoes.iter().map(|place| place.span.start).collect();
        let echoes = if bound.is_none() { starts.len() } else { 0 };
        let is_changed = self.reading.earlier.contains_key(&place.name)
            || self
                .former(span)
                .is_some_and(|old| !is_same(&Said::Value(old.clone()), &place.said));
        Some(Need { value, words, bound, is_enough, echoes, is_changed })
    }

    pub fn former(&self, span: &Span) -> Option<&Value> {
        self.former.iter().find(|(own, _)| own == span).map(|(_, value)| value)
    }

    /// Whether an equation of the reading has both places. An order does not make them one.
    pub fn are_equated(&self, one: &Span, other: &Span) -> bool {
        let joining = self.ties_where(|spans| spans.contains(one) && spans.contains(other));
        joining.iter().any(|tie| {
            let holds = &self.reading.ties[*tie].holds;
            holds.contains('=') && !holds.contains(['<', '>', '!'])
        })
    }

    /// The one value that its ties leave to a place.
    pub fn called_for(&mut self, span: &Span) -> Option<Value> {
        match self.seek(span, &self.ties_where(|spans| spans.contains(span) && spans.len() > 1))? {
            (Said::Value(value), None) => Some(value),
            _ => None,
        }
    }

    fn ties_where(&self, is_wanted: impl Fn(&[Span]) -> bool) -> BTreeSet<usize> {
        self.ties.iter().filter(|(_, spans)| is_wanted(spans)).map(|(index, _)| *index).collect()
    }

    fn place(&self, span: &Span) -> Option<&Place> {
        self.reading.places.iter().find(|place| place.span == *span)
    }

    fn seek(&mut self, span: &Span, ties: &BTreeSet<usize>) -> Option<Found> {
        let scope = Scope::new(self.reading);
        let kept = self.reading.ties.iter().enumerate();
        let kept = kept.filter(|(index, _)| ties.contains(index) || scope.is_definition(*index));
        let part =
            Reading { ties: kept.map(|(_, tie)| tie.clone()).collect(), ..self.reading.clone() };
        let tied = ties.iter().flat_map(|tie| scope.places(&self.reading.ties[*tie].holds));
        let (own, others): (Vec<&Place>, Vec<&Place>) = tied.partition(|it| it.span == *span);
        let (said, session) = (&own.first()?.said, self.checker.session.as_mut()?);
        let mut asking = Asking { session, agreement: self.agreement, reading: part, span };
        let found = match said {
            Said::Value(Value::Period(_)) | Said::Name(_) => asking.one_of(&others),
            Said::Value(value) => asking.nearest(value),
        };
        found.unwrap_or_else(|failure| {
            self.undecided.get_or_insert(format!("{} {failure}", asking.session.label()));
            None
        })
    }
}

fn is_same(one: &Said, other: &Said) -> bool {
    match (one, other) {
        (Said::Value(one), Said::Value(other)) => one.is(other),
        _ => one == other,
    }
}
