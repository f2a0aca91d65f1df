//! Entities such as `&amp;` in formats that are not XML.

/// HTML's names for the characters from U+00A0 to U+00FF, which GML allows.
const LATIN_ENTITIES: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo \
    not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 \
    frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute \
    Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash \
    Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml \
    divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// Replaces the entities in a GML or Pajek string, and leaves any other `&` as it is.
pub(super) fn unescape_leniently(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| {
            let latin = LATIN_ENTITIES.split(' ').zip('\u{a0}'..).find(|entity| entity.0 == name);
            Some((latin.map(|entity| entity.1).or_else(|| standard(name))?, rest))
        });
        let (character, rest) = entity.unwrap_or(('&', piece));
        plain.push(character);
        plain.push_str(rest);
    }
    plain
}

/// The character for which XML itself has this entity.
fn standard(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        let own = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];
        return own.into_iter().find(|entity| entity.0 == name).map(|entity| entity.1);
    };
    let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
    u32::from_str_radix(digits, radix).ok().filter(|&code| code > 0).and_then(char::from_u32)
}
