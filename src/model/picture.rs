use super::Digest;
use base64::{Engine as _, engine::general_purpose::STANDARD as BASE64};
use std::{collections::BTreeMap, sync::Arc};

/// A tariff's logos, maps and formulas, by the name of their file.
pub type Pictures = BTreeMap<String, Picture>;

#[derive(Debug, Clone)]
pub struct Picture {
    pub bytes: Arc<[u8]>,
    pub format: PictureFormat,
    /// In pixels.
    pub width: usize,
    pub height: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PictureFormat {
    Png,
    Jpeg,
}

impl PictureFormat {
    /// What its files end in, which is also its media type after `image/`.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Jpeg => "jpeg",
        }
    }
}

impl Picture {
    /// None unless it is a PNG or JPEG, which are the kinds that PDF, Word and browsers all take.
    pub fn read(bytes: Vec<u8>) -> Option<Self> {
        let format = match imagesize::image_type(&bytes).ok()? {
            imagesize::ImageType::Png => PictureFormat::Png,
            imagesize::ImageType::Jpeg => PictureFormat::Jpeg,
            _ => return None,
        };
        let size = imagesize::blob_size(&bytes).ok().filter(|size| size.width > 0 && size.height > 0)?;
        Some(Self { bytes: bytes.into(), format, width: size.width, height: size.height })
    }

    /// As a `data:` address, for a web page to show.
    pub fn as_address(&self) -> String {
        format!("data:image/{};base64,{}", self.format.extension(), BASE64.encode(&self.bytes))
    }

    pub fn digest(&self) -> Digest {
        Digest::of_bytes(&self.bytes)
    }
}
