//! Generates the LALRPOP parser.

fn main() {
    println!("cargo::rerun-if-changed=calculator/grammar.lalrpop");
    lalrpop::Configuration::new().set_in_dir("calculator").process().unwrap();
}
