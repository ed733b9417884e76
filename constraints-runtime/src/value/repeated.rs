//! Impls that repeat across this crate's own types.

/// The impls that `Id` and `EmailAddress` share: both are text.
macro_rules! text_newtype {
    ($type:ident) => {
        impl $type {
            /// The text.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<alloc::string::String> for $type {
            #[inline]
            fn from(text: alloc::string::String) -> Self {
                Self(text)
            }
        }

        impl From<&str> for $type {
            #[inline]
            fn from(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl From<$type> for alloc::string::String {
            fn from(value: $type) -> Self {
                value.0
            }
        }

        impl core::ops::Deref for $type {
            type Target = str;

            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl AsRef<str> for $type {
            fn as_ref(&self) -> &str {
                &self.0
            }
        }

        impl PartialEq<str> for $type {
            fn eq(&self, other: &str) -> bool {
                self.0 == other
            }
        }

        impl PartialEq<&str> for $type {
            fn eq(&self, other: &&str) -> bool {
                self.0 == *other
            }
        }

        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(&self.0)
            }
        }

        #[cfg(feature = "serde")]
        impl serde_core::Serialize for $type {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self)
            }
        }

        impl crate::Scalar for $type {
            type Kind = crate::kind::String;

            #[inline]
            fn instance(&self) -> crate::Instance<'_> {
                crate::Instance::String(&self.0)
            }
        }
    };
}

/// Calls `$implement!` once for each pointer that stands for the `T` behind it.
macro_rules! for_pointers {
    ($implement:ident) => {
        $implement!(&T);
        $implement!(&mut T);
        $implement!(alloc::boxed::Box<T>);
        $implement!(alloc::rc::Rc<T>);
        #[cfg(target_has_atomic = "ptr")]
        $implement!(alloc::sync::Arc<T>);
    };
}

pub(crate) use {for_pointers, text_newtype};
