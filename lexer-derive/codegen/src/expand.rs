//! The stages, in order.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Warning;
use crate::spec::{Backend, EmptyMatches, Errors, Flavor, Grammar, Recovery};
use crate::{emit, invocation};
use lexer_automata::automaton::{hidden_rules, traps, Automaton};
use lexer_automata::fault::{Fault, Site};
use lexer_automata::lean::{Collect, PushAll};
use lexer_automata::pattern::{Patterns, Sources};
use lexer_automata::plan::{
    Answers, Extraction, Lazy, Packed, ShortcutOptions, Shortcuts, Unextracted,
};
use lexer_automata::{export, pattern};

/// The expansion of the derive on `input`.
pub fn derive(input: TokenStream, flavor: Flavor) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let grammar = Grammar::read(input, flavor, &mut errors);
    let (sources, mut faults) = (grammar.sources(), Vec::new());
    let patterns = pattern::compile(&sources, &mut faults);
    let grammar = Grammar { empty_matches: EmptyMatches::of(&grammar, &patterns), ..grammar };
    let generated = generate(&grammar, &sources, patterns, faults, &errors)
        .map_err(|faults| faults.into_iter().for_each(|fault| grammar.report(fault, &mut errors)));
    // With the stub, code that uses the lexer adds no errors of its own.
    let code =
        generated.ok().filter(|_| errors.0.is_empty()).unwrap_or_else(|| emit::stub(&grammar));
    if errors.0.is_empty() {
        return code;
    }
    let errors = errors.0.iter().map(syn::Error::to_compile_error);
    quote!(#(#errors)* #code)
}

/// Runs the stages after `pattern`, which has found `faults`.
fn generate(
    grammar: &Grammar,
    sources: &Sources,
    patterns: Patterns,
    mut faults: Vec<Fault>,
    errors: &Errors,
) -> Result<TokenStream, Vec<Fault>> {
    let options = &grammar.options;
    let is_lazy = options.backend == Backend::Lazy;
    let built = Automaton::build(&patterns, options.max_states, is_lazy)
        .map_err(|more| faults.push_all(more));
    let is_lexer = grammar.flavor == Flavor::Lexer;
    faults.push_all(
        built
            .iter()
            .filter(|_| is_lexer)
            .flat_map(|automaton| traps(sources, &patterns, automaton)),
    );
    let automaton = built.ok().filter(|_| faults.is_empty()).ok_or(faults)?;
    let actions = emit::number_actions(grammar);
    let answers = Answers::new(&automaton);
    let errors_roll_back = options.recovery != Recovery::Prefix;
    let packed = Packed::new(&automaton, &actions, &answers, errors_roll_back);
    let level = invocation::level();
    let shortcuts = if is_lazy {
        Shortcuts::none()
    } else {
        let (is_direct, is_sequenced) =
            (options.backend == Backend::Direct, grammar.is_sequenced());
        let shortcut_options = ShortcutOptions {
            modes: &grammar.conditions.modes,
            is_direct,
            is_sequenced,
            errors_roll_back,
            is_compact: level == invocation::Level::Size,
        };
        Shortcuts::new(&patterns, &automaton, &actions, &answers, shortcut_options)
    };
    let mut warnings = Vec::new();
    let extractions = extract(grammar, &patterns, &automaton, &mut warnings)?;
    let exports = errors.0.is_empty()
        && (is_lexer || cfg!(feature = "debug"))
        && !invocation::is_editor()
        && !invocation::is_packaged();
    if let Some((folder, span)) = options.export_dir.as_ref().filter(|_| exports) {
        let subject = export::Subject {
            name: grammar.name.to_string(),
            modes: grammar.condition_names(),
            rules: grammar.rules.iter().map(|rule| grammar.identifier_of(rule)).collect_vec(),
            patterns: &patterns,
            automaton: &automaton,
            packed: &packed,
            shortcuts: &shortcuts,
            slow_paths: shortcuts.slow_paths(&automaton, &extractions),
        };
        let failure = export::write(&subject, folder, invocation::is_test()).err();
        warnings.push_all(failure.map(|note| Warning { name: "NOT_EXPORTED", span: *span, note }));
    }
    if is_lexer {
        let hidden = if is_lazy { Vec::new() } else { hidden_rules(&automaton) };
        warnings.push_all(emit::never_wins(grammar, &hidden, patterns.utf8));
        warnings.push_all(emit::idle_modes(grammar));
        warnings.push_all(emit::nested_groups(grammar, &patterns));
    }
    let lazy = is_lazy.then(|| Lazy::new(&automaton, &actions));
    let lexer = emit::Lexer {
        grammar,
        patterns: &patterns,
        automaton: &automaton,
        actions: &actions,
        packed: &packed,
        shortcuts: &shortcuts,
        extractions: &extractions,
        answers: &answers,
        lazy: lazy.as_ref(),
        level,
        names: emit::ActionNames::default(),
    };
    Ok(lexer.tokens(&warnings))
}

/// By rule: how its groups are found. A callback may never ask for them, so where they are too many
/// its rule gets only a warning.
fn extract(
    grammar: &Grammar,
    patterns: &Patterns,
    automaton: &Automaton,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Option<Extraction>>, Vec<Fault>> {
    let note = "this pattern is too large to extract into its groups on the stack; shorten its \
                repeats, name fewer groups, or split the text in a callback";
    let long_look = "the groups here depend on a look-ahead of unbounded length inside the pattern, which could take \
                     quadratic time; bound its repeats, as in ` {0,8}`, or move it to the pattern's start or end";
    let extract = |(index, rule): (usize, &pattern::Rule)| {
        let (Some(groups), written) = (&rule.groups, &grammar.rules[index]) else {
            return Ok(None);
        };
        match Extraction::new(groups, rule.tail.as_ref(), automaton) {
            Ok(extraction) => Ok(Some(extraction)),
            Err(Unextracted::TooLarge)
                if written.callback.is_some() && !written.source.has_body() =>
            {
                let note = format!("`group` gives `None`: {note}");
                warnings.push(Warning { name: "GROUPS_UNAVAILABLE", span: written.span, note });
                Ok(None)
            }
            Err(Unextracted::TooLarge) => Err(vec![Fault::new(Site::Pattern(index), note)]),
            Err(Unextracted::LongLookAhead) => {
                Err(vec![Fault::new(Site::Pattern(index), long_look)])
            }
        }
    };
    patterns.rules.iter().enumerate().map(extract).collect()
}
