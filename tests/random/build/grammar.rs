//! Random grammars: their settings, and the forms that span several rules.

use fastrand::Rng;

use crate::regex::{pick, Features};
use crate::rules::Builder;
use crate::shapes::{DEAD_ENDS, DIVIDED, LARGE_COUNTS, NULLABLE};
use crate::spec::{Callback, Grammar, Output, Recovery, Role, Rule, Then};

/// The grammar with this number. A later `attempt` gives another, for when the macro refuses one.
pub fn random(seed: u64, attempt: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed + (attempt << 32));
    let grammar = Grammar {
        rules: Vec::new(),
        utf8: rng.u32(..4) > 0,
        is_streamable: !seed.is_multiple_of(3),
        by_order: rng.u32(..5) == 0,
        recovery: pick(
            &mut rng,
            &[Recovery::Prefix, Recovery::Prefix, Recovery::Char, Recovery::Run],
        ),
        mode_count: pick(&mut rng, &[1, 1, 1, 1, 1, 2, 2, 3, 6]),
        first_wins: false,
        parents: [None; 6],
        fallbacks: [Then::Stay; 6],
        default_mode: 0,
        has_strict_tabs: false,
        has_otherwise: false,
        tab_width: 0,
        mode_depth: rng.usize(1..4),
        has_unmatched: rng.u32(..8) == 0,
        has_end: rng.u32(..6) == 0,
        errors_bump: rng.u32(..8) == 0,
        samples: Vec::new(),
    };
    let features = Features {
        looks: rng.u32(..3) == 0,
        look_arounds: rng.u32(..3) == 0,
        lazy: rng.u32(..3) == 0,
        bounded: false,
        raw_bytes: !grammar.utf8,
        empty_classes: false,
    };
    let has_many_callbacks = rng.bool();
    let has_bounded_keywords = rng.u32(..4) == 0;
    let mut builder = Builder {
        rng,
        features,
        has_many_callbacks,
        has_bounded_keywords,
        grammar,
        seen: Vec::new(),
    };
    builder.fill();
    if builder.one_in(4) {
        builder.indent();
    }
    let Builder { mut rng, mut grammar, .. } = builder;
    add_forms(&mut rng, &mut grammar);
    rng.shuffle(&mut grammar.rules);
    // Skip rules and then `tokens` rules stand on the enum, so they are declared first.
    grammar.rules.sort_by_key(|rule| (rule.output != Output::Skip, rule.has_parts));
    if rng.bool() {
        (1..grammar.mode_count)
            .for_each(|mode| grammar.parents[mode] = rng.choice(0..mode).filter(|_| rng.bool()));
    }
    if rng.u32(..4) == 0 {
        add_afters(&mut rng, &mut grammar.rules);
    }
    add_settings(&mut rng, &mut grammar);
    let last_skip =
        grammar.rules.iter_mut().rfind(|rule| rule.output == Output::Skip && !rule.has_parts);
    if let Some(rule) = last_skip.filter(|rule| !rule.joins_lines && rng.u32(..3) == 0) {
        rule.output = Output::Reject;
        rule.callback = pick(
            &mut rng,
            &[Callback::Absent, Callback::Absent, Callback::Peek, Callback::BumpLetter],
        );
    }
    if rng.u32(..12) == 0 {
        let (pattern, shortest, samples) = pick(&mut rng, &DEAD_ENDS);
        grammar.samples.extend(samples);
        grammar.rules.push(Rule { pattern, shortest, modes: 1, ..Rule::default() });
    }
    fit_callbacks(&mut rng, &mut grammar);
    if seed % 12 == 5 {
        let (pattern, shortest, unit, end) = pick(&mut rng, &LARGE_COUNTS);
        let sample = |turns: usize| &*(unit.repeat(turns / unit.chars().count()) + end).leak();
        grammar.samples.extend([6, 62, 64, 66, 70, 138, 142].map(sample));
        grammar.rules.push(Rule { pattern, shortest, modes: 1, ..Rule::default() });
    }
    // Only an enum that does not borrow can be in a `Document`.
    let is_owned = seed % 2 == 1;
    for rule in grammar.rules.iter_mut().filter(|rule| is_owned && rule.output == Output::Slice) {
        let can_parse =
            grammar.utf8 && rule.callback == Callback::Absent && rule.role != Role::Newline;
        rule.output = if can_parse { Output::Parsed } else { Output::Unit };
    }
    grammar
}

/// Adds `tokens` rules, rules that can match no text, and further changes of mode.
fn add_forms(rng: &mut Rng, grammar: &mut Grammar) {
    let modes = grammar.mode_count;
    let change = |rng: &mut Rng| {
        let mode = rng.usize(..modes);
        let all = [Then::Begin(mode), Then::Push(mode), Then::PushCurrent, Then::Pop, Then::Pop];
        if modes > 1 {
            pick(rng, &all)
        } else {
            Then::Stay
        }
    };
    let counts = [
        pick(rng, &[0, 0, 1, 3]),
        pick(rng, if modes > 1 { &[0, 1, 2, 3] } else { &[0, 0, 0, 1] }),
    ];
    let divided = rng
        .choose_multiple(DIVIDED, counts[0])
        .into_iter()
        .map(|(shape, grouped)| (shape, Some(grouped)));
    let nullable = rng.choose_multiple(NULLABLE, counts[1]).into_iter().map(|shape| (shape, None));
    for ((pattern, shortest, samples), grouped) in divided.chain(nullable) {
        let needs_change = ["(?:)", "(?=a)"].contains(&pattern);
        if modes == 1 && needs_change {
            continue;
        }
        grammar.samples.extend(samples.repeat(2));
        grammar.rules.push(Rule {
            pattern,
            shortest,
            grouped,
            has_parts: grouped.is_some(),
            output: if grouped.is_some() || rng.bool() { Output::Skip } else { Output::Unit },
            modes: rng.u8(1..1 << modes),
            priority: (shortest > 0 && rng.bool()).then_some(30),
            followed_by: (shortest > 0 && rng.u32(..6) == 0).then_some(" *[a=]"),
            then: if needs_change || rng.u32(..3) > 0 { change(rng) } else { Then::Stay },
            ..Rule::default()
        });
    }
    for rule in grammar.rules.iter_mut().filter(|rule| rule.then != Then::Stay) {
        for also in &mut rule.then_also[..pick(rng, &[0, 0, 1, 2])] {
            *also = change(rng);
        }
    }
}

/// Replaces each callback that would not compile in this grammar.
fn fit_callbacks(rng: &mut Rng, grammar: &mut Grammar) {
    use Callback::*;
    let has_layout = grammar.rules.iter().any(|rule| rule.role == Role::Newline);
    let has_fields = grammar.rules.iter().any(|rule| {
        // A `tokens` rule brings a variant with a number.
        rule.has_parts && grammar.utf8
            || rule.output == Output::Slice
                && !matches!(rule.role, Role::Trivia | Role::Hidden | Role::Newline)
    });
    let may_promote = grammar.tab_width == 0 || !has_fields;
    grammar.errors_bump &= !grammar.is_streamable;
    for rule in &mut grammar.rules {
        if rule.has_parts || rule.shortest == 0 && rule.until.is_none() {
            rule.callback = Callback::Absent;
            continue;
        }
        let reads_on = matches!(
            rule.callback,
            BumpPast | BumpNested | BumpLetter | Morph | MorphAndLex | Delegate | Peek
        );
        let endings = [rule.closer, rule.until, rule.followed_by, rule.not_followed_by];
        let may_take = endings.iter().all(Option::is_none) && rule.callback != Groups;
        let has_looks =
            ["^", "$", r"\b", r"\B", r"\A", r"\z"].iter().any(|look| rule.pattern.contains(look));
        rule.takes = may_take && !rule.joins_lines && rng.u32(..if reads_on { 3 } else { 40 }) == 0;
        rule.callback = match rule.callback {
            Morph | MorphAndLex
                if !grammar.is_streamable && (has_layout || grammar.mode_count > 1) =>
            {
                Delegate
            }
            // The PikeVM's `$` does not hold before `\r\n`.
            Groups if rule.pattern.contains("(?m:$)") => Absent,
            SkipEven
                if grammar.tab_width > 0
                    && matches!(rule.role, Role::Content | Role::Open | Role::Close) =>
            {
                Absent
            }
            Promote if !may_promote => Absent,
            callback if !grammar.is_streamable => callback,
            SwitchAndBump => Switch,
            // The check of groups would need the text around the match.
            Groups if has_looks => Offset,
            _ if reads_on => Offset,
            callback => callback,
        };
    }
}

fn add_settings(rng: &mut Rng, grammar: &mut Grammar) {
    grammar.first_wins = rng.u32(..6) == 0;
    grammar.default_mode = rng.usize(..grammar.mode_count);
    // The first mode's `pop` mostly has no mode to go back to.
    for mode in (usize::from(grammar.mode_count == 1)..grammar.mode_count)
        .filter(|_| rng.bool())
        .collect::<Vec<_>>()
    {
        grammar.fallbacks[mode] =
            if mode == 0 || rng.bool() { Then::Pop } else { Then::Begin(rng.usize(..mode)) };
    }
    let named: Vec<usize> =
        grammar.rules.iter().flat_map(|rule| rule.after).flat_map(|after| after.1).collect();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        let may_hide =
            rule.output != Output::Skip && matches!(rule.role, Role::Content | Role::Trivia);
        if may_hide && !rule.literal && !named.contains(&index) && rng.u32(..8) == 0 {
            rule.role = Role::Hidden;
        }
        let is_quiet = matches!(rule.role, Role::Trivia | Role::Hidden);
        if is_quiet
            && rule.output == Output::Unit
            && rule.callback == Callback::Absent
            && rng.bool()
        {
            rule.callback = Callback::Promote;
        }
    }
}

fn add_afters(rng: &mut Rng, rules: &mut [Rule]) {
    let tokens: Vec<usize> =
        (0..rules.len()).filter(|&rule| rules[rule].output != Output::Skip).collect();
    // Keywords seldom come before anything.
    let common: Vec<usize> = tokens.iter().copied().filter(|&rule| !rules[rule].literal).collect();
    for _ in 0..if common.is_empty() { 0 } else { rng.u32(1..4) } {
        let after = (rng.bool(), [pick(rng, &common), pick(rng, &tokens)]);
        rules[if rng.bool() { pick(rng, &common) } else { rng.usize(..rules.len()) }].after =
            Some(after);
    }
}
