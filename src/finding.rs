//! A finding as the library shows it.

/// How serious a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth a look, but the model passes.
    Warning,
    /// The model fails.
    Error,
}

/// One fault in a model. Its texts quote the model unescaped.
#[derive(Clone, Debug)]
pub struct Finding(pub(crate) loadcheck_diagnostics::Finding);

impl Finding {
    /// The rule's code, such as `schema/attribute-type`.
    pub fn code(&self) -> &str {
        self.0.code
    }

    /// The rule's category, such as `schema` or `where`.
    pub fn category(&self) -> &str {
        self.0.category.as_str()
    }

    /// Whether it fails the model.
    pub fn severity(&self) -> Severity {
        match self.0.severity {
            loadcheck_diagnostics::Severity::Warning => Severity::Warning,
            loadcheck_diagnostics::Severity::Error => Severity::Error,
        }
    }

    /// What is wrong. The wording may change between versions; the code does not.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to change.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Whether [`Checker::mend_bytes`](crate::Checker::mend_bytes) has a fix for it.
    pub fn is_fixable(&self) -> bool {
        self.0.fix.is_some()
    }

    /// The id of the entity concerned: 417 for `#417`.
    pub fn entity(&self) -> Option<u64> {
        self.0.subject.as_ref().map(|subject| subject.id)
    }

    /// That entity's GlobalId.
    pub fn global_id(&self) -> Option<&str> {
        self.0.subject.as_ref()?.global_id.as_deref()
    }

    /// For a finding of an IDS, its place in [`Report::specifications`](crate::Report::specifications).
    pub fn specification(&self) -> Option<usize> {
        self.0.demanded().map(|demanded| demanded.specification)
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.primary.as_ref().map(|label| label.position.line.into())
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.primary.as_ref().map(|label| label.position.column.into())
    }
}
