//! The groups of a pattern that fields and callbacks want.

use regex_syntax::hir::{Capture, Hir, HirKind};

use super::closer::{self, BODY};
use super::look_around;
use super::lower::Lowering;
use super::parse::name_of;
use super::{parts, Node, RuleSource};
use crate::fault::{suggestion, Fault, Site};
use crate::lean::{Collect, PushAll};

/// Which groups of a rule must be found.
#[derive(Clone, Debug, Default)]
pub enum Wanted {
    #[default]
    Nothing,
    /// All that have a name, since a callback may ask for any by `lex.group`.
    AllNamed,
    /// One for each field of the variant.
    Fields(Vec<Want>),
    /// Each that has a name, which must be one of these variants'.
    Parts(Vec<String>),
}

/// What a field needs.
#[derive(Clone, Debug)]
pub struct Want {
    /// The group's name. Without one, the field takes the next of the pattern's own groups.
    pub name: Option<String>,
    /// The field is an `Option`.
    pub may_lack: bool,
    /// The name is that of `capture`.
    pub is_capture: bool,
}

/// The wanted groups of a rule. Each has a number, and its start and its end go into the slots at
/// twice that number and the next.
pub struct Groups {
    pub hir: Hir,
    /// The name of each wanted group, by its number.
    pub names: Vec<String>,
    /// By the index of a group in `hir`: its number, if it is wanted. Subpatterns may give one
    /// number to several.
    numbers: Vec<Option<usize>>,
    /// The pattern, with a mark at either end of each group.
    pub marked: Node,
    /// A field of a tuple that takes a group inside another's, though a later group is left over.
    pub nested: Option<usize>,
    /// The number of the group that the rule's closer repeats.
    pub captured: Option<usize>,
    /// The number of the group `body`, in a rule that has one. Its slots hold the opener's end.
    pub body: Option<usize>,
    /// In a `tokens` rule, so many of the first numbers give a token each.
    pub part_count: usize,
}

fn list<'h>(hir: &'h Hir, all: &mut Vec<&'h Capture>) {
    if hir.properties().explicit_captures_len() > 0 {
        if let HirKind::Capture(group) = hir.kind() {
            all.push_all(look_around::index_of(group).is_none().then_some(group));
        }
        for sub in hir.kind().subs() {
            list(sub, all);
        }
    }
}

impl Groups {
    /// The groups of the pattern `hir`. The rule's closer, contexts and look-arounds lie `outside` it.
    pub fn find(
        hir: &Hir,
        outside: &[&Hir],
        rule: usize,
        source: &RuleSource,
        captured: Option<&str>,
        lowering: &mut Lowering,
        faults: &mut Vec<Fault>,
    ) -> Option<Self> {
        if matches!(source.wanted, Wanted::Nothing) && !source.has_body() {
            return None;
        }
        let (mut all, mut names) = (Vec::new(), Vec::new());
        list(hir, &mut all);
        for name in all.iter().filter_map(|group| name_of(group).0) {
            names.push_all((!names.contains(&name)).then_some(name));
        }
        let mut bodies = all.iter().filter(|group| name_of(group) == (Some(BODY), true));
        let body_group = bodies.next_back().filter(|_| source.has_body());
        if body_group.is_some() && bodies.next().is_some() {
            let message = "in a rule with `closer` or `take`, `body` is the text that it adds to the match; rename this group";
            faults.push(Fault::new(Site::Pattern(rule), message));
            return None;
        }
        let named =
            |name: &&str| Want { name: Some(name.to_string()), may_lack: true, is_capture: false };
        let wants = match &source.wanted {
            Wanted::Fields(wants) => wants.clone(),
            Wanted::AllNamed => names.iter().map(named).collect_vec(),
            Wanted::Nothing | Wanted::Parts(_) => Vec::new(),
        };
        let mut foreign = Vec::new();
        outside.iter().for_each(|part| list(part, &mut foreign));
        let parts = match &source.wanted {
            Wanted::Parts(variants) => {
                let reserved = captured.into_iter().chain(body_group.map(|_| BODY)).collect_vec();
                let parts = parts::groups(hir, &foreign, variants, &reserved);
                parts
                    .map_err(|message| faults.push(Fault::new(Site::Pattern(rule), message)))
                    .ok()?
            }
            _ => Vec::new(),
        };
        if wants.is_empty() && parts.is_empty() && captured.is_none() && !source.takes {
            return None;
        }
        let size = all.iter().map(|group| group.index as usize + 1).max().unwrap_or(0);
        let (mut numbers, faults_before) = (vec![None; size], faults.len());
        for (number, want) in wants.iter().enumerate() {
            let groups = select(&all, want, number);
            for group in &groups {
                numbers[group.index as usize] = Some(number);
            }
            let (label, field) = (&source.label, Site::Field(rule, number));
            // A name that is nearly another is more likely a slip than a group that the rule lacks.
            let is_spare =
                |name: &&str| !wants.iter().any(|want| want.name.as_deref() == Some(name));
            let is_slip = |name: &String| {
                suggestion(name, names.iter().copied().filter(is_spare)).ends_with('?')
            };
            let mut foreign = foreign.clone();
            foreign.retain(|group| {
                !closer::is_marker(group)
                    && (want.name.is_none() || name_of(group).0 == want.name.as_deref())
            });
            if groups.is_empty() && !foreign.is_empty() {
                let message = format!(
                    "in {label} this field's group stands in a closer, a context or a look-around, where it captures \
                     nothing, as `a(?=(b))` gives `None` for `ab`; take the text from the slice in a callback, or write `(?:..)`"
                );
                faults.push(Fault::new(field, message));
            } else if groups.is_empty()
                && (!want.may_lack || want.is_capture || want.name.as_ref().is_some_and(is_slip))
            {
                let site = if want.is_capture { Site::Capture(rule) } else { field };
                faults.push(Fault::new(site, lack(label, want, number, &names)));
            } else if !want.may_lack && !takes_part(hir, &groups) {
                let message = format!(
                    "this field's group may take no part in a match of {label}; make the field an `Option`"
                );
                faults.push(Fault::new(field, message));
            }
        }
        let is_tuple = wants.iter().all(|want| want.name.is_none());
        let nested = (is_tuple && own_groups(&all).len() > wants.len())
            .then(|| first_nested(hir, &numbers, false))
            .flatten();
        let mut wanted_names =
            wants.into_iter().map(|want| want.name.unwrap_or_default()).collect_vec();
        for group in &parts {
            numbers[group.index as usize] = Some(wanted_names.len());
            wanted_names.push_all(name_of(group).0.map(String::from));
        }
        let is_repeated =
            |name: &&str| parts.iter().filter(|group| name_of(group).0 == Some(name)).count() > 1;
        if let Some(name) = captured
            .into_iter()
            .chain(names.iter().copied().filter(|_| source.takes))
            .find(is_repeated)
        {
            let message = format!("the end of this token depends on the group `{name}`, which stands twice; use it once");
            faults.push(Fault::new(Site::Pattern(rule), message));
        }
        // Makes the group `name` a wanted one, unless a field has it already, and gives its number.
        let mut want = |name: &str| {
            let groups = select(&all, &named(&name), 0);
            let number = numbers[groups.first()?.index as usize].unwrap_or(wanted_names.len());
            wanted_names.resize(wanted_names.len().max(number + 1), String::new());
            wanted_names[number] = name.into();
            for group in &groups {
                numbers[group.index as usize] = Some(number);
            }
            Some(number)
        };
        // The function of a `take` may ask for any.
        names.iter().filter(|_| source.takes).for_each(|name| _ = want(name));
        let captured = captured.and_then(|name| {
            let number = want(name).filter(|_| name != BODY);
            if number.is_none() {
                let others = names.iter().copied().filter(|&known| known != BODY);
                let remedy = Some(suggestion(name, others)).filter(|text| text.ends_with('?'));
                let remedy = remedy.unwrap_or(format!("; mark its part as `(?<{name}>..)`"));
                let message = format!("the opener has no group named `{name}`{remedy}");
                faults.push(Fault::new(Site::Closer(rule), message));
            }
            number
        });
        let body = body_group.and_then(|group| numbers[group.index as usize]);
        let marked = lowering.marked(hir, &numbers);
        (faults.len() == faults_before).then(|| Self {
            hir: hir.clone(),
            names: wanted_names,
            numbers,
            marked,
            nested,
            captured,
            body,
            part_count: parts.len(),
        })
    }

    pub fn number_of(&self, group: &Capture) -> Option<usize> {
        *self.numbers.get(group.index as usize)?
    }

    /// Whether `hir`, a part of the pattern, holds a wanted group.
    pub fn are_in(&self, hir: &Hir) -> bool {
        matches!(hir.kind(), HirKind::Capture(group) if self.number_of(group).is_some())
            || hir.kind().subs().iter().any(|sub| self.are_in(sub))
    }
}

/// The rule's own groups, in order, with those of one name together.
fn own_groups<'h>(all: &[&'h Capture]) -> Vec<Vec<&'h Capture>> {
    let mut own: Vec<Vec<&Capture>> = Vec::new();
    for &group in all.iter().filter(|group| name_of(group).1) {
        let name = name_of(group).0;
        match own.iter_mut().find(|alike| name.is_some() && name_of(alike[0]).0 == name) {
            Some(alike) => alike.push(group),
            None => own.push(vec![group]),
        }
    }
    own
}

/// The groups that can fill the field with this `number`. The rule's own groups hide those of the
/// same name in subpatterns.
fn select<'h>(all: &[&'h Capture], want: &Want, number: usize) -> Vec<&'h Capture> {
    let mut own = own_groups(all).into_iter();
    let Some(name) = want.name.as_deref() else { return own.nth(number).unwrap_or_default() };
    let has_name = |group: &&Capture| name_of(group).0 == Some(name);
    own.find(|alike| has_name(&alike[0]))
        .unwrap_or_else(|| all.iter().copied().filter(has_name).collect_vec())
}

/// The number of the first wanted group in `hir` that lies inside another.
fn first_nested(hir: &Hir, numbers: &[Option<usize>], is_inside: bool) -> Option<usize> {
    let number = match hir.kind() {
        HirKind::Capture(group) => numbers.get(group.index as usize).copied().flatten(),
        _ => None,
    };
    let mut parts = hir.kind().subs().iter();
    number.filter(|_| is_inside).or_else(|| {
        parts.find_map(|part| first_nested(part, numbers, is_inside || number.is_some()))
    })
}

/// The message for a field whose group the rule lacks.
fn lack(label: &str, want: &Want, number: usize, names: &[&str]) -> String {
    let Some(name) = &want.name else {
        return format!(
            "{label} has no group number {} for this field; put its part in `(..)`, or give the rule a callback",
            number + 1
        );
    };
    let remedy = Some(suggestion(name, names.iter().copied())).filter(|text| text.ends_with('?'));
    let remedy = remedy.unwrap_or(format!("; mark its part as `(?<{name}>..)`"));
    format!("{label} has no group named `{name}`{remedy}")
}

/// Whether one of `groups` takes part in every match.
fn takes_part(hir: &Hir, groups: &[&Capture]) -> bool {
    match hir.kind() {
        HirKind::Capture(group) if groups.iter().any(|known| known.index == group.index) => true,
        HirKind::Repetition(repeat) if repeat.min == 0 => false,
        HirKind::Alternation(parts) => parts.iter().all(|part| takes_part(part, groups)),
        kind => kind.subs().iter().any(|sub| takes_part(sub, groups)),
    }
}
