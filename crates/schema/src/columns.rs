//! The table of entities, which the compiler repacks into columns. Its rows are full of pointers, and the loader would
//! have to write to each page of them at every start.

use crate::declaration::{AttributeDeclaration, EntityDeclaration};
use crate::generated::entities::ENTITIES;
use crate::{Attr, Inverse, Release, Releases, Ty};

const ROWS: usize = ENTITIES.len();

#[derive(Clone, Copy)]
struct Head {
    name: Ty,
    releases: Releases,
    supertype: Option<Ty>,
    is_abstract: bool,
}

static HEADS: [Head; ROWS] = {
    const fn head(row: usize) -> Head {
        let EntityDeclaration { name, releases, supertype, is_abstract, .. } = ENTITIES[row];
        Head { name, releases, supertype, is_abstract }
    }
    let (mut heads, mut row) = ([head(0); ROWS], 0);
    while row < ROWS {
        heads[row] = head(row);
        row += 1;
    }
    heads
};

/// The list that one row has in this field, out of those of all rows in one array.
macro_rules! column {
    ($field:ident: $item:ty, $row:expr) => {{
        static STARTS: [u16; ROWS + 1] = {
            let (mut starts, mut row) = ([0; ROWS + 1], 0);
            while row < ROWS {
                starts[row + 1] = starts[row] + ENTITIES[row].$field.len() as u16;
                row += 1;
            }
            starts
        };
        static ITEMS: [$item; STARTS[ROWS] as usize] = {
            let mut row = 0;
            while ENTITIES[row].$field.is_empty() {
                row += 1;
            }
            let mut items = [ENTITIES[row].$field[0]; _];
            while row < ROWS {
                let (own, rest) = (ENTITIES[row].$field, items.split_at_mut(STARTS[row] as usize).1);
                rest.split_at_mut(own.len()).0.copy_from_slice(own);
                row += 1;
            }
            items
        };
        &ITEMS[usize::from(STARTS[$row])..usize::from(STARTS[$row + 1])]
    }};
}

#[inline]
fn declaration(row: usize) -> EntityDeclaration {
    let Head { name, releases, supertype, is_abstract } = HEADS[row];
    EntityDeclaration {
        name,
        releases,
        supertype,
        is_abstract,
        attributes: column!(attributes: AttributeDeclaration, row),
        derives: column!(derives: Attr, row),
        inverses: column!(inverses: Inverse, row),
        unique: column!(unique: &[Attr], row),
        rules: column!(rules: &str, row),
    }
}

impl Release {
    pub(crate) fn entity_declarations(self) -> impl Iterator<Item = EntityDeclaration> {
        (0..ROWS).filter(move |&row| HEADS[row].releases.contains(self)).map(declaration)
    }

    pub(crate) fn entity(self, ty: Ty) -> Option<EntityDeclaration> {
        let mut rows =
            (HEADS.partition_point(|head| head.name < ty)..ROWS).take_while(|&row| HEADS[row].name == ty);
        rows.find(|&row| HEADS[row].releases.contains(self)).map(declaration)
    }
}

#[test]
fn the_columns_give_back_every_row() {
    for (row, written) in ENTITIES.iter().enumerate() {
        assert_eq!(format!("{:?}", declaration(row)), format!("{written:?}"));
    }
}
