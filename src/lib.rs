//! Checks IFC models against their schema, its WHERE rules and the rules of structural loading.
//!
//! ```
//! use ifc_loadcheck::{Checker, Status};
//!
//! let reports = Checker::new().select("structural")?.check_path("examples/frame.ifc");
//! let report = &reports[0];
//! assert_eq!(report.status(), Status::Failed);
//! assert_eq!(report.findings()[0].code(), "IfcStructuralLoadGroup.IP4");
//! for finding in report.findings() {
//!     println!("{}: {}", finding.code(), finding.message());
//! }
//! # Ok::<(), ifc_loadcheck::Error>(())
//! ```
//!
//! [`Checker::weigh`] adds the total load of each case and combination:
//!
//! ```
//! let reports = ifc_loadcheck::Checker::new().weigh().check_path("examples/frame-sound.ifc");
//! let snow = reports[0].loads().iter().find(|load| load.name() == Some("Snow")).unwrap();
//! assert!(snow.is_complete() && (snow.total().force[2] + 28_800.0).abs() < 1e-6);
//! ```
//!
//! [`Checker::compare_paths`] says what an export has lost:
//!
//! ```
//! let checker = ifc_loadcheck::Checker::new();
//! let comparison = checker.compare_paths("examples/frame-sound.ifc", "examples/frame-exported.ifc")?;
//! assert_eq!(comparison.status(), ifc_loadcheck::Status::Failed);
//! assert!(comparison.differences().iter().any(|it| it.kind() == "weight" && it.name() == Some("Dead")));
//! # Ok::<(), ifc_loadcheck::Error>(())
//! ```
//!
//! [`Checker::ids_path`] adds a client's requirements:
//!
//! ```
//! use ifc_loadcheck::{Checker, SpecificationStatus};
//!
//! let reports = Checker::new().ids_path("examples/structural.ids")?.check_path("examples/frame-sound.ifc");
//! let cases = &reports[0].specifications()[1];
//! assert_eq!((cases.identifier(), cases.status()), (Some("L1"), SpecificationStatus::Passed));
//! # Ok::<(), ifc_loadcheck::Error>(())
//! ```
//!
//! [`Checker::mend_bytes`] gives a mended copy:
//!
//! ```
//! let mended = ifc_loadcheck::Checker::new().mend_bytes(std::fs::read("examples/frame-exported.ifc")?)?;
//! assert!(mended.count() > 0 && mended.bytes().starts_with(b"ISO-10303-21;"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The library reads no configuration and no baseline. Large models are checked on rayon's current pool.

#![warn(missing_docs)]

mod checker;
mod comparison;
mod finding;
mod load;
mod mended;
mod report;
mod specification;

pub use checker::{Checker, Error};
pub use comparison::{Comparison, Difference};
pub use finding::{Finding, Severity};
pub use load::{Load, Resultant};
pub use mended::Mended;
pub use report::{Report, Status};
pub use specification::{Specification, SpecificationStatus};
