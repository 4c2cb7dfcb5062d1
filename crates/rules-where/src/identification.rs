//! People, addresses, approvals and references, which must say enough to be found.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::{Sentence, WRITE_UNSET_FOR, worded};
use loadcheck_schema::{Attr, Release};

use crate::require::any_given;

pub(crate) const RULES: &[&WhereRule] = &[
    &PERSON_IS_NAMED,
    &PERSON_IS_IDENTIFIABLE,
    &MIDDLE_NAMES_ARE_NOT_ALONE,
    &POSTAL_ADDRESS_IS_NOT_EMPTY,
    &TELECOM_ADDRESS_IS_NOT_EMPTY,
    &APPROVAL_IS_IDENTIFIABLE,
    &REFERENCE_LEADS_SOMEWHERE,
    &DOCUMENT_IS_NAMED_ONCE,
    &FORMAT_IS_NAMED,
    &APPLIED_VALUE_HAS_AN_AMOUNT,
];

static PERSON_IS_NAMED: WhereRule = WhereRule {
    codes: &["IfcPerson.WR1"],
    doc: Doc {
        summary: "In IFC2X3, a person has a FamilyName or a GivenName.",
        why: "An Id alone means nothing outside the program that wrote it.",
        wrong: "#1=IFCPERSON('jdoe',$,$,$,$,$,$,$);",
        right: "#1=IFCPERSON('jdoe','Doe',$,$,$,$,$,$);",
    },
    check: Where::Entity(|person, _| any_given(person, &[Attr::FamilyName, Attr::GivenName])),
};

static PERSON_IS_IDENTIFIABLE: WhereRule = WhereRule {
    codes: &["IfcPerson.IdentifiablePerson"],
    doc: Doc {
        summary: "A person has an Identification, a FamilyName or a GivenName.",
        why: "Otherwise nobody can tell who is meant.",
        wrong: "#1=IFCPERSON($,$,$,$,$,$,$,$);",
        right: "#1=IFCPERSON('jdoe',$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|person, _| {
        any_given(person, &[Attr::Identification, Attr::FamilyName, Attr::GivenName])
    }),
};

static MIDDLE_NAMES_ARE_NOT_ALONE: WhereRule = WhereRule {
    codes: &["IfcPerson.ValidSetOfNames"],
    doc: Doc {
        summary: "A person with MiddleNames has a FamilyName or a GivenName.",
        why: "Middle names alone usually mean that the name went into the wrong attribute.",
        wrong: "#1=IFCPERSON('jdoe',$,$,('Jo'),$,$,$,$);",
        right: "#1=IFCPERSON('jdoe',$,'Jo',$,$,$,$,$);",
    },
    check: Where::Entity(|person, _| {
        let middle = Some(person.get(Attr::MiddleNames)).filter(|names| names.exists() == Some(true))?;
        Some(any_given(person, &[Attr::FamilyName, Attr::GivenName])?.cause(middle, "only middle names"))
    }),
};

static POSTAL_ADDRESS_IS_NOT_EMPTY: WhereRule = WhereRule {
    codes: &["IfcPostalAddress.WR1"],
    doc: Doc {
        summary: "A postal address gives at least one part of an address.",
        why: "A purpose or a description alone leads nowhere.",
        wrong: "#1=IFCPOSTALADDRESS(.SITE.,$,$,$,$,$,$,$,$,$);",
        right: "#1=IFCPOSTALADDRESS(.SITE.,$,$,$,$,$,'Leeds',$,$,$);",
    },
    check: Where::Entity(|address, _| {
        any_given(
            address,
            &[
                Attr::InternalLocation,
                Attr::AddressLines,
                Attr::PostalBox,
                Attr::Town,
                Attr::Region,
                Attr::PostalCode,
                Attr::Country,
            ],
        )
    }),
};

static TELECOM_ADDRESS_IS_NOT_EMPTY: WhereRule = WhereRule {
    codes: &["IfcTelecomAddress.WR1", "IfcTelecomAddress.MinimumDataProvided"],
    doc: Doc {
        summary: "A telecom address gives at least one number or address.",
        why: "A purpose or a description alone reaches nobody.",
        wrong: "#1=IFCTELECOMADDRESS(.OFFICE.,$,$,$,$,$,$,$,$);",
        right: "#1=IFCTELECOMADDRESS(.OFFICE.,$,$,$,$,$,('office@example.com'),$,$);",
    },
    check: Where::Entity(|address, _| {
        any_given(
            address,
            &[
                Attr::TelephoneNumbers,
                Attr::FacsimileNumbers,
                Attr::PagerNumber,
                Attr::ElectronicMailAddresses,
                Attr::WWWHomePageURL,
                Attr::MessagingIDs,
            ],
        )
    }),
};

static APPROVAL_IS_IDENTIFIABLE: WhereRule = WhereRule {
    codes: &["IfcApproval.HasIdentifierOrName"],
    doc: Doc {
        summary: "An approval has an Identifier or a Name.",
        why: "Otherwise it cannot be traced to the decision that it records.",
        wrong: "#1=IFCAPPROVAL($,$,$,$,$,$,$,$,$);",
        right: "#1=IFCAPPROVAL('A-17',$,$,$,$,$,$,$,$);",
    },
    check: Where::Entity(|approval, _| any_given(approval, &[Attr::Identifier, Attr::Name])),
};

static REFERENCE_LEADS_SOMEWHERE: WhereRule = WhereRule {
    codes: &["IfcExternalReference.WR1"],
    doc: Doc {
        summary: "An external reference has a location, an identification or a name.",
        why: "With none of them it refers to nothing.",
        wrong: "#1=IFCCLASSIFICATIONREFERENCE($,$,$,$,$,$);",
        right: "#1=IFCCLASSIFICATIONREFERENCE($,'Ss_20_10',$,$,$,$);",
    },
    check: Where::Entity(|reference, _| {
        any_given(reference, &[Attr::Location, Attr::Identification, Attr::ItemReference, Attr::Name])
    }),
};

static DOCUMENT_IS_NAMED_ONCE: WhereRule = WhereRule {
    codes: &["IfcDocumentReference.WR1"],
    doc: Doc {
        summary: "A document reference has either a Name or a document that it refers to, but not both.",
        why: "The document's information holds its name, so a second one could disagree.",
        wrong: "#1=IFCDOCUMENTREFERENCE('calc.pdf',$,$,$,$);",
        right: "#1=IFCDOCUMENTREFERENCE('calc.pdf',$,'Calculations',$,$);",
    },
    check: Where::Entity(|reference, _| {
        let name = reference.get(Attr::Name);
        let has_document = match (reference.release(), reference.inverse(Attr::ReferenceToDocument)) {
            (Release::Ifc2x3, documents) => documents.found() > 0 || documents.count()? > 0,
            _ => reference.get(Attr::ReferencedDocument).exists()?,
        };
        let (state, help): (_, Sentence) = match (name.exists()?, has_document) {
            (true, true) => (
                "both a Name and",
                worded!("{} Name; the IfcDocumentInformation names the document", WRITE_UNSET_FOR),
            ),
            (false, false) => {
                ("neither a Name nor", worded!("give it a Name, or link it with an IfcDocumentInformation"))
            }
            _ => return None,
        };
        Some(Violation::at(name, format!("{reference} has {state} a document that it refers to")).help(help))
    }),
};

static FORMAT_IS_NAMED: WhereRule = WhereRule {
    codes: &["IfcDocumentElectronicFormat.WR1"],
    doc: Doc {
        summary: "An electronic format has a FileExtension or a MimeContentType.",
        why: "One of them is needed to tell what kind of document it is.",
        wrong: "#1=IFCDOCUMENTELECTRONICFORMAT($,$,'pdf');",
        right: "#1=IFCDOCUMENTELECTRONICFORMAT($,'application','pdf');",
    },
    check: Where::Entity(|format, _| any_given(format, &[Attr::FileExtension, Attr::MimeContentType])),
};

static APPLIED_VALUE_HAS_AN_AMOUNT: WhereRule = WhereRule {
    codes: &["IfcAppliedValue.WR1"],
    doc: Doc {
        summary: "A cost or impact value has an amount, or components that give one.",
        why: "Without either it adds nothing to a total.",
        wrong: "",
        right: "",
    },
    check: Where::NeverFalse(
        "it asks only whether the set of components exists, and an inverse set always \
         does, even when empty",
    ),
};
