//! Sentences in which values and nodes look as they do in the picture.

use figure::scene::Theme;
use figure::words::{Piece, Prose, Sense};
use yew::prelude::*;

pub fn prose(prose: &Prose) -> Html {
    prose.0.iter().map(piece).collect()
}

/// A glossary term is plain words here; a lesson makes it a control.
pub fn piece(piece: &Piece) -> Html {
    let text = piece.text.clone();
    let words = match piece.sense {
        Sense::Plain | Sense::Term(_) => text.into(),
        Sense::Node => html! { <span class="name" translate="no">{ text }</span> },
        Sense::Value(colour) => {
            let style = format!("--v:{}", colour.css(Theme::Page));
            html! { <span class="value" translate="no" ~style={style}>{ text }</span> }
        }
    };
    match piece.is_strong {
        true => html! { <strong>{ words }</strong> },
        false => words,
    }
}
