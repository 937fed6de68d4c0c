//! The stages, in order.

use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::{hidden_rules, Automaton};
use crate::fault::Fault;
use crate::plan::{Packed, Shortcuts};
use crate::spec::{Backend, Errors, Flavor, Grammar, Recovery};
use crate::{emit, export, invocation, pattern};

pub fn derive(input: TokenStream, flavor: Flavor) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let grammar = Grammar::read(input, flavor, &mut errors);
    match generate(&grammar, &errors) {
        Ok(code) if errors.0.is_empty() => return code,
        Ok(_) => {}
        Err(faults) => {
            faults.into_iter().for_each(|f| errors.add(grammar.span_of(f.site), f.message))
        }
    }
    // With the stub, code that uses the lexer adds no errors of its own.
    let stub = emit::stub(&grammar);
    let errors = errors.0.iter().map(syn::Error::to_compile_error);
    quote!(#(#errors)* #stub)
}

fn generate(grammar: &Grammar, errors: &Errors) -> Result<TokenStream, Vec<Fault>> {
    let options = &grammar.options;
    let mut faults = Vec::new();
    let patterns = pattern::compile(&grammar.sources(), &mut faults);
    let built = Automaton::build(&patterns, options.max_states).map_err(|more| faults.extend(more));
    let automaton = built.ok().filter(|_| faults.is_empty()).ok_or(faults)?;
    let actions = emit::number_actions(grammar);
    let packed = Packed::new(&automaton, &actions, options.recovery != Recovery::Prefix);
    let shortcuts =
        Shortcuts::new(&patterns, &automaton, &actions, options.backend == Backend::Direct);
    let is_lexer = grammar.flavor == Flavor::Lexer;
    let exports =
        errors.0.is_empty() && (is_lexer || cfg!(feature = "debug")) && !invocation::is_editor();
    let mut unexported = None;
    if let Some((folder, span)) = options.export_dir.as_ref().filter(|_| exports) {
        let subject = export::Subject {
            name: grammar.name.to_string(),
            modes: options.modes.iter().map(ToString::to_string).collect(),
            rules: grammar.rules.iter().map(|rule| grammar.identifier_of(rule)).collect(),
            patterns: &patterns,
            automaton: &automaton,
            packed: &packed,
            shortcuts: &shortcuts,
        };
        unexported = export::write(&subject, folder).err().map(|message| (*span, message));
    }
    let hidden = if is_lexer { hidden_rules(&automaton) } else { Vec::new() };
    let lexer = emit::Lexer {
        grammar,
        automaton: &automaton,
        actions: &actions,
        packed: &packed,
        shortcuts: &shortcuts,
        optimised: invocation::is_optimised(),
    };
    Ok(lexer.tokens(&hidden, unexported))
}
