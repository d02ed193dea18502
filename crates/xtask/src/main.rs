//! `cargo xtask`: the project's everyday commands. Each installs what it needs first.
//!
//! This crate is compiled before anything else can start, so it has no dependencies. What needs
//! a library is a program of its own, compiled when it is first needed.

mod bench;
mod checks;
mod modules;
mod paths;
mod setup;
mod shell;
mod site;

use std::process::ExitCode;

use modules::Mode;
use setup::WasmToolchain;
use site::Site;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--dev] [--port N]  Build the site, serve it on loopback and rebuild on changes
  build [--dev]             Write the site to dist/ and its npm package to dist-npm/
                            (--dev: the site alone, quick and unoptimised)
  test                      Lints, native tests, the release build and browser tests
  lint                      rustfmt, circles among modules, clippy, Prettier, ESLint and tsc
  bench [NAME]              Run the benchmarks whose file names contain NAME
  wasm <cargo command>      Run cargo for the wasm target, as in `wasm clippy -p paxos-lab-web`";

#[derive(Debug, PartialEq)]
enum Task<'a> {
    Serve { mode: Mode, port: Option<u16> },
    Build(Mode),
    Test,
    Lint,
    Bench { filter: &'a str },
    Wasm(&'a [&'a str]),
    Help,
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match parse(&args).and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn parse<'a>(args: &'a [&'a str]) -> Result<Task<'a>> {
    Ok(match args {
        [] | ["help" | "--help" | "-h"] => Task::Help,
        ["wasm", cargo_args @ ..] if !cargo_args.is_empty() => Task::Wasm(cargo_args),
        [_, "--help" | "-h"] => Task::Help,
        ["serve", options @ ..] => parse_serve(options)?,
        ["build"] => Task::Build(Mode::Release),
        ["build", "--dev"] => Task::Build(Mode::Dev),
        ["test"] => Task::Test,
        ["lint"] => Task::Lint,
        ["bench"] => Task::Bench { filter: "" },
        ["bench", filter] => Task::Bench { filter },
        _ => return Err(format!("`{}` is not a command\n\n{USAGE}", args.join(" ")).into()),
    })
}

fn parse_serve(options: &[&str]) -> Result<Task<'static>> {
    let mut mode = Mode::Release;
    let mut port = None;
    let mut options = options.iter();
    while let Some(&option) = options.next() {
        match option {
            "--dev" => mode = Mode::Dev,
            "--port" => {
                let number = options.next().and_then(|text| text.parse().ok());
                port = Some(number.ok_or("--port takes a number up to 65535")?);
            }
            _ => return Err(format!("serve has no option `{option}`\n\n{USAGE}").into()),
        }
    }
    Ok(Task::Serve { mode, port })
}

fn run(task: Task) -> Result {
    std::env::set_current_dir(paths::workspace())?;
    match task {
        Task::Serve { mode, port } => Site::set_up()?.serve(mode, port),
        Task::Build(mode) => Site::set_up()?.build(mode),
        Task::Test => checks::test(),
        Task::Lint => checks::lint(),
        Task::Bench { filter } => bench::run(filter),
        Task::Wasm(args) => shell::run(WasmToolchain::set_up()?.cargo()?.args(args)),
        Task::Help => {
            println!("{USAGE}");
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serve_takes_its_options_in_any_order() {
        let expected = Task::Serve {
            mode: Mode::Dev,
            port: Some(9000),
        };
        for args in [
            ["serve", "--dev", "--port", "9000"],
            ["serve", "--port", "9000", "--dev"],
        ] {
            assert_eq!(parse(&args).unwrap(), expected);
        }
    }

    #[test]
    fn bad_arguments_are_named() {
        let error = |args: &[&str]| parse(args).unwrap_err().to_string();
        assert!(error(&["build", "--fast"]).starts_with("`build --fast` is not a command"));
        assert!(error(&["serve", "--open"]).starts_with("serve has no option `--open`"));
        assert!(error(&["serve", "--port", "70000"]).starts_with("--port takes a number"));
    }
}
