//! The `diesmith` command.

fn main() -> std::process::ExitCode {
    diesmith::cli::main()
}
