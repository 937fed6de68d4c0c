//! What a rule's own text says of its place in a tie. `automaton/ties.rs` adds what takes two rules to tell.

use regex_syntax::ast::{parse::Parser, Ast};
use regex_syntax::hir::{Hir, HirKind};

use super::lower::shortest;
use super::{old_score, parse, Case, Gives, Quoted, RuleSource, Sources};
use crate::lean::{Collect, PushAll};

/// How rules without `priority = N` are ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranking {
    /// Two for each character or class in the shortest match.
    Score,
    /// As `Score`, but a `#[token]` counts bytes, not characters, as in logos.
    ScoreTokenBytes,
    /// As `ScoreTokenBytes`, but a class counts half as much as a character, as before logos 0.14.
    CheapClasses,
    /// All alike, so that their order decides.
    Order,
}

/// Among matches of one length, the greatest wins, and then the rule declared first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// False for a `fallback`.
    pub is_written: bool,
    /// False for an error rule without a written priority.
    pub is_preferred: bool,
    pub priority: usize,
    pub depth: usize,
    /// 2 with an anchor or a context, and otherwise 1 for a `#[token]` or a list of fixed texts.
    pub kind: u8,
}

/// The rank of a rule, whose pattern is `head`, parsed from `text`, and which `looks` around or not. A list
/// of fixed texts of several lengths also gives its texts, grouped by their priority.
pub fn of(
    rule: &RuleSource,
    head: &Hir,
    text: Option<&str>,
    looks: bool,
    &Sources { ranking, first_wins, dialect, .. }: &Sources,
) -> (Rank, Vec<(usize, Hir)>) {
    let is_list = ranking == Ranking::Score && text.is_some_and(|text| is_list(text, head));
    let kind = match ranking {
        Ranking::Order => 0,
        _ if looks || rule.after.is_some() => 2,
        _ => u8::from(rule.literal || is_list),
    };
    let score = || match (ranking, &rule.text) {
        (Ranking::Order, _) => 0,
        (Ranking::CheapClasses, _) => old_score::of(rule, text),
        (Ranking::ScoreTokenBytes, _) if dialect.is_before_16() && rule.case != Case::Exact => {
            old_score::of_folded(rule, head)
        }
        (Ranking::ScoreTokenBytes, Quoted::Str(text)) if rule.literal => 2 * text.len(),
        (Ranking::ScoreTokenBytes, Quoted::Bytes(bytes)) if rule.literal => 2 * bytes.len(),
        _ => shortest(head).saturating_mul(2),
    };
    let is_preferred = rule.gives != Gives::Error || rule.priority.is_some() || first_wins;
    let rank = Rank {
        is_written: !rule.is_fallback,
        is_preferred,
        priority: rule.priority.unwrap_or_else(score),
        depth: rule.depth,
        kind,
    };
    let is_split = is_list && !looks && rule.priority.is_none() && !rule.has_body();
    let texts = if is_split { by_length(head) } else { Vec::new() };
    let texts =
        texts.iter().filter(|_| texts.len() > 1).map(|(length, hir)| (2 * length, hir.clone()));
    (rank, texts.collect_vec())
}

/// Whether the pattern is written as a choice of fixed texts. `hir` no longer tells `a|b` from `[ab]`.
fn is_list(text: &str, hir: &Hir) -> bool {
    fn is_fixed(ast: &Ast) -> bool {
        match ast {
            Ast::Group(group) => is_fixed(&group.ast),
            Ast::Concat(row) => row.asts.iter().all(is_fixed),
            _ => matches!(ast, Ast::Literal(_) | Ast::Flags(_) | Ast::Empty(_)),
        }
    }
    fn is_choice(ast: &Ast) -> bool {
        match ast {
            Ast::Alternation(choice) => choice.asts.iter().all(is_choice),
            Ast::Group(group) => is_choice(&group.ast),
            Ast::Concat(row) if matches!(row.asts[..], [Ast::Flags(_), _]) => {
                is_choice(&row.asts[1])
            }
            _ => is_fixed(ast),
        }
    }
    hir.properties().maximum_len().is_some()
        && Parser::new().parse(&parse::number_groups(text)).is_ok_and(|ast| is_choice(&ast))
}

/// For each length of the matches of `hir`, which has no repeat: the pattern of those matches.
fn by_length(hir: &Hir) -> Vec<(usize, Hir)> {
    let mut all = Vec::new();
    match hir.kind() {
        HirKind::Capture(group) => return by_length(&group.sub),
        HirKind::Alternation(parts) => all.push_all(parts.iter().flat_map(by_length)),
        HirKind::Concat(parts) => {
            all.push((0, Hir::empty()));
            for tails in parts.iter().map(by_length) {
                let join = |(length, head): &(usize, Hir)| {
                    let joined = |tail: &(usize, Hir)| {
                        (length + tail.0, Hir::concat(vec![head.clone(), tail.1.clone()]))
                    };
                    tails.iter().map(joined).collect_vec()
                };
                all = all.iter().flat_map(join).collect_vec();
            }
        }
        _ => return vec![(shortest(hir), hir.clone())],
    }
    all.sort_by_key(|text| text.0);
    let joined = |alike: &[(usize, Hir)]| {
        (alike[0].0, Hir::alternation(alike.iter().map(|text| text.1.clone()).collect_vec()))
    };
    all.chunk_by(|one, other| one.0 == other.0).map(joined).collect_vec()
}
