//! Tests that run the `pleach` binary.

// Until every subcommand is in place, some helpers have no caller.
#[allow(dead_code)]
mod harness;

mod eval_brackets;
mod evalb;
mod tree;
mod usage;
