//! Modes, and the rules that each inherits.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::items::{punctuation, ungroup, Item, Keyed, Syntax};
use super::Rule;
use lexer_automata::fault::suggestion;
use lexer_automata::lean::{sort, sort_distinct, Collect, PushAll};
use lexer_automata::pattern::Then;

pub struct Mode {
    pub name: Ident,
    /// The mode whose rules this one inherits.
    pub parent: Option<usize>,
    /// The parent as it is named here, for an editor to follow.
    pub named_parent: Option<Ident>,
    /// The change of mode where no rule of this mode matches, and the span of its key.
    pub fallback: Option<(Then, Span)>,
}

/// Reads `modes(Outer, Inner: Outer)` into `modes`, as far as it is right.
pub fn read(key: &Keyed, modes: &mut Vec<Mode>) -> Result<()> {
    let (mut result, mut parents) = (Ok(()), Vec::new());
    for item in key.list("First, Second: First")? {
        let tokens = ungroup(&item.0);
        let (name, parent) = match tokens.iter().position(|token| punctuation(token) == Some(':')) {
            Some(colon) if colon + 1 < tokens.len() => {
                (Item(tokens[..colon].to_vec()), Some(Item(tokens[colon + 1..].to_vec())))
            }
            _ => (Item(tokens), None),
        };
        let is_name = |mode: &Ident| syn::parse2::<Ident>(quote::quote!(#mode)).is_ok();
        let fault = match name.ident().filter(is_name) {
            None => "expected the name of a mode, or `Inner: Outer`",
            Some(name) if modes.iter().any(|mode| mode.name == name) => {
                "this mode is declared twice; remove one"
            }
            Some(_) if modes.len() == 256 => "a lexer has at most 256 modes",
            Some(name) => {
                modes.push(Mode {
                    name,
                    parent: None,
                    named_parent: parent.as_ref().and_then(Item::ident),
                    fallback: None,
                });
                parents.push(parent);
                continue;
            }
        };
        result = result.and(Err(item.error(fault)));
    }
    for (index, item) in parents.iter().enumerate() {
        let Some(item) = item else { continue };
        let several = "a mode inherits from one other; make a chain, as in `A: B, B: C`, or name this mode on the rules, as in `mode(C, A)`";
        match if item.0.len() > 1 { Err(item.error(several)) } else { find(item, modes) } {
            Ok(parent) if lineage(modes, parent).any(|mode| mode == index) => {
                let message = "this makes the mode inherit from itself; remove it";
                result = result.and(Err(item.error(message)));
            }
            Ok(parent) => modes[index].parent = Some(parent),
            Err(error) => result = result.and(Err(error)),
        }
    }
    result
}

/// The index of the mode that `item` names.
pub fn find(item: &Item, modes: &[Mode]) -> Result<usize> {
    let is_several = item.0.len() > 2;
    let remedy = if is_several { "; for several, write `mode(A, B)`" } else { "" };
    let name =
        item.ident().ok_or_else(|| item.error(format!("expected the name of a mode{remedy}")))?;
    modes.iter().position(|mode| mode.name == name).ok_or_else(|| {
        let known = modes.iter().map(|mode| mode.name.to_string()).collect_vec();
        let remedy = if known.is_empty() {
            format!("; declare it on the enum, as in `#[lexer(modes(Initial, {name}))]`")
        } else {
            suggestion(&name.to_string(), known.iter().map(String::as_str))
        };
        item.error(format!("unknown mode `{name}`{remedy}"))
    })
}

/// Reads `mode = A`, `mode(A, B)` or `mode = *`, and adds the names to `named`.
pub fn read_list(key: &Keyed, modes: &[Mode], named: &mut Vec<Ident>) -> Result<Vec<usize>> {
    let items =
        if key.is_assignment() { vec![key.value("Name")?] } else { key.list("First, Second")? };
    if matches!(&items[..], [item] if matches!(&ungroup(&item.0)[..], [star] if punctuation(star) == Some('*')))
    {
        return Ok((0..modes.len().max(1)).collect_vec());
    }
    named.push_all(items.iter().filter_map(Item::ident));
    let found = items.iter().map(|item| find(item, modes));
    let mut found: Vec<usize> = found.collect::<Result<_>>()?;
    sort_distinct(&mut found);
    Ok(found)
}

/// Reads `then = ..` or `then(..)`, and adds the names of its modes to `named`.
pub fn read_then(key: &Keyed, modes: &[Mode], named: &mut Vec<Ident>) -> Result<Vec<Then>> {
    let items = match key.arguments() {
        Some(_) => key.list("pop, push(Mode)")?,
        None => vec![key.value("begin(Mode) | push(Mode) | pop")?],
    };
    items.iter().map(|item| read_change(item, modes, named)).collect()
}

fn read_change(value: &Item, modes: &[Mode], named: &mut Vec<Ident>) -> Result<Then> {
    let usage = || value.error("expected `begin(Mode)`, `push(Mode)`, `push` or `pop`");
    let change = value.keyed().ok_or_else(usage)?;
    let mut mode = || match &change.list("Mode")?[..] {
        [mode] => find(mode, modes).inspect(|_| named.push_all(mode.ident())),
        _ => Err(usage()),
    };
    match change.name.as_str() {
        "begin" => mode().map(Then::Begin),
        "push" if !change.rest.0.is_empty() => mode().map(Then::Push),
        name @ ("push" | "pop") if modes.is_empty() => Err(value.error(format!(
            "`{name}` needs modes; declare them on the enum, as in `#[lexer(modes(First, Second))]`"
        ))),
        "push" => Ok(Then::PushCurrent),
        "pop" => change.flag().map(|_| Then::Pop),
        _ => Err(usage()),
    }
}

/// Reads `fallback(mode = M, then = pop)` into `modes`.
pub fn read_fallback(key: &Keyed, modes: &mut [Mode], named: &mut Vec<Ident>) -> Result<()> {
    let usage =
        || key.usage("fallback(mode = M, then = pop)` or `fallback(mode = M, then = begin(N))");
    let (mut owners, mut change, mut seen) = (None, None, Vec::new());
    for item in key.arguments().ok_or_else(usage)?.items(Syntax::Expressions) {
        let key = item.keyed().ok_or_else(usage)?;
        key.once(&mut seen)?;
        match key.name.as_str() {
            "mode" => owners = Some(read_list(&key, modes, named)?),
            "then" => change = Some((read_then(&key, modes, named)?, item)),
            _ => return Err(key.unknown(&["mode", "then"])),
        }
    }
    if modes.is_empty() {
        return Err(Error::new(
            key.span,
            "`fallback` needs modes; declare them with `modes(First, Second)`",
        ));
    }
    let (owners, (changes, item)) = owners.zip(change).ok_or_else(usage)?;
    let [then @ (Then::Begin(_) | Then::Pop)] = changes[..] else {
        return Err(item.error(
            "a fallback makes one `begin(..)` or `pop`; for more, write a rule such as `skip(\"\", mode = M, then = ..)`",
        ));
    };
    for owner in owners {
        let next = |&mode: &usize| {
            if let Some((Then::Begin(next), _)) = modes[mode].fallback {
                Some(next)
            } else {
                None
            }
        };
        let name = &modes[owner].name;
        if modes[owner].fallback.is_some() {
            return Err(Error::new(
                key.span,
                format!("mode `{name}` has a fallback already; remove one"),
            ));
        }
        if matches!(then, Then::Begin(first) if std::iter::successors(Some(first), next).any(|mode| mode == owner))
        {
            return Err(item.error(format!(
                "these fallbacks lead from `{name}` back to it in a circle; remove one"
            )));
        }
        modes[owner].fallback = Some((then, key.span));
    }
    Ok(())
}

/// `mode`, its parent, and so on.
fn lineage(modes: &[Mode], mode: usize) -> impl Iterator<Item = usize> + '_ {
    std::iter::successors(Some(mode), |&mode| modes[mode].parent)
}

/// Gives each rule the modes that inherit it. Its rank depends on the depth of the mode that has
/// declared it, so a rule that is declared at several depths becomes one for each.
pub fn inherit(modes: &[Mode], rules: Vec<Rule>) -> Vec<Rule> {
    if modes.iter().all(|mode| mode.parent.is_none()) {
        return rules;
    }
    let mut all = Vec::new();
    for rule in rules {
        let depth_in = |mode| {
            let owner =
                lineage(modes, mode).find(|owner| rule.source.conditions.contains(owner))?;
            Some((lineage(modes, owner).count() - 1, mode))
        };
        let mut uses = (0..modes.len()).filter_map(depth_in).collect_vec();
        sort(&mut uses);
        for (index, alike) in uses.chunk_by(|a, b| a.0 == b.0).enumerate() {
            let mut copy = rule.clone();
            copy.source.conditions = alike.iter().map(|&(_, mode)| mode).collect_vec();
            (copy.source.depth, copy.is_copy) = (alike[0].0, index > 0);
            all.push(copy);
        }
        all.push_all(uses.is_empty().then_some(rule));
    }
    all
}
