//! The `ifc-loadcheck` command.

#[cfg(target_os = "linux")]
mod allocator;
mod command;

fn main() -> std::process::ExitCode {
    command::main()
}
