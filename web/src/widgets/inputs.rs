use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Of the input, list or text area that an event is about. All three have a `value`.
pub fn value_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

#[derive(Clone, PartialEq, Properties)]
pub struct RangeProps {
    pub label: &'static str,
    pub least: usize,
    pub most: usize,
    pub value: usize,
    pub onchange: Callback<usize>,
    /// The value in words, where the number alone would not do.
    #[prop_or_default]
    pub reading: Option<AttrValue>,
}

/// A bare range input.
#[component]
pub fn Range(props: &RangeProps) -> Html {
    let RangeProps {
        least, most, value, ..
    } = *props;
    let filled = (value.saturating_sub(least) * 1000).checked_div(most - least);
    let read =
        move |event: InputEvent| value_of(&event).parse().unwrap_or(value).clamp(least, most);
    html! {
        <input type="range" aria-label={props.label} aria-valuetext={props.reading.clone()}
            min={least.to_string()} max={most.to_string()} value={value.to_string()}
            ~style={format!("--filled:{}", filled.unwrap_or(0))} oninput={props.onchange.reform(read)} />
    }
}

/// A [`Range`] with its name and its present value, for a `div.sliders`.
#[component]
pub fn Slider(props: &RangeProps) -> Html {
    let reading = props
        .reading
        .clone()
        .unwrap_or_else(|| props.value.to_string().into());
    html! {
        <label class="slider">
            <span>{ props.label }</span>
            <Range ..props.clone() />
            <span class="reading" aria-hidden="true">{ reading }</span>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub current: usize,
    pub onpick: Callback<usize>,
}

/// One of many options, in a drop-down list.
#[component]
pub fn Select(props: &SelectProps) -> Html {
    let list = use_node_ref();
    let current = props.current.to_string();
    // Once the reader has used a list, its options' `selected` attributes no longer move it.
    let shown = list.clone();
    use_effect(move || {
        shown
            .cast::<HtmlInputElement>()
            .iter()
            .for_each(|list| list.set_value(&current))
    });
    html! {
        <select ref={list} aria-label={&props.label} onchange={props.onpick.reform(|event| value_of(&event).parse().unwrap_or(0))}>
            for (index, option) in props.options.iter().enumerate() {
                <option value={index.to_string()} selected={index == props.current}>{ option }</option>
            }
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct SwitchProps {
    pub label: &'static str,
    pub is_on: bool,
    pub onflip: Callback<bool>,
}

#[component]
pub fn Switch(props: &SwitchProps) -> Html {
    let is_on = props.is_on;
    html! {
        <label class="switch">
            <input type="checkbox" role="switch" checked={is_on} onchange={props.onflip.reform(move |_| !is_on)} />
            <span>{ props.label }</span>
        </label>
    }
}
