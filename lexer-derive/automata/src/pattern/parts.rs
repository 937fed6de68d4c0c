//! The groups of a `tokens` rule, each of which gives a token.

use regex_syntax::hir::{Capture, Hir, HirKind};

use super::look_around;
use super::parse::name_of;
use crate::fault::suggestion;

/// The named groups of the pattern `hir`, in order. Each must be named after one of `variants`, or be one that the
/// rule's closer has `reserved`. `outside` are the groups in its contexts and look-arounds.
pub fn groups<'h>(
    hir: &'h Hir,
    outside: &[&Capture],
    variants: &[String],
    reserved: &[&str],
) -> Result<Vec<&'h Capture>, String> {
    let is_variant = |name: &str| variants.iter().any(|known| known == name);
    if let Some(name) =
        outside.iter().filter_map(|group| own_name(group)).find(|name| is_variant(name))
    {
        return Err(format!(
            "the group `{name}` lies outside the match, so it can give no token; move it into the pattern, or write `(?:..)`"
        ));
    }
    let mut found = Vec::new();
    collect(hir, None, &|name| is_variant(name) || !reserved.contains(&name), &mut found)?;
    if let Some(name) =
        found.iter().filter_map(|group| own_name(group)).find(|name| !is_variant(name))
    {
        let remedy = Some(suggestion(name, variants.iter().map(String::as_str)))
            .filter(|text| text.ends_with('?'));
        let remedy =
            remedy.unwrap_or("; name one with at most one field, or write `(?:..)`".into());
        return Err(format!("`{name}` is no variant that a group can give{remedy}"));
    }
    if found.is_empty() {
        return Err("this pattern has no group that gives a token; write each as `(?<Variant>..)`, or make it a skip rule".into());
    }
    Ok(found)
}

/// The name of `group`, unless a subpattern has brought it.
fn own_name(group: &Capture) -> Option<&str> {
    let (name, is_own) = name_of(group);
    name.filter(|_| is_own && !look_around::is_reserved(group))
}

/// Adds the groups in `hir` whose name `counts`. `within` says what `hir` lies in, if no token may.
fn collect<'h>(
    hir: &'h Hir,
    mut within: Option<&str>,
    counts: &dyn Fn(&str) -> bool,
    found: &mut Vec<&'h Capture>,
) -> Result<(), String> {
    match hir.kind() {
        HirKind::Repetition(repeat) if repeat.max != Some(1) => within = Some("a repeat"),
        HirKind::Capture(group) => {
            if let Some(name) = own_name(group).filter(|name| counts(name)) {
                if let Some(place) = within {
                    return Err(format!(
                        "the group `{name}` stands in {place}, where it can give no token; write `(?:..)` for it, \
                         or give that text a mode with rules of its own"
                    ));
                }
                found.push(group);
                within = Some("another token");
            }
        }
        _ => {}
    }
    hir.kind().subs().iter().try_for_each(|part| collect(part, within, counts, found))
}
