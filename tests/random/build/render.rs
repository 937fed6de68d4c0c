//! A grammar as a module: an enum for each back end, and the test that checks them.

use crate::spec::{Callback, Grammar, Output, Rule, Then};

pub fn module(seed: u64, grammar: &Grammar) -> String {
    let value = format!("{grammar:?}")
        .replace("rules: [", "rules: vec![")
        .replace("samples: [", "samples: vec![");
    format!(
        "mod grammar_{seed} {{\nuse super::*;\n{}{}\
         #[test]\nfn agrees_with_the_oracle() {{ check({seed}, &{value}, \
         &[BackEnd::of::<Direct>(\"direct\"), BackEnd::of::<Table>(\"table\")]); }}\n}}\n",
        token_enum("Direct", grammar),
        token_enum("Table", grammar),
    )
}

fn token_enum(name: &str, grammar: &Grammar) -> String {
    let mut options = vec![
        format!("backend = {}", name.to_lowercase()),
        format!("recovery = {:?}", grammar.recovery).to_lowercase(),
        format!("utf8 = {}, extras = usize, max_states = 1000000", grammar.utf8),
    ];
    options.extend(grammar.rules.len().is_multiple_of(3).then(|| "send".into()));
    options.extend(grammar.by_order.then(|| "priority = order".into()));
    options.extend(grammar.errors_bump.then(|| {
        let body = "let kind = lex.diagnostic().unwrap().kind(); _ = lex.bump_past(\"c0\"); kind";
        format!("error(LexError, callback = |lex| {{ {body} }})")
    }));
    if grammar.mode_count > 1 {
        options.push(format!(
            "modes({}), mode_depth = {}",
            modes((1 << grammar.mode_count) - 1),
            grammar.mode_depth
        ));
    }
    let slice = if grammar.utf8 { "(&'s str)" } else { "(&'s [u8])" };
    let mut variants = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let arguments = arguments(name, rule, grammar);
        if rule.output == Output::Skip {
            options.push(format!("skip({arguments})"));
            continue;
        }
        let attribute = if rule.literal { "token" } else { "regex" };
        let field = if rule.output == Output::Slice { slice } else { "" };
        variants +=
            &format!("#[{attribute}({arguments})] #[lexer(name = \"{index}\")] R{index}{field},\n");
    }
    variants.extend(grammar.has_unmatched.then_some("#[lexer(unmatched)] Unmatched,\n"));
    variants.extend(grammar.has_end.then_some("#[lexer(end)] End,\n"));
    let lifetime =
        if grammar.rules.iter().any(|rule| rule.output == Output::Slice) { "<'s>" } else { "" };
    format!(
        "#[derive(Lexer)]\n#[lexer({})]\nenum {name}{lifetime} {{\n{variants}}}\n",
        options.join(",\n")
    )
}

fn modes(bits: u8) -> String {
    (0..8)
        .filter(|mode| bits >> mode & 1 == 1)
        .map(|mode| format!("M{mode}"))
        .collect::<Vec<_>>()
        .join(", ")
}

fn callback(name: &str, rule: &Rule, grammar: &Grammar) -> Option<String> {
    let first = if grammar.utf8 { "lex.slice().chars().next().unwrap().len_utf8()" } else { "1" };
    let aside = if grammar.utf8 { "Aside" } else { "AsideBytes" };
    let morph = |step| {
        format!("let mut aside = lex.clone().morph::<{aside}>(); {step} *lex = aside.morph();")
    };
    let value = if rule.output == Output::Slice { "lex.slice()" } else { "()" };
    let bump = |call: &str| format!("lex.{call}.map(|()| {value})");
    let body = match rule.callback {
        Callback::Absent => return None,
        Callback::KeepFirst => format!("lex.keep({first}); {value}"),
        Callback::BumpPast => bump("bump_past(\"c0\")"),
        Callback::BumpNested => bump("bump_nested(\"ab\", \"b\")"),
        Callback::SkipEven => {
            format!("if lex.span().len() % 2 == 0 {{ Filter::Skip }} else {{ Filter::Emit({value}) }}")
        }
        Callback::BumpLetter => {
            format!("if AsRef::<[u8]>::as_ref(lex.look_ahead(1)) == b\"a\" {{ lex.bump(1) }} {value}")
        }
        Callback::SwitchAndBump => format!(
            "lex.pop_mode(); lex.pop_mode(); lex.push_mode({name}Mode::M0); lex.begin({name}Mode::M{}); {}",
            grammar.mode_count - 1,
            bump("bump_past(\"c0\")"),
        ),
        Callback::Morph => morph("") + value,
        Callback::MorphAndLex => morph("aside.next();") + value,
    };
    Some(format!("|lex| {{ lex.extras += 1; {body} }}"))
}

fn arguments(name: &str, rule: &Rule, grammar: &Grammar) -> String {
    let then = match rule.then {
        Then::Stay => None,
        Then::Begin(mode) => Some(format!("begin(M{mode})")),
        Then::Push(mode) => Some(format!("push(M{mode})")),
        Then::Pop => Some("pop".into()),
    };
    let arguments = [
        Some(format!("{:?}", rule.pattern)),
        callback(name, rule, grammar),
        rule.ignore_case.then(|| "ignore(case)".into()),
        rule.priority.map(|priority| format!("priority = {priority}")),
        rule.followed_by.map(|context| format!("followed_by = {context:?}")),
        rule.not_followed_by.map(|context| format!("not_followed_by = {context:?}")),
        rule.max_len.map(|limit| format!("max_len = {limit}")),
        (grammar.mode_count > 1).then(|| format!("mode({})", modes(rule.modes))),
        then.map(|then| format!("then = {then}")),
    ];
    arguments.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
