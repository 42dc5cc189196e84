//! Puts the caller's names into messages; the core itself stores none.

use core::fmt::{self, Display, Formatter};

use super::{ActivityId, ModeId, ResourceId};

/// The names that messages use. Whatever has no name is shown by its index.
pub trait Names {
    /// The name of an activity.
    fn activity(&self, _activity: ActivityId) -> Option<&str> {
        None
    }

    /// The name of a resource.
    fn resource(&self, _resource: ResourceId) -> Option<&str> {
        None
    }

    /// The number that a mode is shown by: its index, where files count from 1.
    fn mode_number(&self, mode: ModeId) -> u32 {
        mode.0
    }
}

/// No names at all.
pub(crate) struct Numbers;

impl Names for Numbers {}

/// Displays as whatever the closure writes.
pub(crate) fn written(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct Written<F>(F);
    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Written<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Written(write)
}

pub(crate) fn activity_name(names: &dyn Names, activity: ActivityId) -> impl Display {
    label("activity", names.activity(activity), activity.0)
}

pub(crate) fn resource_name(names: &dyn Names, resource: ResourceId) -> impl Display {
    label("resource", names.resource(resource), resource.0)
}

fn label(noun: &'static str, name: Option<&str>, index: u32) -> impl Display {
    written(move |f| match name {
        Some(name) => write!(f, "{noun} \"{name}\""),
        None => write!(f, "{noun} {index}"),
    })
}
