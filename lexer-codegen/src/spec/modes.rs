//! Modes, and the rules that each inherits.

use proc_macro2::Ident;
use syn::Result;

use super::items::{punctuation, ungroup, Item, Keyed};
use super::Rule;
use lexer_automata::fault::suggestion;

pub struct Mode {
    pub name: Ident,
    /// The mode whose rules it has too.
    pub parent: Option<usize>,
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
                modes.push(Mode { name, parent: None });
                parents.push(parent);
                continue;
            }
        };
        result = result.and(Err(item.error(fault)));
    }
    for (index, item) in parents.iter().enumerate() {
        let Some(item) = item else { continue };
        match find(item, modes) {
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

pub fn find(item: &Item, modes: &[Mode]) -> Result<usize> {
    let name = item.ident().ok_or_else(|| item.error("expected the name of a mode"))?;
    modes.iter().position(|mode| mode.name == name).ok_or_else(|| {
        let known: Vec<String> = modes.iter().map(|mode| mode.name.to_string()).collect();
        let remedy = if known.is_empty() {
            format!("; declare it on the enum, as in `#[lexer(modes(Initial, {name}))]`")
        } else {
            suggestion(&name.to_string(), known.iter().map(String::as_str))
        };
        item.error(format!("unknown mode `{name}`{remedy}"))
    })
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
        let mut uses: Vec<(usize, usize)> = (0..modes.len()).filter_map(depth_in).collect();
        uses.sort();
        for (index, alike) in uses.chunk_by(|a, b| a.0 == b.0).enumerate() {
            let mut copy = rule.clone();
            copy.source.conditions = alike.iter().map(|&(_, mode)| mode).collect();
            (copy.source.depth, copy.is_copy) = (alike[0].0, index > 0);
            all.push(copy);
        }
        all.extend(uses.is_empty().then_some(rule));
    }
    all
}
