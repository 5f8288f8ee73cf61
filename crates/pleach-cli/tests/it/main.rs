//! Tests that run the `pleach` binary.

// Until every subcommand is in place, some helpers have no caller.
#[allow(dead_code)]
mod harness;

mod conllu_check;
mod eval_brackets;
mod eval_conllu;
mod evalb;
mod grammar_cases;
mod grammar_commands;
mod tree;
mod usage;
