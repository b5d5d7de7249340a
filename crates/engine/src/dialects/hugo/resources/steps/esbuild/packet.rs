//! The messages of esbuild's service, through which its own libraries drive it.

use std::collections::BTreeMap;

const MAX_DEPTH: usize = 32;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Item {
    #[default]
    Null,
    Bool(bool),
    Int(i32),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Item>),
    Map(BTreeMap<String, Item>),
}

#[derive(Debug, PartialEq)]
pub(super) struct Packet {
    /// An answer has that of its question.
    pub(super) id: u32,
    pub(super) is_answer: bool,
    pub(super) item: Item,
}

impl Packet {
    pub(super) fn encode(&self) -> Vec<u8> {
        let mut bytes = (self.id << 1 | u32::from(self.is_answer)).to_le_bytes().to_vec();
        self.item.write(&mut bytes);
        bytes
    }

    pub(super) fn decode(mut bytes: &[u8]) -> Option<Packet> {
        let head = take_number(&mut bytes)?;
        Some(Packet { id: head >> 1, is_answer: head & 1 == 1, item: Item::take(&mut bytes, 0)? })
    }
}

impl Item {
    pub(super) fn map<const N: usize>(entries: [(&str, Item); N]) -> Item {
        Item::Map(entries.into_iter().map(|(key, item)| (key.to_owned(), item)).collect())
    }

    pub(super) fn get(&self, key: &str) -> &Item {
        let Item::Map(entries) = self else { return &Item::Null };
        entries.get(key).unwrap_or(&Item::Null)
    }

    pub(super) fn text(&self) -> &str {
        if let Item::Text(text) = self { text } else { "" }
    }

    pub(super) fn items(&self) -> &[Item] {
        if let Item::List(items) = self { items } else { &[] }
    }

    fn write(&self, to: &mut Vec<u8>) {
        let count = |to: &mut Vec<u8>, count: usize| to.extend((count as u32).to_le_bytes());
        let counted = |to: &mut Vec<u8>, bytes: &[u8]| {
            count(to, bytes.len());
            to.extend_from_slice(bytes);
        };
        to.push(self.tag());
        match self {
            Item::Null => {}
            Item::Bool(truth) => to.push(u8::from(*truth)),
            Item::Int(number) => to.extend(number.to_le_bytes()),
            Item::Text(text) => counted(to, text.as_bytes()),
            Item::Bytes(bytes) => counted(to, bytes),
            Item::List(items) => {
                count(to, items.len());
                items.iter().for_each(|item| item.write(to));
            }
            Item::Map(entries) => {
                count(to, entries.len());
                for (key, item) in entries {
                    counted(to, key.as_bytes());
                    item.write(to);
                }
            }
        }
    }

    fn tag(&self) -> u8 {
        match self {
            Item::Null => 0,
            Item::Bool(_) => 1,
            Item::Int(_) => 2,
            Item::Text(_) => 3,
            Item::Bytes(_) => 4,
            Item::List(_) => 5,
            Item::Map(_) => 6,
        }
    }

    fn take(from: &mut &[u8], depth: usize) -> Option<Item> {
        let inner = |from: &mut &[u8]| (depth < MAX_DEPTH).then(|| Item::take(from, depth + 1))?;
        let text =
            |from: &mut &[u8]| Some(String::from_utf8_lossy(take_counted(from)?).into_owned());
        Some(match from.split_off_first()? {
            0 => Item::Null,
            1 => Item::Bool(*from.split_off_first()? != 0),
            2 => Item::Int(take_number(from)? as i32),
            3 => Item::Text(text(from)?),
            4 => Item::Bytes(take_counted(from)?.to_vec()),
            5 => Item::List((0..take_number(from)?).map(|_| inner(from)).collect::<Option<_>>()?),
            6 => {
                let entries = (0..take_number(from)?).map(|_| Some((text(from)?, inner(from)?)));
                Item::Map(entries.collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}

fn take_number(from: &mut &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(from.split_off(..4)?.try_into().ok()?))
}

fn take_counted<'a>(from: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = take_number(from)? as usize;
    from.split_off(..length)
}

impl From<&str> for Item {
    fn from(text: &str) -> Item {
        Item::Text(text.to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packet_is_read_back_whole_or_not_at_all() {
        let list = Item::List(vec![Item::Null, Item::Int(-2), Item::Bytes(vec![255]), "é".into()]);
        let item = Item::map([("list", list), ("on", Item::Bool(true))]);
        let packet = Packet { id: 7, is_answer: true, item };
        let bytes = packet.encode();
        assert_eq!(bytes[..9], [15, 0, 0, 0, 6, 2, 0, 0, 0]);
        assert!((0..bytes.len()).all(|length| Packet::decode(&bytes[..length]).is_none()));
        assert_eq!(Packet::decode(&bytes), Some(packet));
    }
}
