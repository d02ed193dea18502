//! `lint` and `test`.

use crate::Result;
use crate::modules::{self, Mode};
use crate::setup::{self, WasmToolchain};
use crate::shell::{command, npm, run, say};
use crate::site::Site;

const STRICTLY: [&str; 4] = ["--all-targets", "--", "--deny", "warnings"];

pub fn lint() -> Result {
    let site = Site::set_up()?;
    setup::node_packages()?;
    lint_sources(&site.wasm)?;
    site.build(Mode::Dev)?;
    check_types()
}

pub fn test() -> Result {
    let site = Site::set_up()?;
    setup::node_packages()?;
    setup::browsers()?;
    setup::extras()?;
    lint_sources(&site.wasm)?;
    say("Native tests");
    run(&mut command("cargo", "test --workspace"))?;
    site.build(Mode::Release)?;
    check_types()?;
    say("Browser tests and the size budget");
    run(&mut npm("run --silent test"))?;
    say("All checks passed");
    Ok(())
}

fn lint_sources(wasm: &WasmToolchain) -> Result {
    setup::linters()?;
    say("rustfmt");
    run(&mut command("cargo", "fmt --all --check"))?;
    say("Circles among modules");
    run(&mut command("cargo", "run --quiet --package circles"))?;
    say("Prettier and ESLint");
    run(&mut npm("run --silent lint"))?;
    say("clippy, native");
    run(command("cargo", "clippy --workspace").args(STRICTLY))?;
    say("clippy, wasm");
    let mut clippy = wasm.cargo()?;
    clippy.args(["clippy", "--package", "paxos-lab-web"]);
    clippy.args(["--features", "paxos-lab-site/split"]);
    for module in modules::ALL {
        clippy.args(["--package", module]);
    }
    run(clippy.args(STRICTLY))
}

/// Follows a build, because the types of the wasm modules' exports are generated.
fn check_types() -> Result {
    say("tsc");
    run(&mut npm("run --silent typecheck"))
}
