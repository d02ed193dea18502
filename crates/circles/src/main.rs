//! Fails if the top-level modules of a crate in the workspace use each other in a circle.

mod graph;
mod paths;
mod source;

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use serde_json::Value;

/// The packages that still have circles. Take one off when it is rid of them, and add none.
const NOT_YET_HELD: &[&str] = &[
    // `Node`, `Message`, `Reason` and `Effects` hold each protocol's types, and each uses them.
    "paxos-lab-protocol",
];

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let faults = lint().unwrap_or_else(|error| vec![error.to_string()]);
    for fault in &faults {
        eprintln!("error: {fault}");
    }
    ExitCode::from(u8::from(!faults.is_empty()))
}

fn lint() -> Result<Vec<String>> {
    let mut faults = Vec::new();
    for package in list(&workspace()?["packages"]) {
        let name = package["name"].as_str().unwrap_or_default();
        let mut circles = Vec::new();
        for root in crate_roots(package) {
            circles.extend(source::read(root)?.circles());
        }
        if !NOT_YET_HELD.contains(&name) {
            faults.extend(circles.iter().map(|circle| format!("in {name}, {circle}")));
        } else if circles.is_empty() {
            eprintln!(
                "note: {name} has no circle; take it off the list in {}",
                file!()
            );
        }
    }
    Ok(faults)
}

/// That of the current folder.
fn workspace() -> Result<Value> {
    let mut cargo = Command::new("cargo");
    cargo.args(["metadata", "--no-deps", "--format-version", "1"]);
    let output = cargo.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err("`cargo metadata` failed".into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn crate_roots(package: &Value) -> impl Iterator<Item = &Path> {
    let shipped = list(&package["targets"])
        .filter(|target| !matches!(target["kind"][0].as_str(), Some("test" | "bench")));
    shipped.filter_map(|target| target["src_path"].as_str().map(Path::new))
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}
