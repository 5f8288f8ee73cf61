//! The crate map in the manual matches the workspace.

use std::fs;
use std::path::Path;

#[test]
fn every_crate_is_listed_below_those_that_it_depends_on() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let second_column = page.lines().filter_map(|line| line.split('|').nth(2));
    let names = second_column.map(|cell| cell.trim().trim_matches('`'));
    let listed: Vec<&str> = names.filter(|name| name.starts_with("pleach")).collect();
    assert_eq!(listed.len(), fs::read_dir(root.join("crates")).unwrap().count());

    for (place, name) in listed.iter().enumerate() {
        let manifest = fs::read_to_string(root.join("crates").join(name).join("Cargo.toml"));
        let manifest: toml::Table = manifest.unwrap().parse().unwrap();
        let needs = manifest.get("dependencies").and_then(|table| table.as_table());
        for needed in needs.into_iter().flat_map(|table| table.keys()) {
            let is_above = listed[..place].contains(&needed.as_str());
            assert!(is_above || !needed.starts_with("pleach"), "{name} depends on {needed}");
        }
    }
}
