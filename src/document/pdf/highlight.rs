//! A comment as a PDF annotation: a highlight over its words, which holds the note.

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};

use crate::document::content::{Content, Origin};
use crate::document::marks::{Comment, plain};

/// Left, bottom, right and top.
type Area = [f32; 4];

/// It is printed with the page.
const PRINTED: i64 = 4;
const NOTE_SIZE: [f32; 2] = [240.0, 140.0];

pub(super) struct Highlight<'a> {
    /// From 1. Words that run on to the next page are marked on the first.
    pub page: u32,
    /// One for each line.
    pub areas: Vec<Area>,
    pub lines: Vec<String>,
    comment: &'a Comment,
}

impl<'a> Highlight<'a> {
    pub fn of(comment: &'a Comment, content: &Content) -> Option<Self> {
        content.places_near(comment.span.as_ref()).find_map(|span| {
            let words = content.letters(&span).filter_map(|origin| match origin {
                Origin::Page { page, area } => Some((page, area)),
                _ => None,
            });
            let mut words = words.peekable();
            let (page, mut areas) = (words.peek()?.0, Vec::new());
            for (_, word) in words.filter(|(own, _)| *own == page) {
                match areas.last_mut() {
                    Some(line) if is_in_line(*line, word) => *line = union(*line, word),
                    _ => areas.push(word),
                }
            }
            Some(Self { page, areas, lines: comment.lines(), comment })
        })
    }

    /// Adds the highlight and its window to a file, and gives both.
    pub fn add(&self, file: &mut Document, page: ObjectId, author: &str) -> [ObjectId; 2] {
        let bounds = self.areas.iter().copied().reduce(union).unwrap_or_default();
        let corners = self.areas.iter().flat_map(|&[left, bottom, right, top]| {
            [left, top, right, top, left, bottom, right, bottom]
        });
        let (id, [left, bottom, ..]) = (file.new_object_id(), bounds);
        let window = file.add_object(dictionary! {
            "Type" => "Annot",
            "Subtype" => "Popup",
            "Parent" => id,
            "Rect" => numbers([left, bottom - NOTE_SIZE[1], left + NOTE_SIZE[0], bottom]),
        });
        let appearance = file.add_object(self.appearance(bounds));
        let now = jiff::Timestamp::now().strftime("D:%Y%m%d%H%M00Z").to_string();
        let highlight = dictionary! {
            "Type" => "Annot",
            "Subtype" => "Highlight",
            "P" => page,
            "F" => PRINTED,
            "Rect" => numbers(bounds),
            "QuadPoints" => numbers(corners),
            "C" => numbers(self.comment.colour),
            "T" => note_text(&plain(author)),
            "M" => Object::string_literal(now),
            "Contents" => note_text(&self.lines.join("\n")),
            "Popup" => window,
            "AP" => dictionary! { "N" => appearance },
        };
        file.set_object(id, highlight);
        [id, window]
    }

    /// Some viewers draw nothing without it. Multiplying leaves the letters black.
    fn appearance(&self, bounds: Area) -> Stream {
        let [red, green, blue] = self.comment.colour;
        let boxes = self.areas.iter().map(|[left, bottom, right, top]| {
            format!("{left:.2} {bottom:.2} {:.2} {:.2} re\n", right - left, top - bottom)
        });
        let drawing = format!("/Ink gs {red} {green} {blue} rg\n{}f", boxes.collect::<String>());
        let ink: Dictionary = dictionary! { "Ink" => dictionary! { "BM" => "Multiply" } };
        let form = dictionary! {
            "Type" => "XObject",
            "Subtype" => "Form",
            "BBox" => numbers(bounds),
            "Resources" => dictionary! { "ExtGState" => ink },
        };
        Stream::new(form, drawing.into_bytes())
    }
}

/// Always in UTF-16, which every viewer decodes alike.
fn note_text(text: &str) -> Object {
    let mut bytes = Vec::new();
    lopdf::encode_utf16_be(text, &mut bytes);
    Object::String(bytes, lopdf::StringFormat::Hexadecimal)
}

fn numbers(numbers: impl IntoIterator<Item = f32>) -> Object {
    Object::Array(numbers.into_iter().map(Object::Real).collect())
}

fn union(one: Area, other: Area) -> Area {
    [one[0].min(other[0]), one[1].min(other[1]), one[2].max(other[2]), one[3].max(other[3])]
}

/// On a page that is stored sideways, a line runs upwards.
fn is_in_line(line: Area, word: Area) -> bool {
    let is_level = |side: usize| (line[side] - word[side]).abs() < 2.0;
    is_level(1) && is_level(3) || is_level(0) && is_level(2)
}
