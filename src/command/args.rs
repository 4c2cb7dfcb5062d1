//! The command line. `--help`, the man page and the completions all come from here.

use std::path::PathBuf;

use clap::builder::{EnumValueParser, TypedValueParser};
use clap::{ColorChoice, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use loadcheck_diagnostics::UnitSystem;
use loadcheck_engine::{Selection, Selector};
use loadcheck_jobs::{Settings, TOLERANCES, View, parse_release, parse_selector};
use loadcheck_report::Format;
use loadcheck_schema::Release;

/// The jobs come before the options, since that is what people look for.
const HELP_TEMPLATE: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

pub const JOBS: &str = "\
Check a model, and whether its structure stands:
  ifc-loadcheck model.ifc
  ifc-loadcheck model.ifc --ids client.ids               with a client's requirements
  ifc-loadcheck model.ifc --format html -o report.html   as a report to hand on

Total the load of each case and combination:
  ifc-loadcheck model.ifc --loads

See what an export lost:
  ifc-loadcheck --compare old.ifc new.ifc

Write a mended copy:
  ifc-loadcheck model.ifc --fix-to mended.ifc";

const AFTER_HELP: &str = "\
Exit status:
  0  every file passed, or with --compare the loads are the same
  1  a file has an error, or with --compare the loads differ
  2  usage error, no model found, or a file could not be checked, compared or mended";

/// Checks IFC models, totals their structural loads, shows what an export lost, and mends exporters' faults
#[derive(Clone, Parser)]
#[command(name = "ifc-loadcheck", version, after_help = AFTER_HELP, arg_required_else_help = true)]
#[command(help_template = HELP_TEMPLATE, before_help = JOBS)]
#[command(max_term_width = 110, override_usage = "ifc-loadcheck [OPTIONS] <PATH>...")]
pub struct Args {
    /// Models, folders to search for .ifc, .ifczip and .ifcxml files, patterns such as models/*.ifc, or - for standard input
    #[arg(value_name = "PATH", required_unless_present_any = ["files_from", "Reference"])]
    pub paths: Vec<PathBuf>,

    /// Total each load case and combination, with its factors, instead of checking; as text, json or csv
    #[arg(long, conflicts_with_all = ["baseline", "write_baseline", "Reference"], help_heading = "Loads")]
    pub loads: bool,

    /// Say what PATH has lost or changed of the loads and the structure of OLD, as text, json, html, bcf or github. OLD is a model, a folder, - or a saved --loads JSON
    #[arg(long, value_name = "OLD", conflicts_with_all = ["loads", "baseline", "write_baseline", "Reference"], help_heading = "Loads")]
    pub compare: Option<PathBuf>,

    /// The change of a load or factor that a comparison still counts as none [default: 0.1]
    #[arg(long, value_name = "PERCENT", requires = "compare", value_parser = parse_percent, help_heading = "Loads")]
    pub tolerance: Option<f64>,

    /// With --loads --format csv: one row for each action
    #[arg(long, requires = "loads", help_heading = "Loads")]
    pub by_action: bool,

    /// Show forces in these units [default: kip for a model in US units, otherwise kN]
    #[arg(long, value_enum, ignore_case = true, help_heading = "Loads")]
    pub units: Option<Units>,

    /// Write a mended copy to OUT, a folder for several models, and report what is left. The original is never changed
    #[arg(long, value_name = "OUT", conflicts_with_all = ["loads", "compare", "Reference"], help_heading = "Mending")]
    pub fix_to: Option<PathBuf>,

    /// Show the lines that --fix-to would change, as a unified diff, and write nothing
    #[arg(long, conflicts_with_all = ["fix_to", "loads", "compare", "baseline", "write_baseline", "format", "Reference"], help_heading = "Mending")]
    pub fix_diff: bool,

    /// Also check the paths in FILE, one a line; - reads them from standard input
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub files_from: Option<PathBuf>,

    /// Leave out the files and folders that match PATTERN, such as old or "*.draft.ifc"
    #[arg(long, value_name = "PATTERN", help_heading = "Input")]
    pub exclude: Vec<String>,

    /// Use this configuration instead of the nearest ifc-loadcheck.toml
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub config: Option<PathBuf>,

    /// Check N files at once, and split a large one N ways [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    #[arg(help_heading = "Input")]
    pub jobs: Option<u16>,

    /// Report only these: structural, a category such as load, a code such as load/empty, a rule label, or a pattern with *
    #[arg(long, value_name = "SELECTOR", value_delimiter = ',', value_parser = parse_selector)]
    #[arg(help_heading = "Checks")]
    pub select: Vec<Selector>,

    /// Also report these; bsi adds the rules of buildingSMART's Validation Service
    #[arg(long, value_name = "SELECTOR", value_delimiter = ',', value_parser = parse_selector)]
    #[arg(help_heading = "Checks")]
    pub extend_select: Vec<Selector>,

    /// Also check the requirements in FILE, an Information Delivery Specification (IDS 1.0); can be given several times
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Checks")]
    #[arg(conflicts_with_all = ["loads", "compare", "Reference"])]
    pub ids: Vec<PathBuf>,

    /// Do not report these
    #[arg(long, value_name = "SELECTOR", value_delimiter = ',', value_parser = parse_selector)]
    #[arg(help_heading = "Checks")]
    pub ignore: Vec<Selector>,

    /// Let warnings fail the run too
    #[arg(long, help_heading = "Checks")]
    pub deny_warnings: bool,

    /// Check against this release, such as IFC4, whatever the file's header says
    #[arg(long, value_name = "RELEASE", value_parser = parse_release, help_heading = "Checks")]
    pub schema: Option<Release>,

    /// Also apply the restrictions of a model view
    #[arg(long, value_parser = EnumValueParser::new().map(|ViewName::Bridge| View::Bridge))]
    #[arg(help_heading = "Checks")]
    pub view: Option<View>,

    /// Accept the findings recorded in FILE, and report only new ones
    #[arg(long, value_name = "FILE", help_heading = "Checks")]
    pub baseline: Option<PathBuf>,

    /// Accept today's findings by recording them in FILE
    #[arg(long, value_name = "FILE", help_heading = "Checks")]
    pub write_baseline: Option<PathBuf>,

    /// The form of the report
    #[arg(long, value_parser = EnumValueParser::new().map(FormatName::format), default_value = "text")]
    #[arg(help_heading = "Report")]
    pub format: Format,

    /// Write the report to FILE, and a summary to the terminal
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Report")]
    pub output: Option<PathBuf>,

    /// Findings shown per code and file; 0 is all [default: 5 in text and github, otherwise all]
    #[arg(long, value_name = "N", help_heading = "Report")]
    pub max_per_rule: Option<usize>,

    /// Show findings only: no summary and no progress bar
    #[arg(short, long, help_heading = "Report")]
    pub quiet: bool,

    /// When to use colour; auto honours NO_COLOR
    #[arg(long, value_name = "WHEN", value_enum, default_value_t, help_heading = "Report")]
    pub color: ColorChoice,

    #[command(flatten)]
    pub reference: Reference,
}

// The modes that check no model. A doc comment here would replace the command's description.
#[derive(Clone, clap::Args)]
#[group(multiple = false, conflicts_with_all = ["paths", "files_from", "baseline", "write_baseline"])]
#[command(next_help_heading = "Reference")]
pub struct Reference {
    /// List the rules, as text or json; --select, --extend-select and --ignore apply to the list
    #[arg(long)]
    pub list_rules: bool,

    /// Say what a rule checks and why, with examples
    #[arg(long, value_name = "CODE")]
    pub explain: Option<String>,

    /// Print a completion script
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<Shell>,

    /// Print the man page
    #[arg(long)]
    pub man: bool,
}

impl Reference {
    pub fn is_wanted(&self) -> bool {
        self.list_rules || self.explain.is_some() || self.completions.is_some() || self.man
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// Each finding with its line of the model and what to do, and a summary
    Text,
    /// One line a finding
    Concise,
    /// For scripts
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// JUnit XML, for the test view of a CI server
    Junit,
    /// GitHub Actions annotations
    Github,
    /// GitLab Code Quality report
    Gitlab,
    /// One page for a browser, with the loads drawn on the structure
    Html,
    /// BCF 2.1, for BIM viewers
    Bcf,
    /// Totals and factors for a spreadsheet; only with --loads
    Csv,
}

impl FormatName {
    fn format(self) -> Format {
        match self {
            Self::Text => Format::Text,
            Self::Concise => Format::Concise,
            Self::Json => Format::Json,
            Self::Sarif => Format::Sarif,
            Self::Junit => Format::Junit,
            Self::Github => Format::Github,
            Self::Gitlab => Format::Gitlab,
            Self::Html => Format::Html,
            Self::Bcf => Format::Bcf,
            Self::Csv => Format::Csv,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ViewName {
    Bridge,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Units {
    /// kN and m
    #[value(name = "kN", aliases = ["si", "metric"])]
    Kilonewtons,
    /// kip and ft
    #[value(name = "kip", aliases = ["kips", "us", "imperial"])]
    Kips,
}

impl Args {
    /// Without the IDS files, which have yet to be read.
    pub fn settings(&self) -> Settings {
        let selection = Selection {
            select: self.select.clone(),
            extend: self.extend_select.clone(),
            ignore: self.ignore.clone(),
        };
        Settings {
            selection,
            release: self.schema,
            view: self.view,
            units: self.unit_system(),
            deny_warnings: self.deny_warnings,
            ids: Vec::new(),
        }
    }

    fn unit_system(&self) -> Option<UnitSystem> {
        self.units.map(|units| {
            if matches!(units, Units::Kips) { UnitSystem::UsCustomary } else { UnitSystem::Metric }
        })
    }
}

fn parse_percent(text: &str) -> Result<f64, String> {
    let percent = text.trim().trim_end_matches('%').trim_end().replace(',', ".").parse().ok();
    percent
        .filter(|percent| TOLERANCES.contains(percent))
        .ok_or_else(|| "give a percentage from 0 to below 100, such as 0.5".to_owned())
}
