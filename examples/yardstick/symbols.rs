//! The symbol tables of the scopes jobs, in the design that the peers share: FNV-1a and linear
//! probing. Changes take and return `self`, which is how an equation updates a moved value.

/// The fields of the structs.
#[derive(Default)]
pub struct Fields<'a> {
    table: Table<'a>,
    repeated: u64,
}

impl<'a> Fields<'a> {
    pub fn define(mut self, name: &'a str) -> Self {
        self.repeated += u64::from(!self.table.insert(Key::new(name)));
        self
    }
}

/// The visible variables, and how the uses so far were resolved.
#[derive(Default)]
pub struct Locals<'a> {
    table: Table<'a>,
    variable_uses: u64,
    field_uses: u64,
    errors: u64,
}

impl<'a> Locals<'a> {
    pub fn count(&self) -> usize {
        self.table.keys.len()
    }

    /// Forgets all but the first `outer` variables.
    pub fn leave(mut self, outer: usize) -> Self {
        self.table.truncate(outer);
        self
    }

    pub fn define(mut self, name: &'a str) -> Self {
        self.errors += u64::from(!self.table.insert(Key::new(name)));
        self
    }

    pub fn use_name(mut self, name: &'a str, fields: &Fields<'a>) -> Self {
        let key = Key::new(name);
        if self.table.contains(key) {
            self.variable_uses += 1;
        } else {
            self.resolve_field(key, fields);
        }
        self
    }

    pub fn use_field(mut self, name: &'a str, fields: &Fields<'a>) -> Self {
        self.resolve_field(Key::new(name), fields);
        self
    }

    fn resolve_field(&mut self, key: Key<'a>, fields: &Fields<'a>) {
        if fields.table.contains(key) {
            self.field_uses += 1;
        } else {
            self.errors += 1;
        }
    }

    pub fn report(&self, fields: &Fields<'a>) -> String {
        let errors = self.errors + fields.repeated;
        format!("variables={} fields={} errors={errors}", self.variable_uses, self.field_uses)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Key<'a> {
    hash: u32,
    name: &'a str,
}

impl<'a> Key<'a> {
    fn new(name: &'a str) -> Self {
        let mut hash: u32 = 0x811c_9dc5;
        for byte in name.bytes() {
            hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        }
        Key { hash, name }
    }
}

/// A stack of distinct names. They leave last in, first out, so no probe sequence is ever cut.
struct Table<'a> {
    keys: Vec<Key<'a>>,
    /// How many keys there were once this slot's had been pushed; zero if the slot is free.
    slots: Vec<u32>,
}

impl Default for Table<'_> {
    fn default() -> Self {
        Table { keys: Vec::new(), slots: vec![0; 1024] }
    }
}

impl<'a> Table<'a> {
    /// The slot of `key`, or the free one that it would take.
    fn probe(&self, key: Key<'a>) -> Result<usize, usize> {
        let mut slot = key.hash as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                0 => return Err(slot),
                height if self.keys[height as usize - 1] == key => return Ok(slot),
                _ => slot += 1,
            }
        }
    }

    fn contains(&self, key: Key<'a>) -> bool {
        self.probe(key).is_ok()
    }

    /// Returns whether the key is new.
    fn insert(&mut self, key: Key<'a>) -> bool {
        let Err(free) = self.probe(key) else { return false };
        self.keys.push(key);
        self.slots[free] = self.keys.len() as u32;
        if self.keys.len() > self.slots.len() / 4 {
            self.double();
        }
        true
    }

    #[cold]
    fn double(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        for key in std::mem::take(&mut self.keys) {
            self.insert(key);
        }
    }

    fn truncate(&mut self, height: usize) {
        while let Some(&key) = self.keys[height..].last() {
            let (Ok(slot) | Err(slot)) = self.probe(key);
            self.slots[slot] = 0;
            self.keys.pop();
        }
    }
}
