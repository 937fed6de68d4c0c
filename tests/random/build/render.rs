//! A grammar as a module: an enum for each back end, and the test that checks them.

use crate::spec::{Callback, Grammar, Output, Role, Then, OFFSET_SHIFT, PART_NAMES};

/// The module of a grammar. The direct back end writes its report to `folder`.
pub fn module(seed: u64, grammar: &Grammar, folder: &str) -> String {
    let value = format!("{grammar:?}")
        .replace("rules: [", "rules: vec![")
        .replace("samples: [", "samples: vec![");
    // The lazy back end is slow in a debug build.
    let names = &["Table", "Direct", "Lazy"][..if seed % 4 < 2 { 3 } else { 2 }];
    let enums: String = names
        .iter()
        .map(|&name| token_enum(name, grammar, Some(folder).filter(|_| name == "Direct")))
        .collect();
    let kind = match (grammar.streams(), borrows(grammar)) {
        (false, _) => "of",
        (true, true) => "streamed",
        (true, false) => "editable",
    };
    let back_ends: String =
        names.iter().map(|name| format!("BackEnd::{kind}::<{name}>({name:?}),")).collect();
    format!(
        "mod grammar_{seed} {{\nuse super::*;\n{enums}\
         #[test]\nfn agrees_with_the_oracle() {{ check({seed}, &{value}, &[{back_ends}], {folder:?}); }}\n}}\n",
    )
}

/// The starts of the errors that random rules may bring on together.
const REFUSALS: [&str; 9] = [
    "this rule's pattern can go on",
    "a look-ahead of unbounded length stands",
    "this opener would take",
    "this rule would skip all",
    "the repeats here are too intricate",
    "once this closer has matched",
    "this rule has the same pattern",
    "this rule makes the automaton too large",
    "`\\\\k` can ignore",
];

/// Whether the macro refuses `grammar`, for one of the `REFUSALS`.
pub fn is_refused(grammar: &Grammar) -> bool {
    let code = token_enum("Table", grammar, None);
    let (item, _) = code.rsplit_once("impl").expect("an impl follows the enum");
    let expansion =
        lexer_codegen::derive(item.parse().expect("it is Rust"), lexer_codegen::Flavor::Lexer)
            .to_string();
    REFUSALS.iter().any(|start| expansion.contains(&format!("compile_error ! {{ \"{start}")))
}

fn borrows(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| rule.output == Output::Slice)
}

fn token_enum(name: &str, grammar: &Grammar, export_dir: Option<&str>) -> String {
    let mut options = vec![
        format!("backend = {}", name.to_lowercase()),
        format!("recovery = {:?}", grammar.recovery).to_lowercase(),
        format!("utf8 = {}, extras = usize, max_states = 1000000", grammar.utf8),
    ];
    options.extend(grammar.is_streamable.then(|| "streamable".into()));
    options.extend(export_dir.map(|folder| format!("export_dir = {folder:?}")));
    options.extend(grammar.by_order.then(|| "priority = order".into()));
    options.extend(grammar.first_wins.then(|| "matching = first".into()));
    options.extend(grammar.has_strict_tabs.then(|| "tabs = strict".into()));
    options.extend(grammar.errors_bump.then(|| {
        let body = "let kind = lex.diagnostic().unwrap().kind(); _ = lex.bump_past(\"c0\"); kind";
        format!("error(LexError, callback = |lex| {{ {body} }})")
    }));
    if grammar.mode_count > 1 {
        let mode = |(mode, parent): (usize, &Option<usize>)| match parent {
            Some(parent) => format!("M{mode}: M{parent},"),
            None => format!("M{mode},"),
        };
        let modes: String =
            grammar.parents[..grammar.mode_count].iter().enumerate().map(mode).collect();
        options.push(format!("modes({modes}), mode_depth = {}", grammar.mode_depth));
        options.push(format!("default_mode = M{}", grammar.default_mode));
        for (mode, &fallback) in grammar.fallbacks.iter().enumerate() {
            options
                .extend(then(&[fallback]).map(|then| format!("fallback(mode = M{mode}, {then})")));
        }
    }
    let slice = if grammar.utf8 { "(&'s str)" } else { "(&'s [u8])" };
    let mut variants = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let arguments = arguments(name, index, grammar);
        options.extend(rule.after.map(|(_, [_, second])| format!("set S{index} = (R{second})")));
        if rule.output == Output::Skip {
            options
                .push(format!("{}({arguments})", if rule.has_parts { "tokens" } else { "skip" }));
            continue;
        }
        if rule.output == Output::Reject {
            options.push(format!("reject({arguments}, message = \"refused\")"));
            continue;
        }
        let attribute = if rule.literal { "token" } else { "regex" };
        let field = match rule.output {
            Output::Slice => slice,
            Output::Parsed => "(String)",
            _ => "",
        };
        let role = match rule.role {
            Role::Content => String::new(),
            Role::Newline if grammar.has_otherwise => "newline, otherwise = Nl".into(),
            role => format!("{role:?}").to_lowercase(),
        };
        variants += &format!(
            "#[{attribute}({arguments})] #[lexer(name = \"{index}\", {role})] R{index}{field},\n"
        );
    }
    if grammar.tab_width > 0 {
        options.push(format!("tab_width = {}", grammar.tab_width));
        variants += "#[lexer(indent)] Indent, #[lexer(dedent)] Dedent,\n";
    }
    variants += "Promoted, Nl,\n";
    if grammar.rules.iter().any(|rule| rule.has_parts) {
        variants += &format!(
            "Plain, #[lexer(hidden)] Quiet, Byte{},\n",
            if grammar.utf8 { "(u8)" } else { "" }
        );
    }
    variants.extend(grammar.has_unmatched.then_some("#[lexer(unmatched)] Unmatched,\n"));
    variants.extend(grammar.has_end.then_some("#[lexer(end)] End,\n"));
    let lifetime = if borrows(grammar) { "<'s>" } else { "" };
    let text = if grammar.utf8 { "str" } else { "[u8]" };
    format!(
        "#[derive(Lexer, PartialEq)]\n#[lexer({})]\nenum {name}{lifetime} {{\n{variants}}}\n\
         impl{lifetime} Subject for {name}{lifetime} {{ type Text = {text}; type Tokens<'t> = {name}{}; }}\n",
        options.join(",\n"),
        lifetime.replace("'s", "'t"),
    )
}

fn modes(bits: u8) -> String {
    (0..8)
        .filter(|mode| bits >> mode & 1 == 1)
        .map(|mode| format!("M{mode}"))
        .collect::<Vec<_>>()
        .join(", ")
}

fn callback(name: &str, index: usize, grammar: &Grammar) -> Option<String> {
    let rule = &grammar.rules[index];
    let first = if grammar.utf8 { "lex.slice().chars().next().unwrap().len_utf8()" } else { "1" };
    let aside = if grammar.utf8 { "Aside" } else { "AsideBytes" };
    let morph = |step| {
        format!("let mut aside = lex.clone().morph::<{aside}>(); {step} *lex = aside.morph();")
    };
    let value = match rule.output {
        Output::Slice => "lex.slice()",
        Output::Reject => "LexError::Rejected",
        _ => "()",
    };
    let bump = |call: &str| format!("lex.{call}.map(|()| {value})");
    let switch = format!(
        "lex.pop_mode(); lex.pop_mode(); lex.push_mode({name}Mode::M0); lex.begin({name}Mode::M{});",
        grammar.mode_count - 1,
    );
    let body = match rule.callback {
        Callback::Absent => return None,
        Callback::KeepFirst => format!("lex.keep({first}); {value}"),
        Callback::BumpPast => bump("bump_past(\"c0\")"),
        Callback::BumpNested => bump("bump_nested(\"ab\", \"b\")"),
        Callback::SkipEven => {
            format!(
                "if lex.span().len() % 2 == 0 {{ Filter::Skip }} else {{ Filter::Emit({value}) }}"
            )
        }
        Callback::BumpLetter => {
            format!(
                "if AsRef::<[u8]>::as_ref(lex.look_ahead(1)) == b\"a\" {{ lex.bump(1) }} {value}"
            )
        }
        Callback::SwitchAndBump => switch + &bump("bump_past(\"c0\")"),
        Callback::Switch => switch + value,
        Callback::Offset => format!("lex.extras += lex.span().start << {OFFSET_SHIFT}; {value}"),
        Callback::Groups => {
            let (pattern, folds) = (rule.grouped?, rule.ignore_case);
            let text = if grammar.is_streamable { "lex.slice()" } else { "lex.source()" };
            format!("check_groups(lex, {text}.as_ref(), {pattern:?}, {folds}); {value}")
        }
        Callback::Delegate => {
            format!("lex.delegate::<{aside}, _>(|aside| _ = aside.next()); {value}")
        }
        Callback::Peek => format!("peek(lex); {value}"),
        Callback::Promote => {
            format!("if lex.span().len() % 2 == 1 {{ Self::Promoted }} else {{ Self::R{index} }}")
        }
        Callback::Morph => morph("") + value,
        Callback::MorphAndLex => morph("aside.next();") + value,
    };
    Some(format!("|lex| {{ lex.extras += 1; {body} }}"))
}

fn then(changes: &[Then]) -> Option<String> {
    let spelling = |change: &Then| match change {
        Then::Stay => None,
        Then::Begin(mode) => Some(format!("begin(M{mode})")),
        Then::Push(mode) => Some(format!("push(M{mode})")),
        Then::PushCurrent => Some("push".into()),
        Then::Pop => Some("pop".into()),
    };
    match &Vec::from_iter(changes.iter().filter_map(spelling))[..] {
        [] => None,
        [only] => Some(format!("then = {only}")),
        several => Some(format!("then({})", several.join(", "))),
    }
}

fn arguments(name: &str, index: usize, grammar: &Grammar) -> String {
    let rule = &grammar.rules[index];
    let pattern = (0..9).filter(|_| rule.has_parts).fold(
        rule.grouped.unwrap_or(rule.pattern).to_owned(),
        |text, number| {
            text.replace(&format!("<g{number}>"), &format!("<{}>", PART_NAMES[number % 3]))
        },
    );
    let arguments = [
        (!pattern.is_empty()).then(|| format!("{pattern:?}")),
        callback(name, index, grammar).map(|callback| format!("callback = {callback}")),
        rule.until.map(|delimiter| format!("until = {delimiter:?}")),
        rule.closer.map(|closer| format!("closer = {closer:?}")),
        rule.nested.map(|nested| format!("nested = {nested:?}")),
        rule.takes.then(|| "take = |lex| Some(lex.slice().len() % 5).filter(|&n| n < 4)".into()),
        rule.joins_lines.then(|| "joins_lines = true".into()),
        rule.ignore_case.then(|| "ignore(case)".into()),
        rule.priority.map(|priority| format!("priority = {priority}")),
        rule.followed_by.map(|context| format!("followed_by = {context:?}")),
        rule.not_followed_by.map(|context| format!("not_followed_by = {context:?}")),
        rule.preceded_by.map(|context| format!("preceded_by = {context:?}")),
        rule.not_preceded_by.map(|context| format!("not_preceded_by = {context:?}")),
        rule.after.map(|(is_wanted, [first, _])| {
            format!("{}after(R{first}, S{index})", if is_wanted { "" } else { "not_" })
        }),
        rule.max_len.map(|limit| format!("max_len = {limit}")),
        (rule.modes != 1 << grammar.default_mode).then(|| {
            match u32::from(rule.modes) + 1 == 1 << grammar.mode_count {
                true => "mode = *".into(),
                false => format!("mode({})", modes(rule.modes)),
            }
        }),
        then(&[&[rule.then], &rule.then_also[..]].concat()),
    ];
    arguments.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
