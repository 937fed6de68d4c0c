//! From the text of the rules to syntax trees over sets of symbols.
//!
//! A *symbol* is a character, or a byte in a lexer of bytes.

mod alphabet;
mod ascii_case;
mod closer;
mod dialect;
mod groups;
mod look_around;
mod lower;
pub mod notation;
mod old_score;
mod outline;
mod parse;
mod parts;
mod patterns;
mod rank;
mod sources;
mod subpattern;
mod test;
mod tree;
mod words;

pub use alphabet::{Alphabet, Range, Sets};
pub use closer::{Closer, Needle, Nesting};
pub use dialect::Dialect;
pub use groups::{Groups, Want, Wanted};
pub use patterns::{Context, Patterns, Rule, Use};
pub use rank::{Rank, Ranking};
pub use sources::{Case, Gives, OuterLook, Quoted, RuleSource, Sources, Then};
pub use test::{Direction, Test, WordTest};
pub use tree::Node;
pub use words::{word_edges, Letter, Word};

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use crate::fault::{Fault, Site};
use crate::lean::Collect;
use look_around::LookAround;
use lower::shortest;
use lower::Lowering;
use subpattern::Subpatterns;

/// A rule's pattern and contexts, parsed.
struct Parsed {
    head: Hir,
    /// The pattern's text, without references. `None` for a `#[token]`.
    expanded: Option<String>,
    until: Option<Hir>,
    /// The closer, and the group that its `\k` names.
    closer: Option<(Hir, Option<String>)>,
    nested: Option<Hir>,
    followed_by: Option<Hir>,
    /// Indices into the table of look-arounds.
    outer_looks: Vec<usize>,
}

impl Parsed {
    fn parts(&self, index: usize) -> impl Iterator<Item = (Site, &Hir)> {
        let head = (Site::Pattern(index), &self.head);
        let context = self.followed_by.as_ref().map(|hir| (Site::FollowedBy(index), hir));
        let until = self.until.as_ref().map(|hir| (Site::Until(index), hir));
        [Some(head), until, context].into_iter().flatten()
    }

    /// Whether some key says what must stand beside the pattern.
    fn has_context(&self) -> bool {
        self.until.is_some() || self.followed_by.is_some() || !self.outer_looks.is_empty()
    }
}

/// Parses and lowers all rules. One with an error is left blank and in no mode, so that the next
/// stage can still check the others.
pub fn compile(sources: &Sources, faults: &mut Vec<Fault>) -> Patterns {
    let mut subpatterns = Subpatterns::check_all(sources, faults);
    let mut look_arounds = Vec::new();
    let parsed = (0..sources.rules.len())
        .filter_map(|index| {
            Some((index, parse_rule(index, sources, &mut subpatterns, &mut look_arounds, faults)?))
        })
        .collect_vec();
    let parts = parsed.iter().flat_map(|(index, rule)| rule.parts(*index));
    let closers = parsed
        .iter()
        .flat_map(|(index, rule)| Some((Site::Closer(*index), &rule.closer.as_ref()?.0)));
    let nested =
        parsed.iter().flat_map(|(index, rule)| Some((Site::Nested(*index), rule.nested.as_ref()?)));
    let utf8 = sources.utf8;
    let of_bytes = (parts.chain(closers).chain(nested))
        .chain(look_arounds.iter().map(|look| (look.site, &look.body)))
        .filter_map(|(site, hir)| (utf8 && !hir.properties().is_utf8()).then_some(site))
        .collect_vec();

    let mut lowering = Lowering::new(utf8, &look_arounds, sources.condition_count);
    let mut rules = sources.rules.iter().map(|_| Rule::default()).collect_vec();
    for &(index, ref parsed) in &parsed {
        let lowered = check(index, parsed, &of_bytes, &look_arounds, sources)
            .and_then(|()| lower_rule(sources, index, parsed, &mut lowering));
        match lowered {
            Ok(rule) => {
                let (source, closer) = (&sources.rules[index], parsed.closer.as_ref());
                let captured = closer.and_then(|closer| closer.1.as_deref());
                let others = parsed
                    .parts(index)
                    .skip(1)
                    .map(|part| part.1)
                    .chain(closer.map(|closer| &closer.0));
                let looks = look_arounds.iter().filter(|look| look.site.rule() == Some(index));
                let outside = others.chain(looks.map(|look| &look.body)).collect_vec();
                let groups = Groups::find(
                    &parsed.head,
                    &outside,
                    index,
                    source,
                    captured,
                    &mut lowering,
                    faults,
                );
                rules[index] = Rule { groups, ..rule };
            }
            Err(fault) => faults.push(fault),
        }
    }
    find_duplicates(sources, &rules, faults);
    let Sources { first_wins, ranking, condition_count, .. } = *sources;
    let patterns = Patterns {
        rules,
        look_arounds: lowering.contexts,
        sets: lowering.sets,
        utf8,
        first_wins,
        ranking,
        condition_count,
    };
    #[cfg(any(test, feature = "__testing"))]
    patterns.check_invariants();
    patterns
}

fn parse_rule(
    index: usize,
    sources: &Sources,
    subpatterns: &mut Subpatterns,
    look_arounds: &mut Vec<LookAround>,
    faults: &mut Vec<Fault>,
) -> Option<Parsed> {
    let (rule, mut head_text) = (&sources.rules[index], None);
    let marked = rule.closer.as_ref().map(|text| {
        let marked = closer::mark_reference(text);
        marked.map_err(|message| faults.push(Fault::new(Site::Closer(index), message))).ok()
    });
    let mut parse = |text: &Quoted, literal: bool, site: Site| {
        let result = if literal {
            parse::literal(text, rule.case)
        } else {
            let expanded = subpatterns.expand(text, site, faults)?;
            let hir = parse::regex(
                &expanded,
                matches!(text, Quoted::Str(_)),
                rule.case,
                Some(sources.dialect),
            );
            let gives_parts =
                site == Site::Pattern(index) && matches!(rule.wanted, Wanted::Parts(_));
            let hir =
                hir.and_then(
                    |hir| if gives_parts { Ok(hir) } else { parse::with_distinct_names(hir) },
                );
            head_text = head_text.take().or((site == Site::Pattern(index)).then_some(expanded));
            hir.map(|hir| sources.dialect.adapt(hir, sources.utf8))
        };
        let hir = result.map_err(|message| faults.push(Fault::new(site, message))).ok()?;
        Some(look_around::take_out(hir, site, look_arounds))
    };
    let closer = marked.map(|marked| {
        let (text, captured) = marked?;
        Some((parse(&text, false, Site::Closer(index))?, captured))
    });
    let head = parse(&rule.text, rule.literal, Site::Pattern(index));
    let context = rule.followed_by.as_ref().map(|text| parse(text, false, Site::FollowedBy(index)));
    let nested = rule.nested.as_ref().map(|text| parse(text, false, Site::Nested(index)));
    let until = rule.until.as_ref().map(|text| parse(text, false, Site::Until(index)));
    let outer = rule.outer_looks.iter().enumerate().map(|(at, look)| {
        let (site, &OuterLook { direction, is_wanted, .. }) = (Site::OuterLook(index, at), look);
        Some(LookAround { body: parse(&look.text, false, site)?, direction, is_wanted, site })
    });
    let mut outer = outer.collect_vec().into_iter().collect_some()?;
    let outer_looks = (look_arounds.len()..).take(outer.len()).collect_vec();
    look_arounds.append(&mut outer);
    let optional = |part: Option<Option<Hir>>| part.map_or(Some(None), |hir| hir.map(Some));
    let mut parsed = Parsed {
        head: head?,
        expanded: head_text,
        until: optional(until)?,
        closer: closer.map_or(Some(None), |closer| closer.map(Some))?,
        nested: optional(nested)?,
        followed_by: optional(context)?,
        outer_looks,
    };
    if rule.has_body() {
        parsed.head = closer::with_body_group(parsed.head);
    } else if sources.first_wins && !rule.has_ending() {
        // Where length does not count, `followed_by` is a look-ahead at the end, of any length.
        if let Some((head, context)) = look_around::split_trailing(&parsed.head, look_arounds) {
            (parsed.head, parsed.followed_by) = (head, Some(context));
        }
    }
    Some(parsed)
}

/// Refuses a rule that can match no text, unless it changes the mode or can take its other matches instead.
fn check_empty(
    source: &RuleSource,
    parsed: &Parsed,
    is_plain: impl Fn() -> bool,
    sources: &Sources,
) -> Result<(), &'static str> {
    const STUCK: &str = "this rule matches the empty string, so lexing could not advance; \
                         make it need a character, as by `+` in place of `*`";
    let has_until = parsed.until.is_some();
    if shortest(&parsed.head) > 0 || has_until && *parsed.head.kind() == HirKind::Empty {
        return Ok(());
    }
    // Such a context counts as text, so the rule's head could be empty in a match that is not.
    let is_cut_back = parsed.followed_by.is_some() && !sources.first_wins;
    match sources.dialect {
        Dialect::Logos(_) if sources.dialect.allows_empty() && is_plain() => Ok(()),
        Dialect::Logos(_) => Err(STUCK),
        _ if source.has_body() => Err("this opener matches the empty string; make it need a character, as by `+` in place of `*`"),
        _ if is_cut_back => Err(
            "this rule can match nothing before its context; make it need a character, or write the context as `(?=..)`",
        ),
        _ if has_until => Ok(()),
        _ if source.changes_mode && source.has_callback => Err(
            "this rule can match no text, and then it can have no callback; remove that, or make the rule need a character",
        ),
        _ if !source.changes_mode && parsed.head.properties().maximum_len() == Some(0) => Err(
            "this rule matches no text, so lexing could not advance; make it need a character, or change the mode by `then`",
        ),
        _ => Ok(()),
    }
}

/// Refuses a rule that could match bytes in a `str`, could not advance, or has a context that always holds.
fn check(
    index: usize,
    parsed: &Parsed,
    of_bytes: &[Site],
    look_arounds: &[LookAround],
    sources: &Sources,
) -> Result<(), Fault> {
    if let Some(&site) = of_bytes.iter().find(|site| site.rule() == Some(index)) {
        let message = "this pattern can match bytes that are not UTF-8, and the lexer reads a \
                       `str`; add `#[lexer(utf8 = false)]` to read `[u8]`";
        return Err(Fault::new(site, message));
    }
    let is_plain = || {
        parsed.head.properties().look_set().is_empty()
            && !Lowering::new(sources.utf8, &[], 0).node(&parsed.head).is_lazy()
    };
    check_empty(&sources.rules[index], parsed, is_plain, sources)
        .map_err(|message| Fault::new(Site::Pattern(index), message))?;
    if !sources.rules[index].has_ending()
        && !sources.first_wins
        && dialect::ends_lazily(&parsed.head)
    {
        let message = "nothing need follow this lazy repeat, so it takes as little as it can, as `//.*?` takes only `//` \
                       of `// a`; remove its `?`, or write what ends it";
        return Err(Fault::new(Site::Pattern(index), message));
    }
    let always = |hir: &Hir| shortest(hir) == 0 && hir.properties().look_set().is_empty();
    if parsed.until.as_ref().is_some_and(always) {
        let message = "this delimiter matches the empty string, so it stands everywhere; make it \
                       need a character";
        return Err(Fault::new(Site::Until(index), message));
    }
    let mut outer = parsed.outer_looks.iter().map(|&at| &look_arounds[at]);
    if let Some(look) = outer.find(|look| !look.is_wanted && always(&look.body)) {
        let stands = if look.direction == Direction::Ahead { "follows" } else { "precedes" };
        let message = format!(
            "this context matches the empty string, so it {stands} everything and the rule could never match; make it need a character"
        );
        return Err(Fault::new(look.site, message));
    }
    Ok(())
}

fn lower_rule(
    sources: &Sources,
    index: usize,
    parsed: &Parsed,
    lowering: &mut Lowering,
) -> Result<Rule, Fault> {
    let source = &sources.rules[index];
    let looks = parsed.has_context() || !parsed.head.properties().look_set().is_empty();
    let (rank, texts) = rank::of(source, &parsed.head, parsed.expanded.as_deref(), looks, sources);
    let head = match &texts[..] {
        [] => lowering.node(&parsed.head),
        texts => Node::Choice(texts.iter().map(|(_, hir)| lowering.node(hir)).collect_vec()),
    };
    let closer = parsed
        .closer
        .as_ref()
        .map(|(hir, captured)| Closer::new(hir, captured.as_deref(), lowering));
    let closer = closer.map(|closer| closer.and_then(|closer| closer.checked(&parsed.head)));
    let closer = closer.transpose().map_err(|message| Fault::new(Site::Closer(index), message))?;
    let nesting = parsed.nested.as_ref().zip(parsed.closer.as_ref());
    let nesting =
        nesting.map(|(open, close)| Nesting::new(index, open, close, lowering)).transpose()?;
    let is_opener = closer.is_some() && !sources.first_wins;
    let plain =
        !looks && !is_opener && !sources.first_wins && !head.is_lazy() && !head.is_nullable();
    let tail = parsed.until.as_ref().map(|delimiter| {
        let is_followed = source.followed_by.is_some()
            || source.outer_looks.iter().any(|look| look.direction == Direction::Ahead);
        lowering.until(delimiter, head == Node::default(), is_followed, Site::Until(index))
    });
    Ok(Rule {
        head: lowering.surround(head, tail.clone(), &parsed.outer_looks),
        tail,
        closer,
        nesting,
        drops_empty: !source.changes_mode || parsed.until.is_some(),
        followed_by: parsed.followed_by.as_ref().map(|hir| lowering.node(hir)),
        priorities: texts.iter().map(|text| text.0).collect_vec(),
        rank,
        is_opener,
        after: source.after.clone(),
        may_be_put_back: sources.indents && source.after.is_some(),
        conditions: source.conditions.clone(),
        groups: None,
        bounded_words: (!parsed.has_context() && source.closer.is_none())
            .then(|| words::before_boundary(&parsed.head, lowering.utf8))
            .flatten(),
        words: plain.then(|| words::of(&parsed.head, lowering.utf8)).flatten(),
    })
}

fn find_duplicates(sources: &Sources, rules: &[Rule], faults: &mut Vec<Fault>) {
    // Where the order decides, the second gets the warning for a rule that cannot win.
    if sources.ranking == Ranking::Order {
        return;
    }
    let mut seen = HashMap::new();
    for (index, rule) in rules.iter().enumerate() {
        let twin = rule.conditions.iter().find_map(|condition| {
            let contexts = (rule.closer.is_some(), &rule.followed_by, &rule.after);
            let key = (condition, rule.rank.priority, rule.rank.depth, &rule.head, contexts);
            Some(*seen.entry(key).or_insert_with(|| index)).filter(|&first| first != index)
        });
        if let Some(twin) = twin {
            let message = format!(
                "this rule has the same pattern, mode and priority as {}; remove one of them, \
                 or give one a `priority`",
                sources.rules[twin].label
            );
            faults.push(Fault::new(Site::Pattern(index), message));
        }
    }
}
