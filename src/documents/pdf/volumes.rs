//! Joins PDFs end to end. The only user of lopdf.
//!
//! The typesetter needs over half a megabyte for each page until it has written them all, so a long
//! book is written in volumes. The first volume's title, dates and colour profile stand for the whole.

use crate::error::{Error, Result};
use lopdf::{Document, Object, ObjectId, dictionary};

pub fn join(mut volumes: Vec<Vec<u8>>) -> Result<Vec<u8>> {
    if volumes.len() == 1 {
        return Ok(volumes.remove(0));
    }
    joined(volumes)
        .map_err(|cause| Error::new(format!("The PDF could not be made: {cause}."), "Please report this fault."))
}

fn page_tree(document: &Document) -> lopdf::Result<ObjectId> {
    document.catalog()?.get(b"Pages")?.as_reference()
}

fn joined(volumes: Vec<Vec<u8>>) -> lopdf::Result<Vec<u8>> {
    let mut volumes = volumes.iter().map(|bytes| Document::load_mem(bytes));
    let mut book = volumes.next().unwrap_or_else(|| Ok(Document::new()))?;
    let (mut trees, mut pages) = (vec![page_tree(&book)?], book.get_pages().len());
    for volume in volumes {
        let mut volume = volume?;
        volume.renumber_objects_with(book.max_id + 1);
        trees.push(page_tree(&volume)?);
        pages += volume.get_pages().len();
        book.max_id = volume.max_id;
        book.objects.extend(volume.objects);
    }

    let kids: Vec<Object> = trees.iter().copied().map(Object::Reference).collect();
    let root = book.add_object(dictionary! {"Type" => "Pages", "Kids" => kids, "Count" => pages as i64});
    for tree in trees {
        book.get_dictionary_mut(tree)?.set("Parent", root);
    }
    book.catalog_mut()?.set("Pages", root);
    book.catalog_mut()?.remove(b"PageLabels");
    book.prune_objects();

    let mut bytes = Vec::new();
    book.save_to(&mut bytes)?;
    Ok(bytes)
}
