//! Which filled values of a clause a finding rests on.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Finding;
use crate::base::words::is_name_character;
use crate::blocks::{BlockId, LineId};
use crate::contract::{Attribute, Contract, Demand, Expr, FactKind, ObjectId, Slot, Target};
use crate::output::prose::Run;

/// A shorter number in a clause's words is as likely that of a section.
const FEWEST_DIGITS: usize = 3;

/// What each line of a contract sets or uses.
pub(crate) struct LineIndex<'a> {
    contract: &'a Contract,
    targets: FxHashMap<LineId, Vec<Target>>,
}

/// What the lines of one finding set or use.
pub(super) struct Blame<'a> {
    contract: &'a Contract,
    targets: FxHashSet<Target>,
    /// The placeholders that it points at, as they are written.
    placeholders: Vec<(BlockId, String)>,
    /// The numbers in its lines, which their clause may state apart from them.
    figures: Vec<(BlockId, String)>,
}

impl<'a> LineIndex<'a> {
    pub fn new(contract: &'a Contract) -> Self {
        let mut index = Self { contract, targets: FxHashMap::default() };
        for (&(object, attribute), links) in &contract.links {
            for &(linked, line) in links {
                index.add(line, [Target::Attribute(object, attribute), Target::Object(linked)]);
            }
        }
        for (&(object, attribute), texts) in &contract.texts {
            for (_, line) in texts {
                index.add(*line, [Target::Attribute(object, attribute)]);
            }
        }
        for (&(object, attribute), requirements) in &contract.formulas {
            for required in requirements {
                index.add(required.line, [Target::Attribute(object, attribute)]);
                index.add_demand(required.line, object, &required.demand);
            }
        }
        for fact in &contract.facts {
            if !matches!(fact.kind, FactKind::Default(_)) {
                fact.lines.last().into_iter().for_each(|line| index.add_formula(*line, &fact.expr));
            }
        }
        index
    }

    fn add(&mut self, line: LineId, targets: impl IntoIterator<Item = Target>) {
        let contract = self.contract;
        let targets = targets.into_iter().map(|target| canonical(contract, target));
        self.targets.entry(line).or_default().extend(targets);
    }

    fn add_demand(&mut self, line: LineId, claim: ObjectId, demand: &Demand) {
        match demand {
            Demand::Holds(formula) | Demand::Pay(Some(formula)) => self.add_formula(line, formula),
            Demand::Pay(None) => {}
            // A transfer asks that the debtor owns the property, whoever receives it.
            Demand::Transfer { property, .. } => {
                let debtor = self.contract.link(claim, Attribute::Debtor).map(Target::Object);
                let own = [Target::Object(*property), Target::Attribute(claim, Attribute::Debtor)];
                self.add(line, own.into_iter().chain(debtor));
            }
        }
    }

    fn add_formula(&mut self, line: LineId, formula: &Expr) {
        let contract = self.contract;
        let target = |mut variable: usize| {
            while let Slot::Cured(original) = contract.variables[variable].slot {
                variable = original;
            }
            let object = contract.variables[variable].object?;
            Some(match contract.variables[variable].slot {
                Slot::Attribute(attribute) => Target::Attribute(object, attribute),
                Slot::OfTrigger(attribute) => Target::OfTrigger(object, attribute),
                _ => Target::Object(object),
            })
        };
        self.add(line, formula.variables().into_iter().filter_map(target));
    }

    pub(super) fn blame(&self, finding: &Finding) -> Blame<'a> {
        let lines = finding.positions.iter().filter_map(|position| position.line_id);
        let targets = lines.filter_map(|line| self.targets.get(&line)).flatten().copied().collect();
        let in_text = finding.positions.iter().filter(|position| position.line_id.is_none());
        let placeholders = in_text.map(|at| (at.block_id, at.text.clone())).collect();
        let figures = finding.positions.iter().filter(|at| at.span.is_none()).flat_map(|at| {
            let tokens = at.text.split(|at: char| !is_name_character(at) && at != '.');
            let is_figure = |token: &&str| {
                token.len() >= FEWEST_DIGITS && token.bytes().all(|byte| byte.is_ascii_digit())
            };
            tokens.filter(is_figure).map(|figure| (at.block_id, figure.to_owned()))
        });
        Blame { contract: self.contract, targets, placeholders, figures: figures.collect() }
    }
}

impl Blame<'_> {
    /// Plain words are covered only where they are one number.
    pub fn covers(&self, block: BlockId, run: &Run) -> bool {
        let is_figure = self.figures.contains(&(block, run.text().replace(',', "")));
        let (target, written) = match run {
            Run::Words(_) => return is_figure,
            Run::Value { target, written, .. } => (Some(*target), written),
            Run::Blank { target, written, .. } => (*target, written),
        };
        is_figure
            || self.placeholders.iter().any(|(at, text)| *at == block && text == written)
            || target.is_some_and(|target| self.targets.contains(&canonical(self.contract, target)))
    }
}

/// `$bank` and `$bank.Name` are the same words, and so are `$price` and `$price.Amount`.
fn canonical(contract: &Contract, target: Target) -> Target {
    match target {
        Target::Attribute(object, attribute)
            if attribute
                == contract.objects[object].kind.own_value().unwrap_or(Attribute::Name) =>
        {
            Target::Object(object)
        }
        other => other,
    }
}
