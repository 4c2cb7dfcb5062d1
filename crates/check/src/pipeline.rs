//! From a source to its findings.

use std::sync::Arc;

use loadcheck_diagnostics::{Category, Compliance, Finding, Label, Tally};
use loadcheck_engine::{Context, Options, OverviewUse, Selection, drop_restated, mark_structural, run_rules};
use loadcheck_ids::Ids;
use loadcheck_input::ReadError;
use loadcheck_loads::layout::Layout;
use loadcheck_loads::view::Scene;
use loadcheck_loads::{Coverage, Imprint, Overview, Stability};
use loadcheck_model::Model;
use loadcheck_rules_schema::{file, schema, syntax};
use loadcheck_schema::Release;
use loadcheck_spf::{Cursor, Source, side_by_side};
use rayon::prelude::*;

use crate::catalog::CATALOG;
use crate::fixes;
use crate::order::sort;

#[derive(Default)]
pub struct Checked<'s> {
    pub release: Option<Release>,
    /// The number of records.
    pub entities: usize,
    /// In source order.
    pub findings: Vec<Finding>,
    /// The findings beyond [`Options::shown_per_code`] that were only counted.
    pub unworded: Vec<Tally>,
    /// One for each specification of the IDS files that it was held against.
    pub specifications: Vec<Compliance>,
    /// What loading was checked. None if no check of it ran.
    pub loading: Option<Coverage>,
    /// Only if the options want it.
    pub overview: Option<Overview>,
    /// Only if the options want edits.
    pub imprint: Option<Imprint>,
    /// Why it must not be mended.
    pub refusal: Option<&'static str>,
    /// Only if the options want it.
    pub scene: Option<Scene>,
    /// None if the file has no known release, or if nothing that was selected needed it.
    pub model: Option<Model<'s>>,
}

impl Checked<'_> {
    fn located(mut self, source: &Source) -> Self {
        locate(&mut self.findings, source);
        self
    }

    /// Leaves the findings that are to be reported, in source order.
    fn settle(&mut self, source: &Source, options: &Options) {
        let findings = &mut self.findings;
        if let Some(model) = &self.model {
            mark_structural(findings, model);
        }
        if !options.selection.keeps_all() {
            findings.retain(|finding| options.selection.keeps(finding));
        }
        drop_restated(findings);
        fixes::withdraw_fixes(findings, self.refusal.is_some());
        sort(findings, source);
    }

    /// Adds the findings of the IDS files, without positions. This comes apart from the rules, which mending runs many
    /// times.
    pub fn hold_against(&mut self, documents: &[Arc<Ids>], source: &Source, options: &Options) {
        if documents.is_empty() {
            return;
        }
        // Whatever a model that is cut short lacks may be in the lost part.
        let Some(model) = self.model.as_ref().filter(|model| !model.is_truncated()) else {
            self.specifications = loadcheck_ids::skipped(documents, self.release);
            return;
        };
        let (selection, earlier) = (&options.selection, self.findings.len());
        let shown = options.shown_per_code.filter(|_| !selection.depends_on_entities());
        self.specifications = loadcheck_ids::check(
            model,
            documents,
            (selection, shown),
            &mut self.findings,
            &mut self.unworded,
        );
        mark_structural(&mut self.findings[earlier..], model);
        if selection.depends_on_entities() {
            self.findings.retain(|finding| selection.keeps(finding));
        }
        sort(&mut self.findings, source);
    }

    /// For a file whose bytes could not be had.
    pub fn unread(error: ReadError) -> Self {
        let reason = match error {
            ReadError::Unreadable { message, help } => file::unreadable(message, help),
            ReadError::TooLarge => file::too_large(),
        };
        Self { findings: vec![reason], refusal: Some("it could not be read"), ..Self::default() }
    }
}

/// Runs the selected checks, on rayon's current pool.
pub fn check<'s>(source: &'s Source, options: &Options) -> Checked<'s> {
    check_without_positions(source, options).located(source)
}

/// For a caller that may drop most findings. It must [`locate`] those that it keeps.
pub fn check_without_positions<'s>(source: &'s Source, options: &Options) -> Checked<'s> {
    run(
        source,
        options,
        options.wants_overview || options.wants_edits || options.selection.goes_beyond_syntax(),
    )
}

/// Gives the model and its overview, and only the findings that say why it could not be read whole.
pub fn read(source: &Source, release: Option<Release>) -> Checked<'_> {
    read_with(source, release, OverviewUse::Shown, false)
}

/// As [`read`], and with the scene if that is wanted.
pub fn read_with(
    source: &Source,
    release: Option<Release>,
    overview_use: OverviewUse,
    wants_scene: bool,
) -> Checked<'_> {
    let selection = Selection::nothing();
    run(
        source,
        &Options {
            release,
            selection,
            wants_overview: true,
            overview_use,
            wants_scene,
            ..Options::default()
        },
        true,
    )
    .located(source)
}

fn overview_of<'m>(model: &'m Model<'m>, context: &Context<'m>, purpose: OverviewUse) -> Overview {
    let (graph, weighing) = (context.graph(), context.weighing());
    let stability = (purpose != OverviewUse::Compared).then(|| context.stability());
    let summarise = || match stability {
        Some(stability) => Overview::of(model, graph, weighing, stability),
        None => Overview::to_compare(model, graph, weighing),
    };
    if purpose == OverviewUse::Shown {
        return summarise();
    }
    let (overview, layout) = side_by_side(model.is_large(), summarise, || Layout::of(weighing));
    Overview { layout: Some(layout), ..overview }
}

fn scene_of(context: &Context, purpose: OverviewUse) -> Scene {
    let (graph, weighing) = (context.graph(), context.weighing());
    match purpose {
        OverviewUse::Compared => Scene::to_compare(graph, weighing, context.links()),
        _ => Scene::of(graph, weighing, context.links(), context.stability()),
    }
}

fn run<'s>(source: &'s Source, options: &Options, wants_model: bool) -> Checked<'s> {
    let mut document = loadcheck_model::parse(source);
    let text = source.text();
    let mut findings = Vec::new();
    let release =
        if document.is_refused() { None } else { file::release(&document, options.release, &mut findings) };
    findings.extend(syntax::encoding(source).filter(|_| !document.is_refused()));

    let entities = document.arena.len();
    let faults = std::mem::take(&mut document.faults);
    let needs_model = wants_model || !faults.is_empty();
    let (mut model, mut loading, mut overview, mut imprint, mut scene) = (None, None, None, None, None);
    let (refusal, mut unworded): (_, Vec<Tally>);
    match release.filter(|_| needs_model) {
        Some(release) => {
            let (bound, defects) = Model::bind(text, document, release);
            syntax::report(&faults, source, bound.arena(), Some(&bound), &mut findings);

            let mut context = Context::new(&bound, options.units, options.wants_edits);
            run_rules(&mut context, &CATALOG, options, &mut findings);
            loading = coverage(&context, options);
            overview = options.wants_overview.then(|| overview_of(&bound, &context, options.overview_use));
            imprint = options.wants_edits.then(|| Imprint::of(context.graph(), context.weighing()));
            let may_mend = options.wants_edits
                || !defects.is_empty()
                || findings.iter().any(|finding| finding.fix.is_some());
            refusal = fixes::refusal(source, &findings, may_mend.then_some(&context), &defects);
            scene = options.wants_scene.then(|| scene_of(&context, options.overview_use));
            // Only where nothing below drops a finding is it known by now which ones will be shown.
            let keeps_all = options.selection.is_default() && !source.is_translated();
            let shown = options.shown_per_code.filter(|_| keeps_all);
            let word = || schema::report(defects, &bound, &options.selection, shown, &mut findings);
            // These may be very many, so in a plain check they wait for the memory that the rules give back.
            ((), unworded) = side_by_side(options.wants_edits && bound.is_large(), || drop(context), word);
            model = Some(bound);
        }
        None => {
            syntax::report(&faults, source, &document.arena, None, &mut findings);
            (refusal, unworded) = (fixes::refusal(source, &findings, None, &[]), Vec::new());
        }
    }
    for tally in unworded.iter_mut().filter(|_| refusal.is_some()) {
        tally.fixable = 0;
    }
    let mut checked = Checked {
        release,
        entities,
        findings,
        unworded,
        specifications: Vec::new(),
        loading,
        overview,
        imprint,
        refusal,
        scene,
        model,
    };
    checked.settle(source, options);
    checked
}

fn coverage(context: &Context, options: &Options) -> Option<Coverage> {
    let usual = Options { bridge_view: options.bridge_view, ..Options::default() };
    let count = |options: &Options| {
        let of_loading = CATALOG
            .rules()
            .filter(|rule| matches!(rule.traits.category, Category::Load | Category::Proposition));
        of_loading.filter(|rule| options.runs(rule, context.model.release())).count()
    };
    let graph = (count(options) > 0).then(|| context.graph())?;
    let (has_all_checks, is_read_whole) =
        (count(options) == count(&usual), graph.is_read_whole(context.model));
    let unjudged = context.known_stability().and_then(Stability::left_unjudged);
    Some(Coverage { census: graph.census(), has_all_checks, is_read_whole, unjudged })
}

fn labels(finding: &mut Finding) -> impl Iterator<Item = &mut Label> {
    finding.primary.iter_mut().chain(&mut finding.related)
}

/// Gives each label its line and column in the text as it is written.
pub fn locate(findings: &mut [Finding], source: &Source) {
    const WORTH_SHARING: usize = 1000;
    let locate = |cursor: &mut Cursor, finding: &mut Finding| {
        for label in labels(finding) {
            label.position = cursor.position(source.written_span(label.span).start);
        }
    };
    if findings.len() < WORTH_SHARING {
        let mut cursor = source.cursor();
        for finding in findings {
            locate(&mut cursor, finding);
        }
    } else {
        findings.par_iter_mut().for_each_init(|| source.cursor(), locate);
    }
}
