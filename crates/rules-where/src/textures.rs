//! Images that a file carries as textures.

use loadcheck_diagnostics::{Doc, counted};
use loadcheck_engine::{Violation, Where, WhereRule};
use loadcheck_model::Value;
use loadcheck_schema::{Attr, Ty};

use crate::require::{among, one_of, positive, referenced, sized, within};

pub(crate) const RULES: &[&WhereRule] = &[
    &IMAGE_FORMAT_IS_KNOWN,
    &IMAGE_IS_WHOLE_BYTES,
    &TEXTURE_HAS_A_WIDTH,
    &TEXTURE_HAS_A_HEIGHT,
    &PIXEL_HAS_UP_TO_FOUR_COMPONENTS,
    &PIXELS_FILL_THE_TEXTURE,
    &PIXELS_ARE_ALIKE,
    &TEXTURE_MAP_IS_ON_FACES,
];

static IMAGE_FORMAT_IS_KNOWN: WhereRule = WhereRule {
    codes: &["IfcBlobTexture.WR11", "IfcBlobTexture.SupportedRasterFormat"],
    doc: Doc {
        summary: "An embedded image is a 'BMP', 'JPG', 'GIF' or 'PNG'.",
        why: "The word says how the bytes are encoded, and the standard lists only these.",
        wrong: "#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'JPEG',\"0FFD8\");",
        right: "#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'JPG',\"0FFD8\");",
    },
    check: Where::Entity(|texture, _| among(texture.get(Attr::RasterFormat), &["BMP", "JPG", "GIF", "PNG"])),
};

static IMAGE_IS_WHOLE_BYTES: WhereRule = WhereRule {
    codes: &["IfcBlobTexture.RasterCodeByteStream"],
    doc: Doc {
        summary: "An embedded image is a whole number of bytes.",
        why: "It is the content of an image file. Spare bits usually mean that the binary lacks its \
              leading 0.",
        wrong: "#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'JPG',\"0FFD\");",
        right: "#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'JPG',\"0FFD8\");",
    },
    check: Where::Entity(|texture, _| whole_bytes(texture.get(Attr::RasterCode))),
};

fn whole_bytes<'m>(binary: Value<'m>) -> Option<Violation<'m>> {
    let bits = binary.bits().filter(|bits| bits % 8 != 0)?;
    let violation = Violation::at(
        binary,
        format!(
            "{} of {} has {}, which is no whole number of bytes",
            binary.attribute(),
            binary.owner(),
            counted(bits, "bit")
        ),
    );
    Some(violation.help("write a 0, and then two hexadecimal digits for each byte"))
}

static TEXTURE_HAS_A_WIDTH: WhereRule = WhereRule {
    codes: &["IfcPixelTexture.WR21", "IfcPixelTexture.MinPixelInS"],
    doc: Doc {
        summary: "A pixel texture is at least one pixel wide.",
        why: "The width splits the list of pixels into rows.",
        wrong: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,0,1,1,(\"0FF\"));",
        right: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,1,1,1,(\"0FF\"));",
    },
    check: Where::Entity(|texture, _| positive(texture.get(Attr::Width), "a number of pixels")),
};

static TEXTURE_HAS_A_HEIGHT: WhereRule = WhereRule {
    codes: &["IfcPixelTexture.WR22", "IfcPixelTexture.MinPixelInT"],
    doc: Doc {
        summary: "A pixel texture is at least one pixel high.",
        why: "The height is the number of its rows.",
        wrong: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,1,0,1,(\"0FF\"));",
        right: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,1,1,1,(\"0FF\"));",
    },
    check: Where::Entity(|texture, _| positive(texture.get(Attr::Height), "a number of pixels")),
};

static PIXEL_HAS_UP_TO_FOUR_COMPONENTS: WhereRule = WhereRule {
    codes: &["IfcPixelTexture.WR23", "IfcPixelTexture.NumberOfColours"],
    doc: Doc {
        summary: "A pixel has from 1 to 4 colour components.",
        why: "They are grey or red, green and blue, each with or without alpha. A larger number is usually \
              one of bits.",
        wrong: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,1,1,24,(\"0FF8000\"));",
        right: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,1,1,3,(\"0FF8000\"));",
    },
    check: Where::Entity(|texture, _| {
        within(texture.get(Attr::ColourComponents), 1.0..=4.0, "the number of components")
    }),
};

static PIXELS_FILL_THE_TEXTURE: WhereRule = WhereRule {
    codes: &["IfcPixelTexture.WR24", "IfcPixelTexture.SizeOfPixelList"],
    doc: Doc {
        summary: "A pixel texture lists Width times Height pixels.",
        why: "With any other number the rows slip.",
        wrong: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,2,1,1,(\"0FF\"));",
        right: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,2,1,1,(\"0FF\",\"000\"));",
    },
    check: Where::Entity(|texture, _| {
        let (pixels, width, height) =
            (texture.get(Attr::Pixel), texture.get(Attr::Width), texture.get(Attr::Height));
        let wanted = i128::from(width.integer()?) * i128::from(height.integer()?);
        (pixels.size()? as i128 != wanted).then(|| {
            Violation::at(pixels, format!("{}, but {width} by {height} pixels are {wanted}", sized(pixels)))
                .cause(width, "Width")
                .help("write one binary for each pixel")
        })
    }),
};

static PIXELS_ARE_ALIKE: WhereRule = WhereRule {
    codes: &["IfcPixelTexture.PixelAsByteAndSameLength"],
    doc: Doc {
        summary: "The pixels of a texture all have the same whole number of bytes.",
        why: "Each has one byte for each colour component.",
        wrong: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,2,1,1,(\"0FF\",\"0FF80\"));",
        right: "#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,2,1,1,(\"0FF\",\"080\"));",
    },
    check: Where::Entity(|texture, _| {
        let first = texture.get(Attr::Pixel).at(0);
        let wanted = first.bits()?;
        whole_bytes(first).or_else(|| {
            let (pixel, bits) = texture
                .get(Attr::Pixel)
                .items()
                .filter_map(|pixel| Some((pixel, pixel.bits()?)))
                .find(|&(_, bits)| bits != wanted)?;
            let violation = Violation::at(
                pixel,
                format!("a pixel of {texture} has {}, but the first has {wanted}", counted(bits, "bit")),
            );
            Some(
                violation
                    .cause(first, "the first")
                    .help("write every component of every pixel, with leading zeros"),
            )
        })
    }),
};

static TEXTURE_MAP_IS_ON_FACES: WhereRule = WhereRule {
    codes: &["IfcTextureMap.WR11"],
    doc: Doc {
        summary: "In IFC2X3, a texture map belongs to an annotation surface whose item is made of faces.",
        why: "It gives texture coordinates to the corners of each face.",
        wrong: "#1=IFCTEXTUREMAP((#9));\n\
                #2=IFCPLANE(#8);\n\
                #3=IFCANNOTATIONSURFACE(#2,#1);",
        right: "#1=IFCTEXTUREMAP((#9));\n\
                #2=IFCFACETEDBREP(#8);\n\
                #3=IFCANNOTATIONSURFACE(#2,#1);",
    },
    check: Where::Entity(|map, _| {
        const FACETED: &[Ty] = &[
            Ty::IfcShellBasedSurfaceModel,
            Ty::IfcFaceBasedSurfaceModel,
            Ty::IfcFacetedBrep,
            Ty::IfcFacetedBrepWithVoids,
        ];
        let Some(surface) = map.inverse(Attr::AnnotatedSurface).first() else {
            return referenced(
                map,
                Attr::AnnotatedSurface,
                "is on no surface",
                "name it as the TextureCoordinates of an IfcAnnotationSurface",
            );
        };
        let violation = one_of(
            surface.get(Attr::Item),
            FACETED,
            "map the texture onto faces, or use an IfcTextureCoordinateGenerator",
        )?;
        Some(violation.about(map).cause(map, "the texture map"))
    }),
};
